"""Some places of a loading, whether the table lists them or they are derived from those it does."""

from typing import NamedTuple

import numpy as np

from .places import Places
from .search import Floats, Indices


class Stations(NamedTuple):
    """`low` and `high` are the least and the greatest combined forces at each place."""

    places: Places
    member: Indices
    low: Floats
    high: Floats

    def taken(self, some: Indices) -> "Stations":
        places = self.places
        spread = None if places.spread is None else places.spread[some]
        own = Places(places.row[some], places.slots, places.middle[some], spread)
        return Stations(own, self.member[some], self.low[some], self.high[some])

    def joined(self, other: "Stations") -> "Stations":
        """Both, member by member. They are of one loading."""

        def both(name: str) -> Floats:
            return np.concatenate([getattr(one.places, name) for one in (self, other)])

        spread = None if self.places.spread is None else both("spread")
        places = Places(both("row").astype(np.intp), self.places.slots, both("middle"), spread)
        low, high = np.vstack([self.low, other.low]), np.vstack([self.high, other.high])
        every = Stations(places, np.append(self.member, other.member), low, high)
        return every.taken(np.argsort(every.member, kind="stable"))
