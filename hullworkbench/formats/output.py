"""Writing results so that a failed run leaves the earlier ones as they were."""

import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..errors import InputError


def file_name(text: str) -> str:
    """A name that a user typed, safe as part of a file's."""
    return re.sub(r"[^\w.-]+", "_", text).lstrip(".-")


def require_suffix(path: Path, allowed: tuple[str, ...]) -> str:
    if path.suffix.lower() not in allowed:
        names = ", ".join(allowed).replace("fcstd", "FCStd")
        raise InputError(f"{path.name} cannot be written. End its name with one of {names}.")
    return path.suffix.lower()


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A draft of the same name, which takes the file's place once it is complete."""
    if path.is_dir():
        raise InputError(f"{path} is a folder. Name a file to write.")
    with filling(path.parent) as folder:
        yield folder / path.name


@contextmanager
def filling(folder: Path) -> Iterator[Path]:
    """An empty folder whose files move into `folder` once all are complete. Others there stay."""
    folder = folder.absolute()
    home = next(parent for parent in (folder, *folder.parents) if parent.exists())
    if not home.is_dir():
        raise InputError(f"{home} is a file, so nothing can be written inside it.")
    try:
        with tempfile.TemporaryDirectory(prefix=".draft-", dir=home) as name:
            yield Path(name)
            drafts = [draft for draft in Path(name).rglob("*") if draft.is_file()]
            targets = [folder / draft.relative_to(name) for draft in drafts]
            for target in targets:
                target.parent.mkdir(parents=True, exist_ok=True)
                if target.is_dir():
                    raise InputError(f"{target} is a folder, where a file must be written.")
            for draft, target in zip(drafts, targets, strict=True):
                draft.replace(target)
    except OSError as error:
        raise InputError(
            f"Nothing can be written in {folder}: {error.strerror or error}."
        ) from None
