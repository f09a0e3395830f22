"""What the titles, particulars and notes round a table state: units, spacings and dimensions."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from ....errors import InputError
from . import vocabulary as words
from .lengths import FRACTION, PER_CENT, Figure, Length, figures_in
from .vocabulary import has_word, unit_in_heading, word

LINES = {
    "station": words.STATION,
    "frame": words.FRAME,
    "waterline": words.WATERLINE,
    "buttock": words.BUTTOCK,
}
#: What a unit may be stated for.
_SUBJECTS = {
    "x": rf"{words.QUANTITIES[0]}|{words.STATION}|{words.FRAME}",
    "y": words.QUANTITIES[1],
    "z": words.QUANTITIES[2],
    "waterline": words.WATERLINE,
    "buttock": words.BUTTOCK,
}
_DIMENSIONS = {
    "length": r"l[. ]?p\.?p|l[. ]?b\.?p|length,? (?:between|betw?\.?|b\.?) ?p\w*|"
    r"length(?! o)|l(?= ?[=:\t(\[])",
    "waterline length": r"length (?:on|of|at) (?:the )?(?:water\W?line|[dl]?wl)|"
    r"water\W?line length",
    "overall length": r"l\.?o\.?a|length o\w*(?: all)?|overall length",
    "beam": r"(?<!half )(?<!half-)(?:beam|breadth)|b(?= ?[=:\t(\[])",
    "draft": r"dra(?:f|ugh)t|t(?= ?[=:\t(\[])",
    "depth": r"depth|d(?= ?[=:\t(\[])",
}
_ADJECTIVES = {"length": "long|in length|between perp\\w*", "beam": "wide|beam", "depth": "deep"}
_SPACING = rf"{words.SPACING}|cent(?:re|er)s|on cent(?:re|er)|o\.?c|between"
#: What may stand between the name of a dimension and its figure.
_LINK = re.compile(
    r"(?:\W|mou?lded|design|extreme|overall|max\w*|summer|lies|height|above|base\w*|line|"
    r"met\w+|feet|inches|\b[^\W\d]{1,3}\b)*"
)
_SHARE = (
    r"(?P<cent>%|per ?cent\w*)|fractions?|ratios?|non\W?dimensional|dimensionless|normali[sz]ed|"
    r"(?<=\b[xyz]) ?/ ?(?:\(?b|l|lpp|lbp|t|d)\b"
)
_UNIT = "|".join(words.UNITS.values())
#: It says how `3-6-4` is meant, and nothing about plain numbers.
_NOTATION = r"(?:in )?(?:feet|ft)\W{1,3}(?:and )?in\w*(?:\W{1,3}(?:and )?\w*(?:eigh|teen|th)\w*)?"


@dataclass(frozen=True, eq=False)
class Remarks:
    name: str
    #: Lines in lower case, in groups: a table's own titles, the rest of its sheet, other sheets.
    #: Tabs stand between the cells of a line.
    groups: tuple[tuple[str, ...], ...] = ()
    decimal_mark: str = "."
    #: Whether the user has overruled whatever they say about units.
    is_overruled: bool = False

    @cached_property
    def text(self) -> str:
        return "\n".join(line for group in self.groups for line in group)

    def unit(self, subject: str) -> str | None:
        """The unit stated for a key of `_SUBJECTS`, or for everything if the subject is empty."""
        units = next((group[subject] for group in self._units if subject in group), set())
        if len(units) > 1:
            raise InputError(
                f"{self.name}: the titles name more than one unit ({' and '.join(sorted(units))}). "
                "Put each in the heading of its column, or give those of x, y and z, as in "
                "--units m,mm,mm."
            )
        return next(iter(units), None)

    def length_unit(self, subject: str) -> str | None:
        unit = self.unit(subject)
        return None if unit in (FRACTION, PER_CENT) else unit

    @cached_property
    def _units(self) -> list[dict[str, set[str]]]:
        found: list[dict[str, set[str]]] = [{} for _ in self.groups]
        for units, group in zip(found, () if self.is_overruled else self.groups, strict=False):
            for subject, unit in (pair for line in group for pair in units_in(line)):
                units.setdefault(subject, set()).add(unit)
        return found

    def dimension(self, name: str) -> Length:
        return self._after(_DIMENSIONS[name]) or self._before(_ADJECTIVES.get(name))

    def _before(self, adjective: str | None) -> Length:
        """As in `a tanker 220 m long`."""
        for clause, figures in self._clauses if adjective else ():
            for figure in figures:
                if figure.length.unit and re.match(
                    rf" (?:{adjective})\b(?! over)", clause[figure.stop :]
                ):
                    return figure.length
        return Length()

    @property
    def design_height(self) -> Length:
        """Of the design waterline above the base."""
        design = word(words.DESIGN_WATERLINE)
        for clause, figures in self._clauses:
            for figure in figures:
                before, after = clause[: figure.start], clause[figure.stop :]
                if re.search(design, before) and re.match(
                    rf"\W*above (?:the )?(?:{words.BASE}|keel)", after
                ):
                    return figure.length
                if has_word(words.BASE, before) and re.match(rf"\W*below (?:the )?{design}", after):
                    return figure.length
        # `LWL` alone is as often the length of the waterline.
        return self._after(r"dwl|height of (?:the )?lwl|lwl height") or self.dimension("draft")

    def spacing(self, line: str) -> Length:
        """Nothing if it is stated in several ways."""
        found = {length for subject, length in self._spacings if subject == line}
        return found.pop() if len(found) == 1 else Length()

    def sentences_on(self, pattern: str) -> Iterator[tuple[str, list[Figure]]]:
        """The text from each match of the pattern to the end of its sentence, and its figures."""
        for match in re.finditer(pattern, self.text):
            sentence = re.split(r"[\n;]|\. ", self.text[match.end() :], maxsplit=1)[0]
            yield sentence, figures_in(sentence, self.decimal_mark)

    @property
    def says_full_breadths(self) -> bool:
        full = (
            r"(?:full|whole|total)\W(?:breadths?|beams?|widths?)|(?:side|port) to (?:side|starb\w+)"
        )
        text = re.sub(r"not half", "", self.text)
        return has_word(full, text) and not has_word(r"half\W?(?:breadths?|beams?|widths?)", text)

    @property
    def says_heights_down(self) -> bool:
        return has_word(rf"{words.DOWN}|upside\W?down|inverted|depths", self.text)

    def _after(self, names: str) -> Length:
        for sentence, figures in self.sentences_on(rf"{word(names)}\.?"):
            if figures and _LINK.fullmatch(link := sentence[: figures[0].start][:60]):
                return _with_unit(figures[0].length, link)
        return Length()

    @cached_property
    def _clauses(self) -> list[tuple[str, list[Figure]]]:
        clauses = re.split(
            r"[\n;]|(?<!\bst)(?<!\bstn)(?<!\bsta)\. (?!apart|on cent|cent)", self.text
        )
        return [(clause, figures_in(clause, self.decimal_mark)) for clause in clauses]

    @cached_property
    def _spacings(self) -> list[tuple[str, Length]]:
        found = []
        for clause, figures in self._clauses:
            is_spaced = has_word(_SPACING, clause) or has_word(r"(?:stations|frames) at", clause)
            chosen = [figure for figure in figures if _may_be_spacing(clause, figure)] * is_spaced
            for rank, figure in enumerate(chosen):
                before = clause[chosen[rank - 1].stop if rank else 0 : figure.start]
                after = re.split(r"[,\t]", clause[figure.stop :])[0]
                # In `21 stations, LBP 100 m`, the figure has a subject of its own.
                own = re.split(r",\s(?=.*\w)", before)[-1]
                if has_word("|".join(_DIMENSIONS.values()), re.sub(r"\w+/\d+", "", own)):
                    continue
                if not has_word(r"half\W(?:stations?|spac\w+)", own):
                    subjects = _lines_named(before) or _lines_named(after)
                    found += [(line, _with_unit(figure.length, before)) for line in subjects]
        return found


def _lines_named(text: str) -> list[str]:
    return [line for line, named in LINES.items() if has_word(named, text)]


def _may_be_spacing(clause: str, figure: Figure) -> bool:
    """Not a count or the number of a station."""
    before, after = clause[: figure.start], clause[figure.stop :]
    is_placed = re.match(r"\W*(?:above|below|aft|abaft|forward|fwd|from|beyond)", after)
    if is_placed and not re.search(r"(?:spac\w+|every)(?: at)?\W*$", before):
        return False
    is_announced = re.search(rf"{word(_SPACING)}[^\d/,]*$|[=\t]\s*$", before)
    is_followed = re.match(r" (?:apart|cent)", after)
    return figure.length.value > 0 and bool(figure.length.unit or is_announced or is_followed)


def _with_unit(length: Length, before: str) -> Length:
    bracket = re.search(rf"[(\[]({_UNIT})[)\]]|\t({_UNIT})\t", before)
    return Length(length.value, length.unit or (bracket and unit_in_heading(bracket[0].strip())))


def names_particular(text: str) -> bool:
    return has_word("|".join([*_DIMENSIONS.values(), words.SPACING]), f"{text}\t")


def units_in(line: str) -> Iterator[tuple[str, str]]:
    """Each unit that a line states, with what for: a key of `_SUBJECTS`, or nothing for all."""
    line = re.sub(_NOTATION, "", line)
    stated = (
        rf"(?:\b(?:in|en|em|decimal) |\b(?:units?|dimensions|dims|measurements|values|offsets)\W*|"
        rf"[(\[_]|, |"
        rf"(?:^|[.:;] )(?=[a-z]{{4,}}(?:[.,;\t]|$)))"
        rf"(?P<unit>{_UNIT})"
        rf"(?![^\W\d_]|[23^/])|{_SHARE}"
    )
    start = 0
    for match in re.finditer(stated, line):
        subject = re.split(r"[;\t]|\. |(?<=\d), ", line[start : match.start()].rstrip("\t :"))[-1]
        start = match.end()
        # `Length (m) 120` gives the unit of that one figure only, and `5 %` is a figure.
        if re.match(r"[)\]]?[\s:=]*[-\d]", line[start:]) or (
            re.search(r"\d ?$", subject) and match["cent"]
        ):
            continue
        if match["unit"]:
            unit = unit_in_heading(match["unit"]) or "in"
        else:
            unit = PER_CENT if match["cent"] else FRACTION
            subject += _share_of(line[start:]) * (not _subjects_in(subject))
        named = _subjects_in(subject)
        if named or match["unit"]:
            yield from ((name, unit) for name in named or [""])


def _subjects_in(text: str) -> list[str]:
    if has_word("all|dimensions|units?", text):
        return []
    named = [name for name, pattern in _SUBJECTS.items() if has_word(pattern, text)]
    if "y" in named and has_word("at|on|by|for", text):
        # In `Half breadths at each station and waterline`, the rest say where.
        return [name for name in named if name in "yz"]
    return named or ["y", "z"] * has_word("offsets?", text)


def _share_of(text: str) -> str:
    """The subject that `% of draft` implies."""
    whole = re.match(r"\W*(?:of )?(?:the )?(?:design |max\w*\.? )?([\w -]+)", text)
    implied = {"x": r"l|lpp|lbp|length", "y": words.QUANTITIES[1], "waterline": r"t|dra(?:f|ugh)t"}
    return " " + next((key for key in implied if whole and has_word(implied[key], whole[1])), "")
