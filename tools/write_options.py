"""Writes docs/options.md from the jobs' options: `make options`."""

from pathlib import Path

from hullworkbench.cli.arguments import described, options_for
from hullworkbench.cli.main import JOBS
from hullworkbench.jobs.options import Option

PAGE = Path(__file__).resolve().parents[1] / "docs/options.md"
_TOP = """# Options

<!-- Written by `make options` from hullworkbench/jobs. -->

Each option has a flag in a shell and, in the window, the field named here. `M` is a length in
metres and `MM` one in millimetres, unless it carries its own [unit](formats.md#axes-and-units).
In the window, an option that has no default is left to the workbench by zero or an empty field.
Every command also takes `-o`, `--json` and [`--imperial`](formats.md#imperial-units), with which
`M` is in feet and `MM` in inches. The defaults here are metric either way.
"""


def page() -> str:
    parts, first = [_TOP], dict[tuple[str, str], str]()
    for job in JOBS:
        options = [option for option in options_for(job) if option.flag.startswith("-")]
        homes = [first.setdefault((option.flag, option.help), job.name) for option in options]
        parts.append(f"## {job.name}\n\n{job.purpose[0].upper()}{job.purpose[1:]}.")
        for home in dict.fromkeys(home for home in homes if home != job.name):
            flags = (f"`{o.flag}`" for o, own in zip(options, homes, strict=True) if own == home)
            parts[-1] += f"\nAs for [{home}](#{home}): {', '.join(flags)}."
        rows = [_row(option) for option, own in zip(options, homes, strict=True) if own == job.name]
        parts[-1] += "\n".join(["\n\n| Flag | Field | Says |", "|---|---|---|", *rows]) * bool(rows)
        parts[-1] += "\n"
    return "\n".join(parts)


def _row(option: Option) -> str:
    value = option.kind.metavar or ", ".join(option.kind.words)
    says = described(option).replace("|", "\\|")
    return f"| `{f'{option.flag} {value}'.strip()}` | {option.label} | {says}. |"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
