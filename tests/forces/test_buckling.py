"""A member buckles under the greatest forces of one combination, wherever each of them acts."""

from itertools import product

import numpy as np
import pytest

import clausewise
from clausewise import Action, Q
from clausewise.clauses import en1990
from support.members import BEAM, checked, parts, table

LENGTHS = {"l_0": "9 m", "l_0z": "6 m", "phi_ef": 1}
COLUMN = {"*": {"section": "beam", **LENGTHS}}
DESIGN = {"*": "design combination"}


def column(*rows, actions=DESIGN, members=COLUMN, **keys):
    """Each row has x, the load case, N, My and Mz."""
    rows = [("C", x, case, N, 0, My, Mz) for x, case, N, My, Mz in rows]
    return checked(table(*rows, more=["Mz [kNm]"]), actions, members, **keys)


def of_the_section(N, My, Mz):
    forces = {"N_Ed": Q(N, "kN"), "M_Ed": Q(My, "kNm"), "Mz_Ed": Q(Mz, "kNm")}
    found = clausewise.checks("concrete section", section=BEAM, **forces, **LENGTHS)
    return np.max(found.steps["buckling"].utilisation)


def test_the_forces_of_two_ends_act_together():
    found = column((0, "CO", 3500, 0, 60), (4, "CO", 3200, -200, 0))
    assert found.steps["f/C/buckling"].utilisation == pytest.approx(of_the_section(3500, -200, 60))
    assert parts(found, "C/buckling", "at", "Mz_at", "N_at") == (4, 0, 0)


def test_the_forces_of_two_combinations_do_not():
    rows = [(0, "A", 1500, 0, 60), (4, "A", 1500, 0, 0), (0, "B", 900, 0, 0), (4, "B", 900, 200, 0)]
    alone = max(of_the_section(1500, 0, 60), of_the_section(900, 200, 0))
    assert column(*rows).steps["f/C/buckling"].utilisation == pytest.approx(alone)


def test_says_what_it_cannot_pair():
    def unpaired(*rows, **keys):
        return [gap.subject for gap in column(*rows, **keys).not_covered if "Mz" in gap.subject]

    ends = [(0, "A", 1500, 0, 60), (4, "A", 1500, 200, 0)]
    assert unpaired(*ends) == []
    [said] = unpaired(ends[0], (4, "B", 1500, 200, 0), extremes_only=True)
    assert "different extremes" in said
    zones = [{"from": "0 m", "to": "1 m", "section": "weak"}]
    [said] = unpaired(*ends, members={"C": COLUMN["*"] | {"zones": zones}})
    assert "different zones" in said


@pytest.mark.parametrize("seed", range(2))
def test_finds_the_worst_pairing_of_the_full_list(seed):
    random, kinds = np.random.default_rng(seed), {"G": "permanent", "Q": "imposed B", "W": "wind"}
    forces = random.normal(0, (0, 50, 15), (4, 3, 3))  # by place, load case and force
    forces[:, :, 0] = (900, 400, -150)
    rows = [(x, case, *forces[x, n]) for x in range(4) for n, case in enumerate(kinds)]
    actions = [Action(kind, 1, name=name) for name, kind in kinds.items()]
    sets = en1990.factor_sets(en1990.fundamental_combination, actions)
    combined = np.array([list(one.factors.values()) for one in sets]) @ forces
    pairs = [
        (*combined[i, n, :2], combined[j, n, 2])
        for i, j, n in product(range(4), range(4), range(len(sets)))
    ]
    ours = column(*rows, actions=kinds).steps["f/C/buckling"].utilisation
    assert ours == pytest.approx(of_the_section(*np.array(pairs).T), rel=1e-3)


def test_a_buckling_length_needs_an_axial_force():
    forces = table(("C", 0, "CO", 0, 0, 50))
    del forces["N [kN]"]
    assert [doubt.code for doubt in checked(forces, DESIGN, COLUMN).doubts] == ["left_out"]
