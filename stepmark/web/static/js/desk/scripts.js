// Adding scripts, and marking them.

import { $, $$, attempt, say } from "../page.js";
import "./desk.js";
import { onChosen, onFiles, upload } from "./dropping.js";
import { runJob } from "./jobs.js";

const thenReload = (work) => attempt(() => work().then(() => location.reload()), $("#scripts"), $("#refusal"));
const markScripts = () => runJob("/scripts/mark");

const split = $("#split");
const pages = $("#pages input");
const showPages = () => ($("#pages").hidden = split.value !== "pages");
split.addEventListener("change", showPages);
showPages();

onFiles($("#scripts"), (files) => {
  if (split.value === "pages" && !pages.reportValidity()) return;
  const query = split.value ? { split: split.value === "pages" ? pages.valueAsNumber : split.value } : {};
  thenReload(() => upload("/scripts/files", files, query).then(markScripts));
});

for (const input of $$("[data-slot]")) {
  const url = `/scripts/${input.dataset.slot}`;
  onChosen(input, (files) => thenReload(() => upload(`${url}/files`, files).then(([name]) => runJob(url, { name }))));
}

$("#mark")?.addEventListener("click", () => thenReload(markScripts));

$("#use-printed")?.addEventListener("click", ({ target }) => thenReload(() => runJob("/scripts/blank", { ...target.dataset })));
$("#remove-blank")?.addEventListener("click", () => {
  if (confirm("Read the scripts without the blank paper?")) thenReload(() => runJob("/scripts/blank/remove"));
});

$("#print").addEventListener("submit", (event) => {
  event.preventDefault();
  const { kind, named } = event.target.elements;
  const download = async () => {
    const { href } = await runJob("/scripts/blank/print", { options_only: kind.value === "options", named: Boolean(named?.checked) });
    Object.assign(document.createElement("a"), { href, download: "" }).click();
    say("Once the scripts are scanned, come back and use this booklet as the blank paper.");
  };
  attempt(download, event.submitter, $("#refusal"));
});

for (const button of $$("[data-remove]")) {
  const name = button.dataset.remove;
  button.addEventListener("click", () => {
    if (confirm(`Remove ${name} and its marks?`)) thenReload(() => runJob("/scripts/remove", { name }));
  });
}
