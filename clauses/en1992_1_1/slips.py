"""Arguments that are plausible one by one, but not together."""

from typing import Any

from clausewise.clause import MPa, doubt, mm, recording

_PLATE = 50 * mm


def doubt_design_strength(f_cd: Any, f_ck: Any) -> None:
    """Doubts an f_cd above even the mean strength that goes with f_ck."""
    if f_ck is not None and recording():
        doubt(
            f_cd > f_ck + 8.01 * MPa,  # The mean strength may stand for f_cd, as in ECoV.
            "implausible",
            "f_cd is above f_ck; check that both belong to the same concrete",
        )


def doubt_steel_plate(A_sw: Any, s: Any) -> None:
    """Doubts more links than a web could hold."""
    if recording():
        doubt(
            A_sw / s > _PLATE,
            "implausible",
            "the links amount to a steel plate over 50 mm thick; check the units",
        )


def doubt_links(A_sw: Any, s: Any, b_w: Any) -> None:
    """For a clause that also doubts a steel plate, as (6.8) does: one slip raises one doubt."""
    if recording():
        doubt(
            (A_sw > 0.1 * s * b_w) & (A_sw / s <= _PLATE),
            "implausible",
            "the links take up over a tenth of the web; check the units of A_sw, s and b_w",
        )


def doubt_concrete_area(A_c: Any, b_w: Any, d: Any) -> None:
    """Too small an area overrates the help of compression, and too great a one hides tension."""
    if A_c is not None and recording():
        doubt(
            (A_c < 0.5 * b_w * d) | (A_c > 100 * b_w * d),
            "implausible",
            "A_c is under half of b_w d, or over 100 times it; check that all three belong to "
            "the same section",
        )
