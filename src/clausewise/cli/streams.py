"""Standard error: messages, and the progress of long runs."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from ..progress import LISTENER

_PATIENCE = 1.0  # seconds before any progress is shown
_WIDTH = 24


def say(text: str) -> None:
    """Writes a line to standard error."""
    print(_printable(text), file=sys.stderr)


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


@contextmanager
def progress_on_a_terminal() -> Iterator[None]:
    """Shows a bar while a long task runs, unless standard error is redirected."""
    if not sys.stderr.isatty():
        yield
        return
    due, shown = time.monotonic() + _PATIENCE, 0

    def show(task: str, done: int, total: int) -> None:
        nonlocal due, shown
        if time.monotonic() >= due:
            filled = _WIDTH * min(done, total) // max(total, 1)
            bar = ("#" * filled).ljust(_WIDTH, ".")
            line = f"{_printable(task)[:24]} [{bar}] {done} of {total}"
            print(f"\r{line:<{shown}}", end="", file=sys.stderr, flush=True)
            due, shown = time.monotonic() + 0.1, len(line)

    token = LISTENER.set(show)
    try:
        yield
    finally:
        LISTENER.reset(token)
        if shown:
            print(f"\r{' ' * shown}\r", end="", file=sys.stderr, flush=True)
