"""G-code for three axes, as LinuxCNC runs it. Where controllers differ, a line is refused."""

import math
import re

from .track import ARC_SLACK, LIFTED, Refused, Tip

_NUMBER = r"[-+]?(?:\d{1,9}(?:\.\d*)?|\.\d+)"
_WORD = re.compile(rf"([A-Z])({_NUMBER})")
_WORDS = re.compile(rf"(?:[A-Z]{_NUMBER})*")
#: Nearly every line of a long program is of this kind, which is quick to read.
_PLAIN = re.compile(
    r"(?:N\d+ ?)?(?:G0?([01]) ?)?" + "".join(f"(?:{letter}({_NUMBER}) ?)?" for letter in "FXYZF")
)
_COMMENT = re.compile(r"\([^()]*\)|;.*")
_TITLE = re.compile(r"%\w*|[O:]\d+")
#: Fanuc's way to take up the length of the tool in the spindle without moving it.
_TOOL_LENGTH = re.compile(r"(?:N\d+)?G91G0G43G54Z-\[#\[2000\+#4120\]\]H#4120")

#: Drilling and boring, and whether the tool is fed out again.
_CYCLES = {73: False, 81: False, 82: False, 83: False, 85: True, 86: False, 89: True}
_MOTIONS = {0, 1, 2, 3, 80, *_CYCLES}
_PLANES = {17: (0, 1, 2), 18: (2, 0, 1), 19: (1, 2, 0)}
_OFFSETS = {54, 55, 56, 57, 58, 59}
#: These cancel something, blend corners or set a length, and leave the tip's path as written.
_BLENDING = {5.1, 8, 64, 187}
_HARMLESS = {9, 15, 40, 43, 49, 50, 61, 61.1, 69, 94, *_BLENDING}
_MODES = {4, 20, 21, 28, 30, 53, 70, 71, 90, 90.1, 91, 91.1, 98, 99}
_KNOWN = {*_MOTIONS, *_PLANES, *_OFFSETS, *_HARMLESS, *_MODES}
#: Pauses, the spindle, coolant, overrides, and Centroid's lift at the end.
_HARMLESS_M = {0, 1, 3, 4, 5, 6, 7, 8, 9, 25, 48, 49}
_ENDS = {2, 30, 99}
#: A machine's zero is at the top of its travel. Further from it, the height is anyone's guess.
_NEAR_THE_TOP = 30.0
_CAUSES = {
    **dict.fromkeys(("G41", "G42"), "offsets the path by a radius that only the machine knows"),
    **dict.fromkeys(("G10", "G52", "G92"), "shifts the origin"),
    **dict.fromkeys(("M97", "M98", "G65"), "calls a subprogram"),
    **dict.fromkeys("ABC", "turns a rotary axis"),
}

Words = dict[str, float]


