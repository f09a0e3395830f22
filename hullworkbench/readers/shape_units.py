"""The unit that a STEP or IGES file states, which the kernel applies without telling."""

import re
from pathlib import Path

_IGES = {b"MM": 1.0, b"CM": 10.0, b"M": 1e3, b"IN": 25.4, b"INCH": 25.4, b"FT": 304.8}
_STEP = {b".MILLI.": 1.0, b".CENTI.": 10.0, b"$": 1e3, b"INCH": 25.4, b"FOOT": 304.8}


def stated_unit(path: Path, kind: str) -> float | None:
    """In millimetres; None if it cannot be told. FreeCAD's own formats are in millimetres."""
    if kind not in ("step", "iges"):
        return 1.0
    data = path.read_bytes()
    if kind == "iges":
        lines = data[:100_000].splitlines()
        header = b"".join(line[:72].strip() for line in lines if line[72:73] == b"G").upper()
        found = re.search(rb", *\d+ *, *\dH(MM|CM|M|INCH|IN|FT) *,", header)
        return _IGES[found[1]] if found else None
    # A unit that is converted names the metric one that it is converted from, too.
    found = re.search(rb"(?i)CONVERSION_BASED_UNIT\s*\(\s*'(INCH|FOOT)'", data) or re.search(
        rb"SI_UNIT\s*\(\s*([$.A-Z]+)\s*,\s*\.METRE\.", data
    )
    return _STEP.get(found[1].upper()) if found else None
