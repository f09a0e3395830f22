"""Looking into a FreeCAD document without opening it."""

import re
import zipfile
import zlib
from pathlib import Path
from xml.etree import ElementTree

from ..errors import InputError
from .text import LARGEST_FILE, require_file


def require_harmless(path: Path) -> None:
    """While a document opens, CAM runs whatever Python file a job names as its post-processor."""
    for part in _contents(path).iterfind(".//Property[@name='PostProcessor']//*[@value]"):
        if re.search(r"[/\\:]", part.attrib["value"]):
            raise InputError(
                f"{path.name} names a file as a job's post-processor, and opening it could run "
                "that file. Ask for its shape as STEP instead."
            )


def stored_visibility(path: Path) -> dict[str, bool]:
    return {
        item.attrib["name"]: flag.get("value") == "true"
        for item in _contents(path).iterfind("ObjectData/Object")
        for flag in item.iterfind("Properties/Property[@name='Visibility']/Bool")
    }


def _contents(path: Path) -> ElementTree.Element:
    require_file(path)
    try:
        with zipfile.ZipFile(path) as archive:
            # FreeCAD takes the first member for Document.xml, whatever its name.
            first = min(archive.infolist(), key=lambda member: member.header_offset)
            if sum(member.file_size for member in archive.infolist()) > LARGEST_FILE:
                raise InputError(
                    f"{path.name} unpacks to more than the limit of {LARGEST_FILE >> 20} MB."
                )
            return ElementTree.fromstring(archive.read(first))
    except (
        zipfile.BadZipFile,
        zlib.error,
        ElementTree.ParseError,
        EOFError,
        OSError,
        RuntimeError,
        ValueError,
    ) as error:
        raise InputError(f"{path.name} is not a FreeCAD document, or it is damaged.") from error
