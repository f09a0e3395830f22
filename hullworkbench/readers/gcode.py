"""Reading G-code back into moves, so that what is checked is what the machine will get."""

import math
import re

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats, Ints
from ..toolpath.tools import Moves

_COMMENT = re.compile(r"\([^\n]*\)|;[^\n]*")
_WORD = re.compile(r"[A-Z#][ \t]*[-+]?(?:\d+\.?\d*|\.\d+)")
_MOTIONS, _UNITS = (0, 1, 2, 3), (20, 21)
#: Codes that select a plane, an offset or a mode which leaves straight moves as they are written.
_HARMLESS = {4, 17, 40, 43, 49, 54, 61, 64, 80, 90, 91.1, 94, 98, 99}
ARC_SAG = 0.001


def read_gcode(name: str, text: str) -> tuple[Moves, float]:
    """The moves in millimetres from when x, y and z are known, and the minutes spent feeding."""
    words = _Words(_COMMENT.sub("", text).upper())
    lines, codes = words.of("G")
    for at in np.flatnonzero(~np.isin(codes, [*_MOTIONS, *_UNITS, *_HARMLESS])):
        raise InputError(f"{name}, line {lines[at] + 1}: G{codes[at]:g} cannot be simulated.")
    motion = _in_force(words.column("G", among=_MOTIONS), 0)
    scale = np.where(_in_force(words.column("G", among=_UNITS), 21) == 20, 25.4, 1.0)
    x, y, z, i, j, r, f = (scale * words.column(letter) for letter in "XYZIJRF")
    is_move = np.isfinite([x, y, z, i, j]).any(axis=0)
    for at in np.flatnonzero(is_move & (motion >= 2) & np.isfinite(r)):
        raise InputError(f"{name}, line {at + 1}: an arc given by R cannot be simulated.")
    places = np.column_stack([_in_force(axis, np.nan) for axis in (x, y, z)])
    is_known = np.isfinite(places).all(axis=1)
    for at in np.flatnonzero(is_move & ~is_known & (motion > 0)):
        raise InputError(f"{name}, line {at + 1}: the tool cuts before X, Y and Z are all given.")
    lines = np.flatnonzero(is_move & is_known)
    arcs = np.flatnonzero(motion[lines[1:]] >= 2) + 1
    centres = np.nan_to_num(i) + 1j * np.nan_to_num(j)
    bends = [
        _arc(places[line - 1], places[line], centres[line], clockwise=motion[line] == 2)
        for line in lines[arcs]
    ]
    before = np.repeat(arcs, [len(bend) for bend in bends])
    points = np.insert(places[lines], before, np.concatenate([places[:0], *bends]), axis=0)
    lines = np.insert(lines, before, lines[before])
    moves = Moves(points, motion[lines] == 0)
    feeds = _in_force(np.where(f > 0, f, np.nan), np.inf)[lines]
    return moves, float((moves.lengths / feeds)[~moves.is_rapid].sum())


class _Words:
    """Every letter of a program with its number and its line."""

    def __init__(self, text: str) -> None:
        # Each line's end becomes a word too, so that one search finds them all.
        found = _WORD.findall(re.sub(r"\r\n?|\n", " #0", text.replace("#", "")))
        self._letters = np.frombuffer("".join([word[0] for word in found]).encode(), "S1")
        self._numbers = np.array([float(word[1:]) for word in found])
        self._lines = np.cumsum(self._letters == b"#")

    def of(self, letter: str) -> tuple[Ints, Floats]:
        is_it = self._letters == letter.encode()
        return self._lines[is_it], self._numbers[is_it]

    def column(self, letter: str, among: tuple[int, ...] = ()) -> Floats:
        """The letter's number on each line, or NaN."""
        lines, numbers = self.of(letter)
        wanted = np.isin(numbers, among) if among else slice(None)
        column = np.full(self._lines.max(initial=0) + 1, np.nan)
        column[lines[wanted]] = numbers[wanted]
        return column


def _in_force(column: Floats, default: float) -> Floats:
    """A word holds until another takes its place."""
    return np.append(default, column[~np.isnan(column)])[np.cumsum(~np.isnan(column))]


def _arc(start: Floats, end: Floats, to_centre: complex, clockwise: bool) -> Floats:
    """The points between the ends."""
    arm, centre = -to_centre, complex(*start[:2]) + to_centre
    if arm == 0:
        return np.empty((0, 3))
    way = -1 if clockwise else 1
    sweep = float(way * np.angle((complex(*end[:2]) - centre) / arm)) % math.tau or math.tau
    shares = np.linspace(0, 1, int(sweep * math.sqrt(abs(arm) / 8 / ARC_SAG)) + 2)[1:-1]
    plan = centre + arm * np.exp(1j * way * sweep * shares)
    return np.column_stack([plan.real, plan.imag, start[2] + shares * (end[2] - start[2])])
