import shutil
import subprocess

import pytest


@pytest.fixture(scope="session")
def office():
    return shutil.which("soffice") or pytest.skip("LibreOffice is not installed")


@pytest.fixture(scope="session")
def converted(office, tmp_path_factory):
    """Has LibreOffice, with the settings that it comes with, save a workbook as another kind of file."""
    profile = tmp_path_factory.mktemp("profile")

    def convert(path, suffix):
        out = tmp_path_factory.mktemp("converted")
        options = [f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", suffix, "--outdir", out]
        subprocess.run([office, *options, path], check=True, capture_output=True, timeout=600)
        return out / f"{path.stem}.{suffix}"

    return convert


@pytest.fixture(scope="session")
def recalculated(office, tmp_path_factory):
    """Has LibreOffice work out every formula of some workbooks afresh, and gives the copies that it saves."""
    profile = tmp_path_factory.mktemp("profile")
    (profile / "user").mkdir()
    (profile / "user" / "registrymodifications.xcu").write_text(
        '<oor:items xmlns:oor="http://openoffice.org/2001/registry">'
        '<item oor:path="/org.openoffice.Office.Calc/Formula/Load">'
        '<prop oor:name="OOXMLRecalcMode"><value>0</value></prop></item></oor:items>'
    )

    def recalculate(paths):
        out = tmp_path_factory.mktemp("recalculated")
        options = [f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", "xlsx", "--outdir", out]
        subprocess.run([office, *options, *paths], check=True, capture_output=True, timeout=600)
        return [out / path.name for path in paths]

    return recalculate
