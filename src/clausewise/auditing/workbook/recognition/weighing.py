"""Whether a difference from a clause is sure enough to be held against a cell."""

import re
from collections.abc import Mapping
from typing import Literal

from attrs import frozen

from ....clause.trace import Message, message
from ....results.findings import Slip
from ....workbooks.syntax import Constant, walk
from ....workbooks.values import Place
from ..checks import Check
from ..vocabulary import key_of
from .comparison import Comparison, Fit
from .explanations import Explanation
from .guards import is_mended_later
from .targets import Target, named_targets, with_a_letter_less

_MOST_CAUTIOUS = 0.85  # Lower still, the factor of concrete is the likelier cause.
# Codes with the same symbols and other constants, or for other materials.
_OTHER_CODES = re.compile(
    r"\b(?:ACI|AASHTO|AISC|ASCE|KDS|KCI|CSA|SIA|NBR|NZS|SANS|BAEL)\b|\b(?:EN ?199|EC ?)[3569]\b"
    r"|\b(?:AS|IS|BS|GB|SP) ?\d{3,5}\b|\bDIN ?1045|\b[ČC]SN ?73 ?(?:12|6206)"
)


@frozen(eq=False)
class Judgement:
    """suspected: it differs, if its symbol means the clause's. A later cell may tell."""

    verdict: Literal["agrees", "differs", "suspected", "unsure"]
    comparison: Comparison
    text: Message | None = None  # the cause, or a remark
    slip: Slip = "formula"
    more: tuple[Message, ...] = ()  # further causes
    is_explained: bool = True  # or else it may be another method, where it differs
    tolerance: float = 0.0  # for the rounded constants in it


def weighed(said: Explanation, checks: Mapping[Place, Check], *, is_named: bool) -> Judgement:
    """`is_named`: the cell has the very symbol of what it is compared with."""
    found = said.comparison
    cells, target = found.trial.cells, found.match.target
    if follows_another_code(cells.text, target) or is_mended_later(found, checks):
        return Judgement("unsure", found)
    if said.kind in ("meant", "unsure"):
        return Judgement("unsure", found, said.text if said.is_worth_telling else None)
    remark = message("it resembles {reference}, but {inner}", reference=target.clause.reference)
    unsure = Judgement("unsure", found, remark.around(said.text))
    is_proven = found.fit is Fit.PARTIAL
    if not is_proven and said.slip != "argument" and _is_an_unnamed_edition(found):
        return unsure
    if said.slip == "factor" and _is_a_cautious_variant(found):
        return unsure
    if is_proven and said.slip == "limit":
        # A look-up keeps its value in a trial, though the inputs that it follows are varied.
        looked_up = (cell for cell in found.variation.held if cell in cells.shapes)
        if any(cells.rests_on(cell, set(found.variation.varied)) for cell in looked_up):
            return unsure
        # A sheet may list the combinations one by one.
        if target.takes_actions and not cells.is_read(found.place):
            return Judgement("unsure", found)
    if not (is_proven or is_named or said.slip in ("argument", "unit")):
        return unsure
    # One cell times a number is a rule of thumb, unless it is a strength or the like.
    is_bare = said.slip == "factor" and len(found.match.cells) == 1 and not target.role.level
    is_bare = is_bare and len(list(walk(cells.tree(found.place) or Constant(None)))) <= 3
    is_sure = is_proven or (target.is_distinctive and not is_bare)
    return Judgement(
        "differs" if is_sure else "suspected",
        found,
        said.text,
        said.slip,
        said.more,
        said.is_worth_telling or said.slip != "limit",
    )


def _is_an_unnamed_edition(found: Comparison) -> bool:
    """A later edition that the workbook does not name, of what the first edition has too."""
    cells, standard = found.trial.cells, found.match.target.clause.standard
    if not standard.later_edition or standard.edition[:4] in cells.years:
        return False
    rivals = named_targets(cells.label(found.place).key)
    return any(not rival.clause.standard.later_edition for rival in rivals)


def _is_a_cautious_variant(found: Comparison) -> bool:
    """f_ywd is held against the clause for f_yd, but may be set lower, as at 0.8 f_yk."""
    target, key = found.match.target, found.trial.cells.label(found.place).key
    is_a_variant = key_of(target.symbol) in with_a_letter_less(key)
    is_lower = target.role.side == "resistance" and found.own[0] < found.expected[0]
    return bool(is_a_variant and is_lower and found.own[0] > _MOST_CAUTIOUS * found.expected[0])


def follows_another_code(text: str, target: Target) -> bool:
    """Whether the workbook's text names another code, and not the target's standard."""
    return bool(_OTHER_CODES.search(text)) and not names_the_standard(text, target)


def names_the_standard(text: str, target: Target) -> bool:
    """Whether the workbook's text has the name of the target's standard, or an alias."""
    standard = target.clause.standard
    names = (name.partition("-")[0] for name in (standard.name, *standard.aliases))
    patterns = (r"\s?".join(map(re.escape, name.split())) for name in names)
    return bool(re.search("|".join(patterns), text))