class GCode:
    def __init__(self, inches: bool) -> None:
        self.tip = Tip(inches)
        self._motion: float = 80
        self._axes = _PLANES[17]
        self._is_incremental = self._has_absolute_centres = self._has_ended = False
        #: Controllers start in either mode. The lower retreat is the one to check.
        self._returns_to_start = False
        self._offset: float | None = None
        self._next_tool = 0
        #: A drilling cycle's R and Z, and the height from which it began.
        self._cycle: Words = {}

    def read(self, line: str) -> None:
        plain = None if self._is_incremental or self._has_ended else _PLAIN.fullmatch(line)
        if plain and (plain[1] or self._motion < 2) and not (plain[2] and plain[6]):
            self._read_plain(*plain.groups())
            return
        block = "".join(_COMMENT.sub("", line).upper().split())
        if _TOOL_LENGTH.fullmatch(block):
            self._is_incremental, self._motion = True, 0
        elif block and not _TITLE.fullmatch(block):
            self._run(*_words(block))

    def _read_plain(self, motion: str, feed: str, x: str, y: str, z: str, late_feed: str) -> None:
        tip = self.tip
        unit, at = tip.unit, tip.place
        if motion:
            self._motion, self._cycle = int(motion), {}
        if feed := feed or late_feed:
            tip.feed = unit * float(feed) or math.nan
        if x or y or z:
            to = [
                unit * float(x) if x else at[0],
                unit * float(y) if y else at[1],
                unit * float(z) if z else at[2],
            ]
            tip.go(to, self._motion == 0)

    def _run(self, codes: list[float], switches: list[float], words: Words) -> None:
        if self._has_ended and words.keys() & set("XYZIJK"):
            raise Refused("a move follows the program's end, and only some controllers run it")
        self._set_modes(codes)
        self._next_tool = int(words.pop("T", self._next_tool))
        if 6 in switches:
            self.tip.tool = self._next_tool
        if {5, 6}.intersection(switches):
            self.tip.stop_spindle()
        if {3, 4}.intersection(switches):
            self.tip.is_turning = True
        if 4 in switches:
            self.tip.doubt("M4 turns the spindle backwards, which only a left-hand tool cuts with")
        if 43 in codes or 49 in codes:
            self.tip.length_of = int(words.get("H", 0)) * (43 in codes)
        if "F" in words:
            self.tip.feed = self.tip.unit * words.pop("F") or math.nan
        _drop(words, "NSHD" + "PQE" * bool(_BLENDING.intersection(codes)))
        # A rotary axis that stays at zero leaves the part as it lies.
        _drop(words, "".join(letter for letter in "ABC" if words.get(letter) == 0))
        if 4 in codes:
            # Fanuc gives the time of a dwell as X.
            _drop(words, "P" if "P" in words else "X")
        elif 28 in codes or 30 in codes:
            self._go_home(words)
        elif 53 in codes:
            self._go_by_the_machine(words)
        elif self._motion in _CYCLES:
            self._drill(words)
        elif self._motion in (2, 3) and words.keys() & set("XYZIJK"):
            self._turn(words)
        elif words.keys() & set("XYZ"):
            if self._motion == 80:
                raise Refused("no G0 or G1 is in force for this move")
            self.tip.go(self._target(words), self._motion == 0)
        for letter in words:
            raise Refused(f"{letter} {_CAUSES.get(letter, 'is not understood here')}")
        self._has_ended |= bool(_ENDS.intersection(switches))

    def _set_modes(self, codes: list[float]) -> None:
        motions = [code for code in codes if code in _MOTIONS - {80}] or [80] * (80 in codes)
        if len(motions) > 1:
            raise Refused("the line has two kinds of move")
        if motions:
            self._motion = motions[0]
            self._cycle = self._cycle if self._motion in _CYCLES else {}
        for code in codes:
            if code in (20, 21, 70, 71):
                self.tip.set_unit(code in (20, 70))
            elif code in _PLANES:
                self._axes = _PLANES[int(code)]
            elif code in (90, 91):
                self._is_incremental = code == 91
            elif code in (90.1, 91.1):
                self._has_absolute_centres = code == 90.1
            elif code in (98, 99):
                self._returns_to_start = code == 98
            elif code in _OFFSETS:
                self._choose_offset(code)

    def _choose_offset(self, code: float) -> None:
        if self.tip.has_cut and not self._has_ended and code != (self._offset or 54):
            raise Refused(f"G{code:g} changes to another origin, which only the machine knows")
        self._offset = code

    def _target(self, words: Words) -> list[float]:
        to = list(self.tip.place)
        for axis, letter in enumerate("XYZ"):
            if letter in words:
                step = self.tip.unit * words.pop(letter)
                if self._is_incremental and step and not math.isfinite(to[axis]):
                    raise Refused(f"an incremental move starts before {letter} is known")
                to[axis] = step + (to[axis] if self._is_incremental else 0)
        return to

    def _go_home(self, words: Words) -> None:
        named = words.keys() & set("XYZ") or set("XYZ")
        self.tip.go(self._target(words), True)
        if named & set("XY"):
            self.tip.leave()
        if "Z" in named:
            self.tip.go([*self.tip.place[:2], LIFTED], True)

    def _go_by_the_machine(self, words: Words) -> None:
        if words.keys() & set("XY"):
            _drop(words, "XY")
            self.tip.leave()
        if "Z" in words:
            if abs(self.tip.unit * words.pop("Z")) > _NEAR_THE_TOP:
                raise Refused("G53 goes to a height that only the machine knows")
            self.tip.go([*self.tip.place[:2], LIFTED], True)

    def _turn(self, words: Words) -> None:
        tip, way = self.tip, 1 if self._motion == 3 else -1
        to, (first, second, third) = self._target(words), self._axes
        start, end = (complex(place[first], place[second]) for place in (tip.place, to))
        if words.get("IJK"[third]) == 0:
            del words["IJK"[third]]
        if "R" in words:
            centre = _centre_for(start, end, tip.unit * words.pop("R"), way)
        else:
            centre = tip.unit * complex(*(words.pop("IJK"[axis], 0) for axis in (first, second)))
            centre += 0 if self._has_absolute_centres else start
        tip.turn(to, centre, self._axes, way, _count(words.pop("P", 1)))

    def _drill(self, words: Words) -> None:
        """Pecks stay within the hole, so each hole is one move down and one up."""
        tip, cycle = self.tip, self._cycle
        has_hole = bool(words.keys() & set("XYZ"))
        cycle |= {letter: tip.unit * words.pop(letter) for letter in "RZ" if letter in words}
        _drop(words, "PQ")
        if not has_hole:
            return
        if self._axes != _PLANES[17] or not cycle.keys() >= set("RZ"):
            raise Refused("a drilling cycle needs G17, R and Z")
        start = cycle.setdefault("start", tip.place[2])
        retreat = cycle["R"] + (start if self._is_incremental else 0)
        bottom = cycle["Z"] + (retreat if self._is_incremental else 0)
        if not bottom <= retreat < LIFTED:
            raise Refused("the cycle's R is below its Z, or not known")
        across = {letter: words.pop(letter) for letter in "XY" if letter in words}
        for _ in range(_count(words.pop("L") if "L" in words else words.pop("K", 1))):
            tip.go([*tip.place[:2], max(tip.place[2], retreat)], True)
            x, y, z = self._target(dict(across))
            if math.isnan(x + y):
                raise Refused("a hole is drilled before X and Y are given")
            tip.go([x, y, z], True)
            tip.go([x, y, retreat], True)
            tip.go([x, y, bottom], False)
            tip.go([x, y, retreat], not _CYCLES[int(self._motion)])
            tip.go([x, y, max(start, retreat) if self._returns_to_start else retreat], True)


