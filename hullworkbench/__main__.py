"""The `hullworkbench` command, and `python -m hullworkbench`."""

import sys

from .optional import missing_packages_sentence


def main() -> int:
    if sentence := missing_packages_sentence():
        print(sentence, file=sys.stderr)
        return 2
    from .cli import main as command_line

    return command_line.main()


# A document can name any module of an add-on, and FreeCAD then imports it.
if __name__ == "__main__":
    raise SystemExit(main())
