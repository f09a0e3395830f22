"""The values of formulas that a script wrote and no spreadsheet has calculated: arithmetic only."""

import math
import operator
import re
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Decimal

from .page import Formula, Page

#: Steps of calculation in one workbook, each cell of a range being one.
MOST_STEPS = 2_000_000
_CELL = r"\$?([A-Z]{1,3})\$?(\d{1,7})"
_REFERENCE = re.compile(rf"(?:'([^']+)'!|(\w+)!)?{_CELL}(?::{_CELL})?(?![\w(])")
_TOKEN = re.compile(rf"{_REFERENCE.pattern}|[A-Z]\w*\(|[\d.]+(?:E[-+]?\d+)?|[<>]=|<>|\S")
#: From the weakest to the strongest. All bind from the left, and a sign binds tighter still.
_OPERATORS: tuple[dict[str, Callable[[float, float], float]], ...] = (
    {"=": operator.eq, "<>": operator.ne, "<": operator.lt, ">": operator.gt}
    | {"<=": operator.le, ">=": operator.ge},
    {"+": operator.add, "-": operator.sub},
    {"*": operator.mul, "/": operator.truediv},
    {"^": math.pow},
)


def _rounded(value: float, digits: float = 0) -> float:
    return float(Decimal(f"{value:.15g}").quantize(Decimal(1).scaleb(-int(digits)), ROUND_HALF_UP))


_FUNCTIONS: dict[str, Callable[..., float]] = {
    **{name.upper(): getattr(math, name) for name in ("sqrt", "sin", "cos", "tan", "radians")},
    "ABS": abs,
    "PI": lambda: math.pi,
    "POWER": math.pow,
    "ROUND": _rounded,
    "IF": lambda condition, yes, no: yes if condition else no,
    "SUM": lambda *values: sum(values),
    "MIN": lambda *values: min(values),
    "MAX": lambda *values: max(values),
    "AVERAGE": lambda *values: sum(values) / len(values),
}


class Calculator:
    def __init__(self, pages: list[Page]) -> None:
        self._pages = {page.title: page for page in pages}
        self._steps = 0
        self._failed: set[tuple[str, int, int]] = set()

    def calculate(self, page: Page, row: int, column: int) -> object:
        """The cell's value, which replaces its formula. A formula not understood stays."""
        formula, key = page.cell(row, column), (page.title, row, column)
        if not isinstance(formula, Formula) or key in self._failed:
            return formula
        # Counted as failed meanwhile, so that a circle of references ends.
        self._failed.add(key)
        tokens = [match[0] for match in _TOKEN.finditer(formula.text[:2000] + "\0")][::-1]
        try:
            value = float(self._expression(tokens, page))
        except (ArithmeticError, LookupError, RecursionError, TypeError, ValueError):
            return formula
        if tokens != ["\0"]:
            return formula
        self._failed.remove(key)
        page.rows[row][column] = value
        return value

    def _expression(self, tokens: list[str], page: Page, level: int = 0) -> float:
        if level == len(_OPERATORS):
            return self._operand(tokens, page)
        value = self._expression(tokens, page, level + 1)
        while tokens[-1] in _OPERATORS[level]:
            operation = _OPERATORS[level][tokens.pop()]
            value = operation(value, self._expression(tokens, page, level + 1))
        return value

    def _operand(self, tokens: list[str], page: Page) -> float:
        self._spend(1)
        token = tokens.pop()
        if token in "+-":
            return self._operand(tokens, page) * (-1 if token == "-" else 1)
        if token.endswith("("):
            values = self._arguments(tokens, page)
            return float(*values) if token == "(" else _FUNCTIONS[token[:-1]](*values)
        if not (reference := _REFERENCE.fullmatch(token)):
            return float(token)
        (cell,) = self._cells(reference, page)
        if not isinstance(cell, int | float | None):
            raise ValueError(token)
        return cell or 0.0

    def _arguments(self, tokens: list[str], page: Page) -> list[float]:
        values: list[float] = []
        while tokens[-1] != ")":
            reference = _REFERENCE.fullmatch(tokens[-1])
            if reference and reference[5]:
                cells = self._cells(reference, page)
                if any(isinstance(cell, Formula) or str(cell)[:1] == "#" for cell in cells):
                    raise ValueError(tokens[-1])
                values += [cell for cell in cells if isinstance(cell, int | float)]
                tokens.pop()
            else:
                values.append(self._expression(tokens, page))
            if tokens[-1] != ")" and tokens.pop() != ",":
                raise ValueError("An argument ends at a comma or a bracket.")
        tokens.pop()
        return values

    def _cells(self, reference: re.Match[str], page: Page) -> list[object]:
        quoted, bare, left, top, right, bottom = reference.groups()
        page = self._pages[quoted or bare or page.title]
        rows = range(int(top) - 1, int(bottom or top))
        columns = range(_column_number(left) - 1, _column_number(right or left))
        self._spend(len(rows) * len(columns))
        return [self.calculate(page, row, column) for row in rows for column in columns]

    def _spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > MOST_STEPS:
            raise OverflowError


def _column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(letters[::-1]))
