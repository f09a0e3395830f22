"""The files among a panel's values."""

from contextlib import suppress
from pathlib import Path
from typing import Any

#: The fields that only say where to write, which no preview depends on.
OUTPUTS = ("file", "folder", "pattern", "page_file")


def holds_something(path: Path) -> bool:
    with suppress(OSError, ValueError):
        return path.is_file() or any(path.iterdir())
    return False


def stamps(values: dict[str, Any]) -> dict[str, tuple[int, int]]:
    """What tells that a file which is read has been saved again."""
    files = {name: path for name, path in values.items() if name not in OUTPUTS}
    with suppress(OSError, ValueError):
        stats = {name: path.stat() for name, path in files.items() if isinstance(path, Path)}
        return {name: (stat.st_mtime_ns, stat.st_size) for name, stat in stats.items()}
    return {}
