"""The numbers of a station file, one after the other."""

import math
import re
from collections.abc import Iterable
from itertools import accumulate

import numpy as np

from ....errors import InputError
from ....nurbs.arrays import Floats
from ...numbers import parse_number

MOST_NUMBERS = 500_000
#: A format is told from this many lines.
FIRST_LINES = 200


class Stream:
    """The words of a file in order, each with its line."""

    def __init__(self, name: str, lines: list[str], start: int = 0) -> None:
        require_few_numbers(name, lines)
        self.name = name
        self._words = [
            (number, word)
            for number, line in enumerate(split_words(lines)[start:], start + 1)
            for word in line
        ]
        self._last_line = self._words[-1][0] if self._words else start
        self._next = 0

    @property
    def is_done(self) -> bool:
        return self._next >= len(self._words)

    def numbers(self, count: int) -> tuple[Floats, list[str]]:
        words = self._words[self._next : self._next + count]
        if len(words) < count:
            raise cut_short(self.name, self._last_line)
        self._next += count
        values = [number_at(self.name, line, word) for line, word in words]
        return np.array(values), [f"line {line}" for line, _ in words]

    def number(self) -> float:
        return float(self.numbers(1)[0][0])

    def count(self) -> int:
        self.numbers(1)
        return count_at(self.name, *self._words[self._next - 1])

    def require_end(self) -> None:
        if not self.is_done and is_number(self._words[self._next][1]):
            raise too_many(self.name, self._words[self._next][0])


def split_words(lines: list[str]) -> list[list[str]]:
    """Commas separate values in a file with decimal points, and are decimals in one without."""
    has_points = sum(bool(re.search(r"\d\.\d", line)) for line in lines) > len(lines) / 10
    return [re.findall(r"[^\s;,]+" if has_points else r"[^\s;]+", line) for line in lines]


def first_lines(lines: list[str]) -> list[str]:
    return [line[:1000] for line in lines[:FIRST_LINES]]


def is_number(word: str) -> bool:
    return not math.isnan(parse_number(word[:100]))


def number_at(name: str, line: int, word: str) -> float:
    value = parse_number(word, "," if "," in word else ".") if len(word) < 100 else math.nan
    if math.isnan(value):
        raise InputError(f"{name}, line {line}: '{word[:40]}' is not a usable number.")
    return value


def count_at(name: str, line: int, word: str) -> int:
    value = number_at(name, line, word)
    if value < 0 or value != int(value):
        raise InputError(
            f"{name}, line {line}: {value:g} stands where a count should. "
            "A value is missing or added before it."
        )
    return int(value)


def cut_short(name: str, line: int) -> InputError:
    return InputError(
        f"{name} ends at line {line}, before all the points that it announces. "
        "It may have been cut short."
    )


def too_many(name: str, line: int) -> InputError:
    return InputError(
        f"{name}, line {line}: there are more numbers than the counts announce. Check the counts."
    )


def require_few_numbers(name: str, lines: Iterable[str]) -> None:
    counts = (len(line.replace(",", " ").split()) for line in lines)
    if any(total > MOST_NUMBERS for total in accumulate(counts)):
        raise InputError(
            f"{name} has more than {MOST_NUMBERS:,} numbers, which is the limit for a station "
            "file. Export fewer stations, or fewer points on each."
        )
