"""Random numbers in cache-sized chunks, each with a stream of its own.

A result therefore depends on the seed alone, and not on the number of threads.
"""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from typing import TypeVar

import numpy as np

from ..threads import cores

_T = TypeVar("_T")
_CHUNKS_AT_ONCE = 128


def generator(seed: int, *stream: int) -> np.random.Generator:
    """The random numbers of one stream of a seed."""
    return np.random.Generator(np.random.SFC64(np.random.SeedSequence(seed, spawn_key=stream)))


def chunk_size(dimension: int) -> int:
    """How many samples of so many variables are evaluated at once."""
    return max(2048, min(32768, 262144 // dimension))


def in_chunks(
    work: Callable[[int, int], _T], samples: int, size: int, *, threads: bool
) -> Iterator[_T]:
    """The results of work(chunk's number, its size), in order."""
    count = -(-samples // size)

    def one(number: int) -> _T:
        return work(number, min(size, samples - number * size))

    if not threads or count < 4 or cores() == 1:
        yield from map(one, range(count))
        return
    context = copy_context()
    with ThreadPoolExecutor(cores()) as pool:
        for first in range(0, count, _CHUNKS_AT_ONCE):
            numbers = range(first, min(count, first + _CHUNKS_AT_ONCE))
            yield from pool.map(lambda number: context.copy().run(one, number), numbers)
