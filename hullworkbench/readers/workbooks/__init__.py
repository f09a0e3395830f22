"""The sheets of a workbook. Each format gives pages of cells, which are then made sheets alike."""

import zipfile
from pathlib import Path

from ...errors import InputError
from ...optional import require_package
from ..sheet import Sheet
from ..splitting import split_lines
from ..text import read_lines, require_file
from .ods import read_ods
from .page import Page
from .sheets import to_sheets
from .xls import read_xls
from .xlsx import read_xlsx

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods", ".fods")
#: In bytes, once unpacked.
LARGEST_WORKBOOK = 50 * 2**20


def read_workbook(path: Path) -> dict[str, Sheet]:
    require_file(path)
    _require_modest(path.name, path.stat().st_size)
    data = path.read_bytes()
    # Many programs call their tab-separated text .xls, so that it opens in Excel.
    if path.suffix.lower() == ".xls" and _is_plain_text(data):
        return {path.stem: split_lines(path.name, read_lines(path))}
    if path.suffix.lower() in (".xlsx", ".xlsm"):
        require_package("openpyxl", f"Reading {path.name}")
    try:
        pages = _pages(path, data)
    except InputError:
        raise
    except Exception as error:  # A damaged workbook fails in zip, XML or its library, in any way.
        raise InputError(
            f"{path.name} is not a readable workbook. Save it again as .xlsx."
        ) from error
    if not pages:
        raise InputError(f"{path.name} has no sheets of cells. Save it again as .xlsx.")
    return to_sheets(path.name, pages)


def _pages(path: Path, data: bytes) -> list[Page]:
    """By content, since a workbook is often renamed instead of saved again."""
    if data.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"<"):
        _require_no_entities(path.name, data)
        return read_ods(path.name, data)
    if not data.startswith(b"PK"):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise _locked(path.name)
        return read_xls(path.name, data)
    with zipfile.ZipFile(path) as archive:
        # A small archive can unpack to gigabytes, and so can the entities of its XML.
        _require_modest(path.name, sum(part.file_size for part in archive.infolist()))
        parts = {part.filename: archive.read(part) for part in archive.infolist()}
    for text in parts.values():
        _require_no_entities(path.name, text)
    if b"encryption-data" in parts.get("META-INF/manifest.xml", b""):
        raise _locked(path.name)
    if "content.xml" in parts:
        return read_ods(path.name, parts["content.xml"])
    return read_xlsx(path.name, data, parts)


def _is_plain_text(data: bytes) -> bool:
    start = data[:2000].removeprefix(b"\xef\xbb\xbf").lstrip()
    if start.startswith(b"\xff\xfe"):
        start = start[2:].replace(b"\0", b"")
    return b"\0" not in start and not start.startswith((b"<", b"PK"))


def _locked(name: str) -> InputError:
    return InputError(f"{name} is protected by a password. Save a copy without one.")


def _require_modest(name: str, size: int) -> None:
    if size > LARGEST_WORKBOOK:
        raise InputError(
            f"{name} unpacks to more than the limit of {LARGEST_WORKBOOK >> 20} MB. "
            "Save the table by itself."
        )


def _require_no_entities(name: str, text: bytes) -> None:
    if b"<!ENTITY" in text.replace(b"\0", b""):
        raise InputError(f"{name} defines XML entities. Save it again as .xlsx.")
