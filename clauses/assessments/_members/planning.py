"""From the keys under `with` to the three steps of the set."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from clausewise.clause import InputError, Plan, choose, phrase, read_forces

from .account import account
from .checking import Names, check_members
from .combining import combine
from .descriptions import Inputs, read_descriptions
from .frame import Frame, frame_of, read_positive
from .load_cases import SERVICE, read_load_cases
from .patterns import assigned, listed
from .working import plan_working

_MOST_NAMED = 200  # members that have no section


@contextmanager
def _at(key: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.at(key) from None


def _flag(plan: Plan, key: str) -> bool | None:
    given, _ = plan.written(key), plan.take(key)
    return None if given is None else choose(given, (True, False), key)


def plan_members(plan: Plan) -> None:
    """The table is read at once, since its members and load cases settle what the keys mean."""
    options = {key: plan.take(key) for key in ("columns", "units", "sheet", "encoding")}
    if (decimal := plan.take("decimal", plan.decimal)) not in (None, ",", "."):
        raise InputError(f'decimal: found {decimal!r:.70}; write "," or "."')
    table = read_forces(plan.take("forces"), plan.path, decimal=decimal, **options)
    service, actions = _flag(plan, "service"), plan.take("actions")
    if service is False and "w_max" in plan.given:
        raise InputError("w_max asks for a check of cracks, and service = false for none; keep one")
    inputs = Inputs(plan)
    with _at("positive"):
        positive = read_positive(plan.take("positive"), table)
    with _at("members"):
        descriptions = read_descriptions(plan.take("members"), inputs, plan.take("phi_ef"))
    is_called_for = bool(plan.given.keys() & {"exposure", "w_max", "creep"}) or any(
        description.exposure for description in descriptions.values()
    )
    with _at("actions"):
        cases = read_load_cases(actions, table, in_service=service or is_called_for)
    is_called_for |= any(case.kind in SERVICE and not case.says for case in cases.values())
    frame = frame_of(
        table,
        cases,
        descriptions,
        positive,
        in_service=is_called_for if service is None else service,
        extremes_only=bool(_flag(plan, "extremes_only")),
    )
    with _at("work"):
        wanted = plan.take("work", [])
        patterns = dict.fromkeys(map(str, wanted if isinstance(wanted, list | tuple) else [wanted]))
        worked = list(assigned(patterns, frame.members, "member with a section"))
    names = Names(
        inputs.of("section"), inputs.of("l_0", "l_0z"), inputs.of("x"), inputs.of("phi_ef")
    )
    plan.step("forces", account, {"frame": plan.attach("table", frame)})
    plan.step("combinations", combine, {"frame": "forces"})
    plan.attach("names", names)
    lists = {key: given for key, given in names._asdict().items() if given}
    plan.step("members", check_members, {"loadings": "combinations", **lists})
    _list_gaps(plan, frame)
    plan.afterwards(partial(plan_working, given=set(plan.given), worked=worked))


def _list_gaps(plan: Plan, frame: Frame) -> None:
    if names := frame.unchecked:
        subject = listed(names, _MOST_NAMED)
        plan.not_covered(subject, phrase("no section is given; add one under members"))
    for force, subject in (
        ("N", phrase("axial force")),
        ("My", phrase("bending")),
        ("Vz", phrase("shear")),
        ("T", phrase("torsion")),
        ("Mz", phrase("bending about the upright axis")),
    ):
        if force not in frame.table.forces:
            plan.not_covered(subject, phrase("the table has no column for it"))
    for source in frame.table.sources:
        for heading in source.ignored:
            plan.not_covered(heading, phrase("this column of forces is ignored"))
    if not frame.in_service:
        plan.not_covered(
            phrase("stresses and cracks"), phrase("give the exposure class, as exposure")
        )
    plan.not_covered(phrase("anchorage and laps"), phrase("add steps of EN 1992-1-1 chapter 8"))
    if plan.structure != "building":
        plan.not_covered(phrase("fatigue"), phrase("add steps of EN 1992-1-1 6.8"))
