"""Reading G-code back into moves, so that what is checked is what the machine will get."""

import math
import re

import numpy as np

from ..errors import InputError
from ..toolpath.tools import Moves

_COMMENT = re.compile(r"\([^\n]*\)|;[^\n]*")
_WORD = re.compile(r"([A-Z])\s*([-+]?[\d.]*\d\.?)")
#: Codes that select a plane, an offset or a mode which leaves straight moves as they are written.
_HARMLESS = {4, 17, 40, 43, 49, 54, 61, 64, 80, 90, 91.1, 94, 98, 99}
ARC_SAG = 0.001


def read_gcode(name: str, text: str) -> tuple[Moves, float]:
    """The moves in millimetres from when x, y and z are known, and the minutes spent feeding."""
    here = [math.nan] * 3
    points, is_rapid, feeds = [], [], []
    motion, scale, feed = 0.0, 1.0, math.inf
    for number, line in enumerate(_COMMENT.sub("", text).upper().splitlines(), 1):
        found = _WORD.findall(line)
        for code in (float(value) for letter, value in found if letter == "G"):
            if code in (0, 1, 2, 3):
                motion = code
            elif code in (20, 21):
                scale = 25.4 if code == 20 else 1.0
            elif code not in _HARMLESS:
                raise InputError(f"{name}, line {number}: G{code:g} cannot be simulated.")
        words = {letter: scale * float(value) for letter, value in found}
        feed = words.get("F") or feed
        if words.keys().isdisjoint("XYZIJ"):
            continue
        start, here = here, [words.get(axis, old) for axis, old in zip("XYZ", here, strict=True)]
        if motion >= 2 and "R" in words:
            raise InputError(f"{name}, line {number}: an arc given by R cannot be simulated.")
        for point in [here] if motion < 2 else _arc(start, here, words, clockwise=motion == 2):
            points.append(point)
            is_rapid.append(motion == 0)
            feeds.append(feed)
    path = np.array(points).reshape(-1, 3)
    known = np.isfinite(path).all(axis=1)
    moves = Moves(path[known], np.array(is_rapid, bool)[known])
    return moves, float((moves.lengths / np.array(feeds)[known])[~moves.is_rapid].sum())


def _arc(
    start: list[float], end: list[float], words: dict[str, float], clockwise: bool
) -> list[list[float]]:
    arm = -complex(words.get("I", 0), words.get("J", 0))
    centre = complex(*start[:2]) - arm
    if arm == 0 or math.isnan(sum(start)):
        return [end]
    way = -1 if clockwise else 1
    sweep = float(way * np.angle((complex(*end[:2]) - centre) / arm)) % math.tau or math.tau
    shares = np.linspace(0, 1, int(sweep * math.sqrt(abs(arm) / 8 / ARC_SAG)) + 2)[1:]
    plan = centre + arm * np.exp(1j * way * sweep * shares)
    return list(
        np.column_stack([plan.real, plan.imag, start[2] + shares * (end[2] - start[2])]).tolist()
    )
