"""The lines of a text file, rid of what would mislead the search for its separator."""

import re

#: CAD programs print brackets round a point.
_BRACKETED = re.compile(r"^\s*[(\[{]([-+.\d][-+.,;\d\seE]*)[)\]}][,;]?\s*$")
_PAGE = re.compile(r"\s*(?:- ?\d+ ?-|(?:page|sheet|p\.) ?\d+(?: of \d+)?)\s*", re.IGNORECASE)
_RULE = re.compile(r"[-=_+|:\s]*")
_FEET_AND_INCHES = re.compile(
    r"(\d['\u2019\u2032])[- ]{0,3}(\d\d?)(?: (\d\d?/\d\d?))?(?=[\"\u201d\u2032])"
)
_SPACED_EIGHTHS = re.compile(r"(?<=[,;\t])(\d\d?) (\d\d?) ([0-7][+-]?)(?=[,;\t]|$)")


def plain_lines(lines: list[str]) -> list[str]:
    return [_plain(line) for line in lines]


def _plain(line: str) -> str:
    if _PAGE.fullmatch(line) or (_RULE.fullmatch(line) and re.search(r"[-=_]{3}", line)):
        return ""
    line = _FEET_AND_INCHES.sub(lambda found: "-".join(filter(None, found.groups())), line)
    joined, count = _SPACED_EIGHTHS.subn(r"\1-\2-\3", line)
    # Numbers with decimal commas between spaces look the same here and there, but not throughout.
    if count > 3 and not re.search(r"\d \d", joined):
        return joined
    return _BRACKETED.sub(r"\1", line)
