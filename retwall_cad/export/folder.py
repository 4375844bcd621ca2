"""Putting one design in a folder: all of it or none, and never over someone's edits."""

import hashlib
import itertools
import json
import os
import re
import shutil
import signal
import threading
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

# Holds the digest of each file as it was written, and of the design it belongs to.
RECORD = ".retwall.json"


class Locked(OSError):
    """A file could not be replaced, and the folder is as it was."""

    def __init__(self, path: Path, cause: OSError) -> None:
        why = f"{cause.strerror}. Close it if it is open elsewhere. No file was changed."
        super().__init__(cause.errno, why, str(path))


@dataclass(frozen=True)
class Saved:
    files: tuple[Path, ...]
    backups: tuple[Path, ...]
    # Backups of what an earlier design left, and this one does not write.
    outdated: tuple[Path, ...]
    # What could not be written, or written whole.
    cautions: tuple[str, ...] = ()

    @property
    def messages(self) -> list[str]:
        folders = dict.fromkeys(path.parent for path in self.files)
        return [
            *(
                f"Wrote {', '.join(path.name for path in self.files if path.parent == folder)}"
                f" in {folder}"
                for folder in folders
            ),
            *(f"Kept the edited file as {path}" for path in self.backups),
            *(f"Moved a file of an earlier design to {path}" for path in self.outdated),
        ]


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _read_record(folder: Path) -> dict[str, dict[str, str]]:
    try:
        record = json.loads((folder / RECORD).read_bytes())
        return {name: dict(entry) for name, entry in record.items() if Path(name).name == name}
    except (OSError, ValueError, TypeError, AttributeError):
        return {}


def _backup_name(path: Path) -> Path:
    names = (path.with_name(f"{path.stem}.backup-{n}{path.suffix}") for n in itertools.count(1))
    return next(name for name in names if not os.path.lexists(name))


def _back_up(path: Path) -> Path:
    shutil.copy2(path, backup := _backup_name(path))
    return backup


def _stage(path: Path, data: bytes) -> None:
    with _staged(path).open("wb") as file:
        file.write(data)
        os.fsync(file.fileno())


def _staged(path: Path, ending: str = "part") -> Path:
    return path.with_name(f".{path.name}.{os.getpid()}.{ending}")


def replace_keeping_backup(path: Path, data: bytes) -> Path | None:
    try:
        _stage(path, data)
        backup = _back_up(path) if path.exists() and path.read_bytes() != data else None
        _staged(path).replace(path)
    finally:
        _staged(path).unlink(missing_ok=True)
    return backup


def _outdated(folder: Path, written: Mapping[str, object], earlier: set[str]) -> Iterator[Path]:
    """The files of `earlier` designs, and any sheet beyond the last of those written."""
    for path in sorted(folder.iterdir()):
        sheet = re.fullmatch(r"drawing-\d+(\.\w+)", path.name)
        surplus = sheet and f"drawing{sheet[1]}" in written
        if path.name not in written and (path.name in earlier or surplus) and path.is_file():
            yield path


def _put_in_place(path: Path, undo: ExitStack) -> None:
    try:
        if existed := path.exists():
            shutil.copy2(path, _staged(path, "old"))
        _staged(path).replace(path)
    except OSError as error:
        raise Locked(path, error) from None
    if existed:
        undo.callback(_staged(path, "old").replace, path)
    else:
        undo.callback(path.unlink)


def _move_aside(path: Path, undo: ExitStack) -> Path:
    try:
        backup = path.replace(_backup_name(path))
    except OSError as error:
        raise Locked(path, error) from None
    undo.callback(backup.replace, path)
    return backup


@contextmanager
def _interrupts_held() -> Iterator[threading.Event]:
    """Ctrl-C sets the event, and takes effect at the end: it must not fall between a change and the
    note of how to undo it."""
    pressed, usual = threading.Event(), signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or usual in (None, signal.SIG_IGN):
        yield pressed
        return
    signal.signal(signal.SIGINT, lambda *_: pressed.set())
    try:
        yield pressed
    finally:
        signal.signal(signal.SIGINT, usual)
        if pressed.is_set():
            signal.raise_signal(signal.SIGINT)


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def save(contents: dict[str, bytes], folder: Path, design: str) -> Saved:
    """Raises OSError or KeyboardInterrupt, having changed nothing."""
    with _interrupts_held() as interrupted, ExitStack() as undo:
        for new in reversed([each for each in (folder, *folder.parents) if not each.exists()]):
            undo.callback(_remove_if_empty, new)
        folder.mkdir(parents=True, exist_ok=True)
        saved = _save(contents, folder, design, interrupted)
        undo.pop_all()
    return saved


def _save(
    contents: dict[str, bytes], folder: Path, design: str, interrupted: threading.Event
) -> Saved:
    before = _read_record(folder)
    kept = {name: entry for name, entry in before.items() if entry.get("design") == design}
    outdated = list(_outdated(folder, contents, before.keys() - kept.keys()))
    record = {name: entry for name, entry in kept.items() if folder / name not in outdated}
    record |= {name: {"file": digest(data), "design": design} for name, data in contents.items()}
    everything = contents | {RECORD: json.dumps(record, indent=2, sort_keys=True).encode() + b"\n"}
    backups = []
    with ExitStack() as tidy, ExitStack() as undo:
        for name, data in everything.items():
            for ending in ("part", "old"):
                tidy.callback(_staged(folder / name, ending).unlink, missing_ok=True)
            _stage(folder / name, data)
        for name in contents:
            known = (before.get(name, {}).get("file"), record[name]["file"])
            if (folder / name).is_file() and digest((folder / name).read_bytes()) not in known:
                backups.append(_back_up(folder / name))
                undo.callback(backups[-1].unlink)
        moved = tuple(_move_aside(path, undo) for path in outdated)
        for name in everything:
            _put_in_place(folder / name, undo)
        if interrupted.is_set():
            raise KeyboardInterrupt
        undo.pop_all()
    return Saved(tuple(folder / name for name in contents), tuple(backups), moved)
