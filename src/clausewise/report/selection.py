"""Which steps a report works out."""

from ..results.group import in_groups
from ..results.result import Result, Step
from ..results.status import Status


def worked_steps(result: Result, detail: str) -> list[Step]:
    """Those that the chosen detail shows, in the order of the report."""
    steps = [] if detail == "summary" else list(in_groups(result))
    if detail != "governing":
        return steps
    # Of the members of a group, one is worked if it governs a kind of check or does not pass.
    worst: dict[tuple[str, str, str | None], Step] = {}
    needed = {result.governing or ""}
    for step in steps:
        outer, _, own = step.name.partition("/")
        if step.is_check and step.kind != "checks":
            kind = outer, own.rpartition("/")[2], step.reference
            if _share(step) >= _share(worst.get(kind, step)):
                worst[kind] = step
        if step.status not in (Status.PASS, Status.COMPUTED) or step.least_margin or step.audit:
            needed.add(step.name)
    needed |= {step.name for step in worst.values()}
    passed_over = tuple(
        f"{step.name}/"
        for step in steps
        if step.kind == "checks"
        and step.group
        and step.status is Status.PASS
        and not any(f"{name}/".startswith(f"{step.name}/") for name in needed)
    )
    return [step for step in steps if not f"{step.name}/".startswith(passed_over)]


def _share(step: Step) -> float:
    return step.greatest_utilisation or 0.0
