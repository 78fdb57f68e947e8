import sys

from stepmark.shadowing import exit_if_shadowed, shadowing_file

if __name__ == "__main__":
    # `python -m` puts the working folder first on the path, and the commands import nothing from it.
    if (file := shadowing_file()) and file.parent.samefile(sys.path[0]):
        sys.path.append(sys.path.pop(0))
    exit_if_shadowed()

    from stepmark.cli import main

    main()
