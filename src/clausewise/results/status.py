"""The statuses of steps, and how they add up."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Any

import numpy as np


class Status(StrEnum):
    """How a step, or a whole verification, has come out."""

    COMPUTED = "computed"
    PASS = "pass"
    FAIL = "fail"
    NOT_APPLICABLE = "not_applicable"
    OUT_OF_SCOPE = "out_of_scope"
    NOT_CHECKED = "not_checked"
    INCOMPLETE = "incomplete"  # of a whole verification only


WORST_FIRST = (
    Status.FAIL,
    Status.OUT_OF_SCOPE,
    Status.NOT_CHECKED,
    Status.INCOMPLETE,
    Status.NOT_APPLICABLE,
    Status.PASS,
    Status.COMPUTED,
)


def of_sweep(entries: Iterable[Status]) -> Status:
    """A swept check passes only if every entry does."""
    return min(set(entries), key=WORST_FIRST.index)


def overall(steps: Iterable[Status]) -> Status:
    """The status of a verification, from those of its steps."""
    found = set(steps)
    if Status.FAIL in found:
        return Status.FAIL
    if found & {Status.OUT_OF_SCOPE, Status.NOT_CHECKED}:
        return Status.INCOMPLETE
    return Status.PASS if Status.PASS in found else Status.COMPUTED


def severity(fails: Any, utilisation: Any, beta: Any = None, target: Any = None) -> Any:
    """The one ranking of checks, of entries and of rows: the greater, the worse.

    A failure goes before any pass, and an index stands beside a utilisation as target / index.
    """
    ratio = 0.0 if utilisation is None else utilisation
    if target is not None:
        ratio = np.where(beta > 1e-6, np.maximum(target, 0.01) / np.maximum(beta, 1e-6), 1e9 - beta)
    return np.where(fails, 10 + ratio, np.minimum(ratio, 9))
