"""Reading a file as text, whichever program saved it."""

import codecs
import re
import unicodedata
from pathlib import Path

from ..errors import InputError

LARGEST_FILE = 200 * 2**20
#: Text is taken apart in Python, a few megabytes a second.
LARGEST_TEXT = 50 * 2**20
MOST_LINES = 2_000_000
_FRACTIONS = "\u00bc-\u00be\u215b-\u215e"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def require_file(path: Path, largest: int = LARGEST_FILE) -> None:
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Name a file in it.")
        size = path.stat().st_size
        path.open("rb").close()
    except FileNotFoundError:
        raise InputError(f"There is no file {path}. Check its name and folder.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
    if size == 0:
        raise InputError(f"{path.name} is empty.")
    for limit in (LARGEST_FILE, largest):
        if size > limit:
            raise InputError(f"{path.name} is larger than the limit of {limit >> 20} MB.")


def read_lines(path: Path) -> list[str]:
    require_file(path, LARGEST_TEXT)
    text = decode(path.read_bytes()).rstrip("\0\x1a")
    if "\0" in text:
        raise InputError(f"{path.name} is not a text file. Save the table as CSV or .xlsx.")
    if not text.strip():
        raise InputError(f"{path.name} is empty.")
    if max(text.count("\n"), text.count("\r")) > MOST_LINES:
        raise InputError(f"{path.name} has more than {MOST_LINES:,} lines, which is the limit.")
    return re.split(r"\r*\n|\r", plain(text))


def plain(text: str) -> str:
    """Typographic digits, spaces and signs as a keyboard would give them."""
    if text.isascii():
        return text
    # A fraction stays one character for now, so that typed columns still line up.
    text = re.sub(f"[^{_FRACTIONS}]+", lambda run: unicodedata.normalize("NFKC", run[0]), text)
    text = re.sub("[\u200b-\u200f\ufeff]", "", text)
    return re.sub("[\u2010-\u2015\u2212]", "-", text).replace("\u2044", "/")


def with_fractions_spelt(text: str) -> str:
    if text.isascii():
        return text
    text = re.sub(f"(?<=[0-9])(?=[{_FRACTIONS}])", " ", text)
    return unicodedata.normalize("NFKC", text).replace("\u2044", "/")


def decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, errors="replace")
    for first, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if data[first::2].count(0) > 0.4 * len(data) > 4 * data[1 - first :: 2].count(0):
            return data.decode(encoding, errors="replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        # Only titles differ between the old code pages, so any of them gives the same numbers.
        return data.decode("cp1252", errors="replace")
