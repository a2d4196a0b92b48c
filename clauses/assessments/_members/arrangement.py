"""Whether the forces of the load cases bear out how they are said to act together."""

from itertools import combinations

import numpy as np

from clausewise.clause import doubt, phrase, warn

from ...en1990.kinds import load_group, nature
from .frame import ACTIONS, MY, VZ, Frame, N
from .patterns import listed
from .places import Places
from .search import Floats

_LOAD_MODEL_1 = ("traffic TS", "traffic UDL")
_LEAST_FREQUENT = 1 / 3  # of a part of load model 1; the least recommended psi_1 is 0.4
_OPPOSITE = -0.95  # the cosine between the forces of two load cases
_LEFT_OVER = 0.05  # of a load case, after its mirror image is added
_TO_KN_AND_KNM = np.array([1e-3, 1e-3, 1e-3, 1e-6, 1e-6, 1e-6])


def doubt_arrangement(frame: Frame) -> None:
    """Finds load cases that are apart and belong together, and the reverse."""
    if (places := frame.places.get(ACTIONS)) is not None:
        _check_horizontal_traffic(frame, places)
        _check_opposites(frame, places)


def _check_horizontal_traffic(frame: Frame, places: Places) -> None:
    """Programs export braking alone, but gr2 excludes gr1a and so needs its own vertical loads."""
    cases = [frame.cases[slot.case] for slot in places.slots]
    vertical = [n for n, case in enumerate(cases) if case.kind in _LOAD_MODEL_1]
    horizontal = [n for n, case in enumerate(cases) if case.kind == "traffic gr2"]
    joined = {cases[n].group for n in vertical} - {""}
    if not vertical or not horizontal or any(cases[n].group in joined for n in horizontal):
        return
    of_gr1a, of_gr2 = (_peaks(frame, places, slots) for slots in (vertical, horizontal))
    # Vertical loads show in the axial force of piers, and in the moment of beams.
    force = N if of_gr1a[:, N].max() > of_gr1a[:, VZ].max() else MY
    carries = of_gr1a[:, force] > of_gr1a[:, force].max() / 2
    is_bare = of_gr2[carries, force] < _LEAST_FREQUENT * of_gr1a[carries, force]
    doubt(
        carries.any() and is_bare.all(),
        "left_out",
        "the group gr2 ({names}) has hardly any vertical load, and never acts with gr1a; add the "
        "frequent load model 1 to it, or give it and the load cases of gr1a one group",
        names=listed(list(dict.fromkeys(cases[n].name for n in horizontal))),
    )


def _peaks(frame: Frame, places: Places, slots: list[int]) -> Floats:
    """By member and force, the greatest size in any of the slots."""
    sizes = np.abs(places.middle[:, slots])
    if places.spread is not None:
        sizes += places.spread[:, slots]
    peaks = np.zeros((len(frame.names), sizes.shape[-1]))
    np.maximum.at(peaks, frame.members_at(places), sizes.max(axis=1))
    return peaks


def _check_opposites(frame: Frame, places: Places) -> None:
    """In many programs a load group holds alternatives, while ours adds its load cases up."""
    groups: dict[tuple[str, str], dict[str, Floats]] = {}
    for n, slot in enumerate(places.slots):
        case = frame.cases[slot.case]
        is_added = case.group and nature(case.kind) == "variable" and not load_group(case.kind)
        if is_added and not slot.variant:
            forces = (places.middle[:, n] * _TO_KN_AND_KNM).ravel()
            groups.setdefault((case.group, case.kind), {})[case.name] = forces
    text = phrase(
        "{names} act against each other, and their group adds them up; if they are alternatives, "
        "write excludes in the place of group"
    )
    for group in groups.values():
        opposed: list[str] = []
        any_cancel = False
        for (name, one), (other_name, other) in combinations(group.items(), 2):
            size = np.linalg.norm(one)
            if one @ other < _OPPOSITE * size * np.linalg.norm(other):
                opposed += [name, other_name]
                any_cancel |= bool(np.linalg.norm(one + other) < _LEFT_OVER * size)
        if opposed:
            names = listed(list(dict.fromkeys(opposed)))
            doubt(any_cancel, "left_out", text, names=names)
            # The parts of one action may also oppose each other, as those of temperature do.
            warn(not any_cancel, text, names=names)
