"""Reading a machine's program back into moves, so that what is checked is what it will get.

Every word is understood, known to be harmless, or refused with its line.
"""

import re

from ...errors import InputError
from .gcode import GCode
from .opensbp import OpenSbp
from .track import Refused, Track

__all__ = ["Track", "is_opensbp", "read_program"]


def is_opensbp(text: str) -> bool:
    return bool(re.search(r"(?im)^[ \t]*[JM][23XYZ][ \t]*,", text[:20_000]))


def read_program(name: str, text: str, inches: bool = False) -> Track:
    """`inches` is the machine's own unit, which holds until the program states one."""
    reader = (OpenSbp if is_opensbp(text) else GCode)(inches)
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        reader.tip.line = number
        try:
            reader.read(line)
        except Refused as cause:
            raise InputError(f"{name}, line {number}: {cause}: '{line.strip()[:60]}'.") from None
    return reader.tip.track(name)
