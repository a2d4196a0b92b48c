"""Reading and writing whole files, so that a failure loses nothing and names its cause."""

import os
import secrets
from contextvars import ContextVar
from pathlib import Path

from .errors import InputError

MAX_BYTES = 50_000_000
# The command lists here what a run reads, so that it writes over none of it.
READ: ContextVar[list[Path] | None] = ContextVar("clausewise files read", default=None)


def read_bytes(path: Path, most: int = MAX_BYTES) -> bytes:
    """The content of a file of at most `most` bytes. Any failure is bad input."""
    if (read := READ.get()) is not None:
        read.append(path)
    try:
        if path.is_dir():
            raise InputError("this is a folder; name a file in it")
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size  # 0 for a pipe
            if size > most:
                raise _too_large(most)
            content = file.read() if size else file.read(most + 1)
    except InputError:
        raise
    except FileNotFoundError:
        # In TOML, the backslash of "data\tests.csv" starts a tab.
        cure = (
            "check its name and folder" if str(path).isprintable() else "write / for \\ in its path"
        )
        raise InputError(f"there is no such file; {cure}") from None
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read the file ({_cause(error)}); check that you may") from None
    if len(content) > most:
        raise _too_large(most)
    return content


def _too_large(most: int) -> InputError:
    return InputError(f"the file is larger than {most // 1_000_000} MB; split it")


def write_atomically(path: Path, content: bytes) -> None:
    """Either the whole new file or the whole earlier one is there afterwards."""
    draft = path.parent / f".{secrets.token_hex(6)}.part"
    try:
        try:
            with draft.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except (OSError, ValueError) as error:
        raise InputError(
            f"cannot write {path} ({_cause(error)}); check that its folder exists and that no "
            "other program holds the file open"
        ) from None


def _cause(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)
