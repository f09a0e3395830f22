"""OpenDocument spreadsheets, whose XML says once what repeats over many rows or columns."""

import re
from collections.abc import Iterator
from datetime import datetime
from xml.etree.ElementTree import Element, fromstring

from .page import CellCount, Formula, Page

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{space}:1.0}}"
    for space in ("office", "style", "table", "text")
)


def read_ods(name: str, text: bytes) -> list[Page]:
    root = fromstring(text)
    hidden_styles = {
        style.get(f"{_STYLE}name")
        for style in root.iter(f"{_STYLE}style")
        if style.find(f"{_STYLE}table-properties[@{_TABLE}display='false']") is not None
    }
    pages: list[Page] = []
    count = CellCount(name)
    for table in root.iterfind(f".//{_OFFICE}spreadsheet/{_TABLE}table"):
        title = table.get(f"{_TABLE}name", f"Sheet{len(pages) + 1}")
        page = Page(title, table.get(f"{_TABLE}style-name") in hidden_styles)
        for column, span in _spans(table.iter(f"{_TABLE}table-column"), "columns"):
            page.hidden_columns += [span] * _is_hidden(column)
        for row, span in _spans(table.iter(f"{_TABLE}table-row"), "rows"):
            page.hidden_rows += [span] * _is_hidden(row)
            # The empty rows that fill a sheet to its millionth are never made.
            if cells := _cells(row, span, page, count):
                count.add(span.start - len(page.rows) + (len(span) - 1) * len(cells))
                page.rows += [[] for _ in range(span.start - len(page.rows))]
                page.rows += [cells.copy() for _ in span]
        pages.append(page)
    return pages


def _spans(elements: Iterator[Element], what: str) -> Iterator[tuple[Element, range]]:
    start = 0
    for element in elements:
        stop = start + _number_of(element, f"{what}-repeated")
        yield element, range(start, stop)
        start = stop


def _number_of(element: Element, what: str) -> int:
    return min(max(int(element.get(f"{_TABLE}number-{what}", 1)), 1), 2**30)


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _cells(row: Element, rows: range, page: Page, count: CellCount) -> list[object]:
    cells: list[object] = []
    for cell, span in _spans(iter(row), "columns"):
        if (value := _value(cell)) is None:
            continue
        count.add(span.stop - len(cells))
        cells += [None] * (span.start - len(cells)) + [value] * len(span)
        down, across = _number_of(cell, "rows-spanned"), _number_of(cell, "columns-spanned")
        if down * across > 1:
            count.add(len(rows) - 1)
            columns = range(span.start, span.start + across)
            page.merged += [(range(top, top + down), columns) for top in rows]
    return cells


def _value(cell: Element) -> object:
    kind, formula = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_TABLE}formula")
    paragraphs = cell.findall(f"{_TEXT}p")
    text = " ".join(map(_text, paragraphs))
    if formula and re.fullmatch(r"#[A-Z/0]+[!?]?|Err:\d+", text):
        return "#VALUE!" if text.startswith("Err") else text
    if (number := cell.get(f"{_OFFICE}value")) is not None and kind != "string":
        return float(number)
    if kind == "date":
        return datetime.fromisoformat(cell.get(f"{_OFFICE}date-value", "")[:10])
    if formula and not paragraphs and kind != "string":
        return Formula(_in_excel_notation(formula))
    return text or None


def _text(element: Element) -> str:
    """Spaces, tabs and line breaks are elements."""
    inner = "".join(_text(child) + (child.tail or "") for child in element)
    return (element.text or "") + inner or " " * (element.tag != f"{_TEXT}p")


def _in_excel_notation(formula: str) -> str:
    """`of:=SUM([.A1:.A3];[$Other.B1])` is `SUM(A1:A3,Other!B1)`."""
    text = re.sub(r"\[\$?([^\[\].]+)\.", r"\1!", formula.partition("=")[2])
    return text.replace("[.", "").replace(":.", ":").replace("]", "").replace(";", ",")
