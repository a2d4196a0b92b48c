"""What the recognition has found so far: for each formula, and for each cell."""

from attrs import Factory, define

from ....clause.trace import Message
from ....workbooks.values import Place
from ..outcomes import Compared, Fault
from .matches import Match
from .weighing import Judgement


@define
class Recognition:
    """The cells that were compared with a clause, and those at fault or under suspicion."""

    compared: dict[Place, Compared] = Factory(dict)
    faults: dict[Place, Fault] = Factory(dict)
    remarks: dict[Place, Message] = Factory(dict)
    suspected: set[Place] = Factory(set)  # whose remark stands against them, though they agree
    warnings: list[Message] = Factory(list)

    def suspect(self, place: Place, remark: Message) -> None:
        self.remarks[place] = remark
        self.suspected.add(place)


@define
class Judged:
    """The judgement of each group's first cell, which is the model for the others."""

    judgements: dict[Place, Judgement] = Factory(dict)
    models: dict[Place, Place] = Factory(dict)
    counterparts: dict[Place, dict[Place, Place]] = Factory(dict)

    def __contains__(self, place: Place) -> bool:
        return place in self.models

    def add(self, place: Place, model: Place, others: dict[Place, Place]) -> None:
        self.models[place], self.counterparts[place] = model, others

    def pop(self, place: Place) -> None:
        self.models.pop(place, None)

    def own(self, place: Place) -> tuple[Judgement, Match]:
        """With the match in the cell's own row."""
        judgement = self.judgements[self.models[place]]
        return judgement, judgement.comparison.match.moved(self.counterparts[place])
