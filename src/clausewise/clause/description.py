"""A clause as the catalogue describes it."""

import json
from collections.abc import Iterator
from typing import Any

from attrs import evolve, frozen

from ..expression.text import to_text
from ..expression.tree import Name
from .annex import STRUCTURES, find_annex
from .definition import Clause
from .national_choices import read_national
from .parameters import OF_THE_CALCULATION, REQUIRED, National, Parameter
from .roles import Role
from .standard import Basis
from .trace import figure, phrase
from .working import AnyClause, result_role, signature_of, statements_of

BASIS_MEANINGS = {
    Basis.TEXT: phrase("checked against the standard's own text"),
    Basis.SECONDARY: phrase("checked against secondary sources, not the standard's own text"),
    Basis.UNCONFIRMED: phrase("unconfirmed: compare it with the standard before relying on it"),
}


@frozen
class ParameterDescription:
    """One parameter, in the words that `clausewise explain` prints."""

    name: str
    meaning: str
    takes: str  # number, samples, choice, actions, influence line, section, sections or attachment
    unit: str | None  # one that fits; None for any, the same for all such parameters
    range: str
    options: tuple[Any, ...]
    required: bool
    default: str
    role: str = ""  # in words, such as "design value, resistance"
    plausible: str = ""  # such as "20 mm to 25 m"; our own judgement, and not the standard's

    @property
    def accepts(self) -> str:
        if self.options:
            return ", ".join(
                str(o).lower() if isinstance(o, bool) else str(o) for o in self.options
            )
        unit = "any unit" if self.unit is None else self.unit or "number"
        return {"samples": f"a list, {unit}", "number": unit}.get(self.takes, self.takes)

    @property
    def if_left_out(self) -> str:
        return "required" if self.required else self.default or "optional"


@frozen
class Formula:
    """One line of a clause's body, and the condition `when` it applies."""

    symbol: str  # empty for a condition of validity
    text: str
    when: str  # the case in which the line applies
    is_arithmetic: bool
    reason: str


@frozen
class Description:
    """All that the catalogue says of one clause."""

    reference: str
    title: str
    standard: str
    edition: str
    basis: Basis
    errata: tuple[str, ...]
    remarks: str
    symbol: str
    gives: str
    unit: str | None
    empirical: bool
    parameters: tuple[ParameterDescription, ...]
    formulas: tuple[Formula, ...]
    step: str
    role: str = ""  # of the result, as far as it does not depend on the arguments


def describe(clause: AnyClause) -> Description:
    """A clause's entry in the catalogue, from its signature, docstring and source."""
    signature = signature_of(clause)
    parameters = tuple(_parameter(p, signature.edition) for p in signature.parameters.values())
    unit = signature.result.unit if signature.result else None
    return Description(
        clause.reference,
        clause.title,
        clause.standard.title,
        clause.standard.edition,
        clause.basis,
        tuple(erratum.text for erratum in clause.errata),
        " ".join(signature.remarks.partition("\n")[2].split()),
        clause.symbol,
        signature.gives,
        unit.text if unit else None,
        clause.empirical,
        parameters,
        tuple(dict.fromkeys(_formulas(clause))),
        _step(clause, parameters),
        _in_words(result_role(clause)),
    )


def _formulas(clause: AnyClause) -> Iterator[Formula]:
    """The clause's own lines, and the limits of the clauses that it calls."""
    for statement in statements_of(clause):
        symbol, when, called = statement.symbol, " and ".join(statement.when), statement.called
        if symbol.startswith("_") or statement.formula == Name(symbol):
            continue
        names = ", ".join(name for name in statement.names if not name.startswith("_"))
        source = f", from {names}" if names else ""
        if statement.formula:
            text = to_text(statement.formula)
        elif not symbol:
            text = statement.code
        elif isinstance(called, Clause):
            text = f"by {called.reference}{source}"
            yield from (
                evolve(f, when=when) for f in _formulas(called) if not f.symbol and not f.when
            )
        elif called is read_national:
            text = "a national choice"
        else:
            text = f"{'by the table' if statement.is_table else 'by a procedure'}{source}"
        yield Formula(symbol, text, when, statement.formula is not None, statement.reason)


def _parameter(parameter: Parameter, edition: str) -> ParameterDescription:
    kind = parameter.kind
    return ParameterDescription(
        parameter.name,
        parameter.meaning,
        parameter.takes,
        kind.unit.text if kind and kind.unit else None,
        kind.range.format(parameter.name) if kind else "",
        parameter.options,
        parameter.default is REQUIRED,
        _default(parameter, edition),
        _in_words(parameter.role),
        " to ".join(str(figure(end.magnitude, end.unit)) for end in parameter.plausible or ()),
    )


def _in_words(role: Role) -> str:
    words = (
        role.meaning,
        role.level and f"{role.level} value",
        role.side,
        role.limit_state and f"{role.limit_state} limit state",
        {1: "farthest from zero", -1: "nearest to zero"}.get(role.extreme),
    )
    return ", ".join(filter(None, words))


def _default(parameter: Parameter, edition: str) -> str:
    default = parameter.default
    if default is REQUIRED or default is None:
        return ""
    if default is OF_THE_CALCULATION:
        return "that of the calculation"
    if isinstance(default, National):
        recommended = find_annex(None).of_edition(edition)
        found = {s: recommended.find(default.key, s) for s in STRUCTURES[:2]}
        values = {
            structure: str(choice.record.figure) for structure, choice in found.items() if choice
        }
        if len(set(values.values())) == 1:
            return f"national choice, recommended {next(iter(values.values()))}"
        return "national choice, recommended " + ", ".join(
            f"{v} for a {s}" for s, v in values.items()
        )
    unit = parameter.kind.unit if parameter.kind else None
    return str(figure(default, unit) if unit else figure(default))


def _step(clause: AnyClause, parameters: tuple[ParameterDescription, ...]) -> str:
    """Its values are dots, so that a pasted step cannot compute with numbers nobody chose."""
    given = ", ".join(f"{p.name} = {_placeholder(p)}" for p in parameters if p.required)
    is_check = signature_of(clause).gives in ("check", "holds")
    lines = [
        f"[steps.{'check' if is_check else clause.symbol}]",
        f"clause = {json.dumps(clause.reference, ensure_ascii=False)}",
    ]
    return "\n".join(lines + [f"with = {{ {given} }}"] * bool(given))


def _placeholder(parameter: ParameterDescription) -> str:
    one = f'"... {parameter.unit}"' if parameter.unit else '"..."'
    return f"[{one}, {one}]" if parameter.takes in ("samples", "actions", "sections") else one
