"""How large the numbers of a table are: its units, numbered lines and fractions."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from ....errors import InputError
from ....nurbs.arrays import Floats
from ....units import MILLIMETRES, metres
from ..account import Account
from ..reading import Reading
from ..words.lengths import FRACTION, PER_CENT, Length
from ..words.remarks import Remarks
from .judging import oddness, widest

UNIT_NAMES = {"m": "metres", "cm": "centimetres", "mm": "millimetres", "ft": "feet", "in": "inches"}
#: Units that one table may mix without saying so.
FAMILIES = (("m", "mm"), ("ft", "in"))
#: In terms of `oddness`: what speaks against a unit other than the expected one, and how much
#: better one choice of units must be than the next.
CHANGE_OF_UNIT, CLEAR_LEAD = 2.3, 0.7


@dataclass(frozen=True, eq=False)
class Axis:
    values: Floats
    #: The unit that is stated for these very values.
    unit: str | None = None
    #: One that is stated for the table in general, and that these may not share.
    hint: str | None = None
    #: Whether the values come from an option or a remark, so that their unit is not the table's.
    is_given: bool = False
    #: Whether they are taken as positions, though they could be numbers.
    may_count: bool = False

    @property
    def is_share(self) -> bool:
        return self.unit in (FRACTION, PER_CENT)


def given(values: Floats, length: Length) -> Axis:
    return Axis(values * length.value, length.unit, is_given=length.unit is not None)


def relatives(unit: str) -> tuple[str, ...]:
    family = next((family for family in FAMILIES if unit in family), FAMILIES[0])
    return tuple(dict.fromkeys((unit, *family)))


@dataclass(frozen=True, eq=False)
class Scales:
    """What the user and the table say about sizes. The user's word comes first."""

    name: str
    reading: Reading
    remarks: Remarks
    account: Account

    def ask(self, question: str) -> InputError:
        return InputError(f"{self.name}: {question}")

    def dimension(self, name: str) -> Length:
        if (value := getattr(self.reading, name, None)) is not None:
            return Length(value, "mm")
        return self.remarks.design_height if name == "draft" else self.remarks.dimension(name)

    def axis(self, values: Floats, unit: str | None, *subjects: str) -> Axis:
        """With the unit that the remarks give to the first subject, if it has none of its own."""
        unit = unit or self.remarks.unit(subjects[0])
        hint = (
            None if unit else next(filter(None, map(self.remarks.unit, (*subjects[1:], ""))), None)
        )
        return Axis(values, unit, hint)

    def has_shares(self, x: Floats, y: Axis, z: Floats, is_numbered: bool) -> bool:
        """Whether the half breadths are fractions of the beam, by a title or by their look."""
        if y.is_share or y.unit or y.hint:
            return y.is_share
        top, is_low = widest(y.values), np.abs(z).max(initial=0) <= 3
        # A stated beam of many times the widest offset shows that those are no lengths.
        beam = self.remarks.dimension("beam")
        is_stated = top > 0.85 and beam.unit in ("m", "ft") and beam.value > 8
        is_unit = (top == 1 or is_stated) and (is_numbered or np.ptp(x) <= 2)
        return bool(is_low and top <= 1.001 and (self.reading.beam is not None or is_unit))

    def from_shares(self, axis: Axis, name: str, whole: float | None = None) -> Axis:
        """`whole` is the value that stands for the whole dimension."""
        if not (dimension := self.dimension(name)):
            raise self.ask(
                "the table gives fractions of the hull's size, and not that size. Give the "
                "length, beam and draft (--length, --beam, --draft)."
            )
        whole = whole or (100 if axis.unit == PER_CENT else 1)
        self.account.choices[f"Fractions of the {name}"] = written(dimension)
        return given(axis.values / whole, dimension)

    def millimetres(self, x: Axis, y: Axis, z: Axis, is_in_feet_and_inches: bool = False) -> Floats:
        """Per unit of each axis. For half breadths that are given in full, it is halved."""
        axes = [
            axis if axis.is_given or not unit else replace(axis, unit=unit)
            for axis, unit in zip((x, y, z), self.reading.overruling_units, strict=True)
        ]
        sizes = np.array([np.ptp(x.values), 2 * widest(y.values), np.ptp(z.values)])
        units = self._units(axes, sizes, is_in_feet_and_inches)
        scales = np.array([MILLIMETRES[unit] for unit in units])
        own = {n: u for n, u, axis in zip("xyz", units, axes, strict=True) if not axis.is_given}
        self.account.units = tuple(own.get(name, next(iter(own.values()), "m")) for name in "xyz")
        each = ", ".join(f"{name} in {UNIT_NAMES[unit]}" for name, unit in own.items())
        self.account.choices["Unit"] = (
            each if len(set(own.values())) != 1 else UNIT_NAMES[next(iter(own.values()))]
        )
        if is_in_feet_and_inches:
            self.account.choices["Unit"] = self.account.choices["Unit"].replace(
                "inches", "feet and inches"
            )
        is_full = not y.is_given and self._is_full(sizes[1] * scales[1], units[1])
        self.account.choices["Breadths"] = "full" if is_full else "half"
        scales[1] /= 1 + is_full
        self._note_units(axes, own, sizes * scales)
        return scales

    def _units(self, axes: list[Axis], sizes: Floats, is_imperial: bool) -> tuple[str, ...]:
        """The units that make the likeliest hull, of those that the table leaves open."""
        option, hints = self.reading.usual_unit, [axis.hint for axis in axes if axis.hint]
        stated = [axis.unit for axis in axes[::-1] if axis.unit and not axis.is_given]
        lent = [axis.unit for axis in axes if axis.is_given and axis.unit != "mm" and axis.unit]
        usual = option or next(iter([*hints, *stated, *lent]), "m")
        expected = tuple(axis.unit or axis.hint or usual for axis in axes)
        if option and not 100 < sizes[0] * MILLIMETRES[expected[0]] < 1e6 and not axes[0].is_given:
            return tuple(axis.unit or option if axis.is_given else option for axis in axes)
        named = [self.remarks.dimension(name) for name in ("length", "overall length", "beam")]
        others = [length.unit for length in named if length.unit in MILLIMETRES]
        choices = [
            [axis.unit]
            if axis.unit
            else dict.fromkeys(r for u in (unit, *others) for r in relatives(u))
            for axis, unit in zip(axes, expected, strict=True)
        ]
        is_open = not (option or hints or stated)

        def cost(units: tuple[str, ...]) -> float:
            size = sizes * [MILLIMETRES[unit] for unit in units]
            is_even = len({u for u, axis in zip(units, axes, strict=True) if not axis.unit}) == 1
            # Beside feet and inches, plain positions are as often in the one as in the other.
            is_free = is_imperial and units[1:] == expected[1:] and not axes[0].hint and not option
            change = 0.01 if is_free else 0.3 if is_open and is_even else CHANGE_OF_UNIT
            return oddness(size) + _mismatch(size, named) + change * (units != expected)

        if not sizes.all():
            return expected
        best, *rest = sorted(product(*choices), key=cost)
        shape = np.array([MILLIMETRES[unit] for unit in best])
        for rival in rest if best != expected else ():
            ratios = shape / [MILLIMETRES[unit] for unit in rival]
            if cost(rival) < cost(best) + CLEAR_LEAD and np.ptp(ratios) > 1e-9:
                raise self.ask(
                    f"x, y and z could be in {', '.join(best)} or in {', '.join(rival)}. "
                    f"Say which, as in --units {','.join(best)}."
                )
        return best

    def _is_full(self, beam: float, unit: str) -> bool:
        if self.reading.breadths:
            return self.reading.breadths == "full"
        stated = self.remarks.dimension("beam")
        is_double = (
            abs(beam / 2 / (stated.value * MILLIMETRES.get(stated.unit or unit, 1) or 1) - 1) < 0.04
        )
        if self.remarks.says_full_breadths or (is_double and "half" not in self.remarks.text):
            self.account.notes.append(
                "The table gives full breadths, which are halved. If they are half breadths, "
                "say so (--breadths half)."
            )
            return True
        return False

    def _note_units(self, axes: list[Axis], own: dict[str, str], size: Floats) -> None:
        option, note = self.reading.units, self.account.notes.append
        said = {n: axis.unit or axis.hint for n, axis in zip("xyz", axes, strict=True) if n in own}
        hull = f"which makes the hull {metres(size[0])} long and {metres(size[1])} wide"
        if not own or "," in (option or ""):
            return
        if option and option not in own.values():
            note(
                f"The table is read in {self.account.choices['Unit']}, and not in {option}. To "
                f"overrule it, give the units of x, y and z: --units {','.join([option] * 3)}."
            )
        elif len(set(own.values())) > 1 and any(said[n] != own[n] != option for n in own):
            note(
                f"The table is read with {self.account.choices['Unit']}, {hull}. If that is "
                "wrong, give the units of x, y and z, as in --units m,mm,mm."
            )
        elif not option and not any(said.values()):
            unit = self.account.choices["Unit"]
            note(
                f"The table states no unit. It is read in {unit}, "
                f"{hull}. If that is wrong, give the unit (--units)."
            )


def _mismatch(size: Floats, named: list[Length]) -> float:
    """How far a size is from the length, overall length and beam that the table states."""
    total = 0.0
    for own, length, slack in zip(size[[0, 0, 1]], named, (0.3, 0.3, 0.75), strict=True):
        if length.unit in MILLIMETRES and length.value > 0:
            off = abs(np.log(own / (length.value * MILLIMETRES[length.unit])))
            total += min(3 * max(off - slack, 0), 1.5)
    return total


def written(length: Length) -> str:
    return (
        metres(length.value)
        if length.unit == "mm"
        else f"{length.value:g} {length.unit or ''}".strip()
    )
