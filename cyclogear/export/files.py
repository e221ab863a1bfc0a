"""Writing a set of files so that either all of them appear, whole, or nothing changes."""

import contextlib
import errno
import os
import signal
import stat
import threading
from collections.abc import Iterable, Iterator
from pathlib import Path

from cyclogear.errors import DesignError, WriteError

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)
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
        with _uninterrupted():
            for place, temporary in staged.items():
                with _explained(Path(place)):
                    os.replace(temporary, place)
    except BaseException:
        for temporary in staged.values():
            with contextlib.suppress(OSError):
                os.unlink(temporary)
        for folder in reversed(created):
            with contextlib.suppress(OSError):
                folder.rmdir()
        raise
    return written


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
    staged[place] = os.path.join(os.path.dirname(place), f".cyclogear-{os.urandom(6).hex()}.tmp")
    with open(staged[place], "xb") as file:
        file.write(content)
    if mode is not None:
        os.chmod(staged[place], stat.S_IMODE(mode))


def _make_folders(folder: Path, created: list[Path]) -> None:
    if not folder.is_dir():
        _make_folders(folder.parent, created)
        # Another process of a parallel build may be making the same folder.
        folder.mkdir(exist_ok=True)
        created.append(folder)


@contextlib.contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        remedy = _REMEDIES.get(error.errno or 0, "Choose a place that you can write to.")
        raise WriteError(f"Cannot write {path}: {error.strerror or error}. {remedy}") from None


@contextlib.contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ignore requests to stop for the instant of renaming, so that they cannot leave a mix of old and new files."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = {number: signal.signal(number, signal.SIG_IGN) for number in STOP_SIGNALS}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
