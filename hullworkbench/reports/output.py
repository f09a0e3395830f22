"""Writing results so that a failed run leaves the earlier ones as they were."""

import hashlib
import json
import re
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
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
        with _draft_folder(home) as place:
            yield place
            drafts = [draft for draft in place.rglob("*") if draft.is_file()]
            targets = [folder / draft.relative_to(place) for draft in drafts]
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


@contextmanager
def _draft_folder(home: Path) -> Iterator[Path]:
    """Not from `tempfile`: on Windows, files keep its owner-only rights when they move out."""
    folder = home / f".draft-{secrets.token_hex(6)}"
    folder.mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def renewing(folder: Path, job: str, pattern: str, warnings: list[str]) -> Iterator[Path]:
    """As `filling`, but what the job's last run wrote and this one does not is removed.

    A file that has been changed since is the user's. It stays, and gets a warning if it looks
    like one of the job's by `pattern`.
    """
    record = folder / f".hullworkbench-{job}.json"
    earlier = _read_record(record)
    with filling(folder) as draft:
        yield draft
        files = sorted(path for path in draft.rglob("*") if path.is_file())
        fresh = {path.relative_to(draft).as_posix(): _digest(path) for path in files}
        (draft / record.name).write_text(json.dumps(fresh, indent=0))
    for name, digest in earlier.items():
        path = folder / name
        is_inside = path.resolve().is_relative_to(folder.resolve()) and not path.is_symlink()
        with suppress(OSError):
            if name not in fresh and is_inside and _digest(path) == digest:
                path.unlink()
                if path.parent != folder:
                    path.parent.rmdir()
    alike = {path.relative_to(folder).as_posix() for path in folder.glob(pattern)}
    if others := sorted(alike - set(fresh)):
        more = f" and {len(others) - 5} more" * (len(others) > 5)
        warnings.append(
            "These files are not from this run, and may not match it: "
            f"{', '.join(others[:5])}{more}."
        )


def _read_record(path: Path) -> dict[str, str]:
    try:
        return dict(json.loads(path.read_text()))
    except (OSError, ValueError, TypeError):
        return {}


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()
