"""Partial factors that the user gives to a set in place of the annex's."""

import numpy as np

from clausewise.clause import Plan, phrase

# The factor of the steel is left out, since 1.0 is its value in an accident.
_ABOVE_ONE = ("gamma_G", "gamma_Q", "gamma_c")


def tell_of_factors_of_one(plan: Plan) -> None:
    """They serve a study with mean values, so they are no slip; but a pass must not hide them."""
    if given := [key for key in _ABOVE_ONE if key in plan.given]:
        plan.not_covered(
            phrase("the safety that the partial factors add"),
            phrase("gamma_G, gamma_Q or gamma_c is given as 1 or less"),
            when=lambda results: any(np.any(results.value(key) <= 1) for key in given),
        )
