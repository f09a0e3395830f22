"""OpenSBP, the language of ShopBot's routers, as far as CAM systems write it."""

import math
import re

from .track import Refused, Tip

#: The axes to which each move's values belong.
_AXES = {"X": (0,), "Y": (1,), "Z": (2,), "2": (0, 1), "3": (0, 1, 2)}
_NUMBER = re.compile(r"[-+]?(\d{1,9}(\.\d*)?|\.\d+)")
#: Absolute moves, speeds, the tool changer, pauses, variables that no move may use, and labels.
_HARMLESS = re.compile(r"SA|C9|C[#N],9[01]|(JS|TR)(,[-\d.]*)*|PAUSE[\d.]*|&(?!TOOL=)\w+=.*|\w+:")
#: System variable 25 is the machine's unit, 0 for inches. A program leaves if it is the wrong one.
_UNIT_GUARD = re.compile(r"IF%\(25\)=([01])THENGOTO\w+")


class OpenSbp:
    def __init__(self, inches: bool) -> None:
        self.tip = Tip(inches)
        #: Across and upright, in millimetres a minute.
        self._speeds = [math.nan, math.nan]
        #: The label at which the program goes on, after a jump.
        self._awaited = ""

    def read(self, line: str) -> None:
        block = "".join(line.partition("'")[0].upper().split())
        if self._awaited:
            self._awaited = "" if block == self._awaited else self._awaited
            return
        command, *values = block.split(",")
        if not block or _HARMLESS.fullmatch(block):
            return
        if len(command) == 2 and command[0] in "JM" and command[1] in _AXES:
            self._move(_AXES[command[1]], values, is_rapid=command[0] == "J")
        elif command in ("MS", "VS"):
            for axis, value in enumerate(values[:2]):
                self._speeds[axis] = 60 * self._length(value, self._speeds[axis] / 60)
        elif command == "CG":
            self._turn(values)
        elif guard := _UNIT_GUARD.fullmatch(block):
            self.tip.set_unit(guard[1] == "1")
        elif tool := re.fullmatch(r"&TOOL=(\d{1,6})", block):
            self.tip.tool = int(tool[1])
        elif block in ("C6", "SO,1,1"):
            self.tip.is_turning = True
        elif block in ("C7", "SO,1,0"):
            self.tip.stop_spindle()
        elif block == "JH":
            self.tip.leave()
        elif block == "END":
            self._awaited = "the end of the file"
        elif block == "GOTOAFTERWRONGUNITS":
            self._awaited = "AFTERWRONGUNITS:"
        else:
            raise Refused(f"{command[:20]} cannot be simulated")

    def _length(self, text: str, otherwise: float) -> float:
        if text and not _NUMBER.fullmatch(text):
            raise Refused("variables and expressions cannot be simulated")
        return self.tip.unit * float(text) if text else otherwise

    def _move(self, axes: tuple[int, ...], values: list[str], is_rapid: bool) -> None:
        if any(values[len(axes) :]):
            raise Refused("the move has more values than axes")
        at, to = self.tip.place, list(self.tip.place)
        for axis, value in zip(axes, values, strict=False):
            to[axis] = self._length(value, at[axis])
        # The slower of the two motions sets the pace.
        ways = math.dist(at[:2], to[:2]), abs(to[2] - at[2])
        times = [
            way / speed for way, speed in zip(ways, self._speeds, strict=True) if way and speed
        ]
        self.tip.feed = math.hypot(*ways) / max(times) if times else self._speeds[0]
        self.tip.go(to, is_rapid)

    def _turn(self, values: list[str]) -> None:
        """Diameter, end, centre from the start, side, way, plunge, and options of repeats."""
        size, x, y, i, j, side, way, plunge, *rest = values + [""] * (8 - len(values))
        if (
            size
            or side not in ("", "T")
            or way not in ("1", "-1")
            or plunge.strip("0.")
            or any(rest)
        ):
            raise Refused("only a plain, level arc can be simulated")
        at = self.tip.place
        centre = complex(at[0] + self._length(i, 0), at[1] + self._length(j, 0))
        self.tip.feed = self._speeds[0]
        to = [self._length(x, at[0]), self._length(y, at[1]), at[2]]
        self.tip.turn(to, centre, (0, 1, 2), -int(way))