def _words(block: str) -> tuple[list[float], list[float], Words]:
    """A line's G codes, its M codes, and its other words."""
    if not _WORDS.fullmatch(block):
        raise Refused(_why_unreadable(block))
    found = [(letter, float(number)) for letter, number in _WORD.findall(block)]
    words: Words = {}
    for letter, number in found:
        if letter in "GM" and number not in (_KNOWN if letter == "G" else _HARMLESS_M | _ENDS):
            code = f"{letter}{number:g}"
            raise Refused(f"{code} {_CAUSES.get(code, 'cannot be simulated')}")
        if letter in words:
            raise Refused(f"{letter} is given twice")
        if letter not in "GM":
            words[letter] = number
    return [n for letter, n in found if letter == "G"], [n for a, n in found if a == "M"], words


def _why_unreadable(block: str) -> str:
    if set(block) & set("#["):
        return "parameters and expressions cannot be simulated"
    if set(block) & set("()"):
        return "a comment is not closed, or holds another"
    if block.startswith("/"):
        return "a switch on the machine decides whether this line runs"
    return "this is not G-code that can be simulated"


def _drop(words: Words, letters: str) -> None:
    for letter in letters:
        words.pop(letter, None)


def _count(number: float) -> int:
    if number % 1 or not 0 < number < 10_000:
        raise Refused(f"{number:g} is no count of repeats")
    return int(number)


def _centre_for(start: complex, end: complex, radius: float, way: int) -> complex:
    """A negative radius asks for the longer arc."""
    half = (end - start) / 2
    if not half or abs(half) > abs(radius) + ARC_SLACK:
        raise Refused("no arc of this radius joins the two points")
    rise = math.sqrt(max(radius**2 - abs(half) ** 2, 0))
    return start + half + 1j * half / abs(half) * math.copysign(rise, way * radius)
