"""Writing a set of files so that either all of them appear, whole, or nothing changes."""

import contextlib
import errno
import os
import shutil
import signal
import stat
import threading
from collections.abc import Iterable, Iterator
from pathlib import Path

from cyclogear.errors import DesignError, WriteError

# Windows has no SIGHUP.
STOP_SIGNALS = tuple(getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name))
_REMEDIES = {
    errno.ENOSPC: "Free some space, or write to another disk.",
    errno.EDQUOT: "Free some space, or write to another disk.",
    errno.ENAMETOOLONG: "Use a shorter name.",
}


def write_all(files: Iterable[tuple[Path, bytes]]) -> list[Path]:
    """Write each file beside its place under a hidden name, and rename them all once the last is complete."""
    staged: dict[str, str] = {}
    written: list[Path] = []
    created: list[Path] = []
    try:
        for path, content in files:
            with _explained(path):
                _make_folders(path.parent, created)
                _stage(path, content, staged)
            written.append(path)
        with uninterrupted():
            _put_in_place(staged)
    except BaseException:
        for temporary in staged.values():
            with contextlib.suppress(OSError):
                os.unlink(temporary)
        for folder in reversed(created):
            with contextlib.suppress(OSError):
                folder.rmdir()
        raise
    return written


def _put_in_place(staged: dict[str, str]) -> None:
    """Each old file is kept under a hidden name until all new ones are in place, and comes back if one is not."""
    kept: dict[str, str] = {}
    placed: list[str] = []
    try:
        for place, temporary in staged.items():
            with _explained(Path(place), "Close it in any program that has it open, and run this again."):
                if len(staged) > 1 and os.path.exists(place):
                    kept[place] = _hidden_beside(place)
                    _keep(place, kept[place])
                os.replace(temporary, place)
            placed.append(place)
    except WriteError:
        for place in placed:
            # An old file that cannot be put back stays under its hidden name, and so is not lost.
            with contextlib.suppress(OSError):
                if place in kept:
                    os.replace(kept.pop(place), place)
                else:
                    os.unlink(place)
        raise
    finally:
        for old in kept.values():
            with contextlib.suppress(OSError):
                os.unlink(old)


def _keep(place: str, hidden: str) -> None:
    """A second name for a file, or a copy where the file system has no links."""
    try:
        os.link(place, hidden)
    except OSError:
        shutil.copy2(place, hidden)


def _hidden_beside(place: str) -> str:
    return os.path.join(os.path.dirname(place), f".cyclogear-{os.urandom(6).hex()}.tmp")


def _stage(path: Path, content: bytes, staged: dict[str, str]) -> None:
    # Through a link, it is the file that is replaced and not the link.
    place = os.path.realpath(path)
    if place in staged:
        raise DesignError(f"{path} would be written twice. Give each output a path of its own.")
    mode = os.stat(place).st_mode if os.path.exists(place) else None
    if mode is not None and not stat.S_ISREG(mode):
        path.write_bytes(content)  # A pipe or a device cannot be replaced, and a folder raises the right error.
        return
    if mode is not None and not os.access(place, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    staged[place] = _hidden_beside(place)
    with open(staged[place], "xb") as file:
        file.write(content)
    if mode is not None:
        os.chmod(staged[place], stat.S_IMODE(mode))


def _make_folders(folder: Path, created: list[Path]) -> None:
    if not folder.is_dir():
        if folder.parent == folder:
            raise FileNotFoundError(errno.ENOENT, f"there is no drive {folder}")
        _make_folders(folder.parent, created)
        # Another process of a parallel build may be making the same folder.
        folder.mkdir(exist_ok=True)
        created.append(folder)


@contextlib.contextmanager
def _explained(path: Path, usual_remedy: str = "Choose a place that you can write to.") -> Iterator[None]:
    try:
        yield
    except OSError as error:
        remedy = _REMEDIES.get(error.errno or 0, usual_remedy)
        raise WriteError(f"Cannot write {path}: {error.strerror or error}. {remedy}") from None


@contextlib.contextmanager
def uninterrupted() -> Iterator[None]:
    """Ignore requests to stop for an instant, such as that of renaming, which must not be left half done."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = {number: signal.signal(number, signal.SIG_IGN) for number in STOP_SIGNALS}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
