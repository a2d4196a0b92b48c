"""What a file offers to the columns of a table, and what it keeps to itself."""

from collections.abc import Iterator

from ..clause.annex import RECOMMENDED
from ..clause.sections.layout import Key
from ..clause.sections.variants import losses
from ..clause.sets import CheckSet
from ..engine.model import Model, Scope
from ..engine.values import is_choice
from ..sources.documents import Loaded, load_checks
from ..steps.random.random_input import RandomInput
from ..steps.section_input import SectionInput
from .matching import Names
from .table import Target


def names_in(loaded: Loaded, scope: Scope) -> Names:
    """`scope` is the file's own evaluation."""
    targets = {name_of(target): target for target in _targets(scope.model, scope)}
    arguments = {a.name for outcome in scope.outcomes.values() for a in outcome.account.arguments}
    # A column "structure" is most likely the structure's name.
    settings = (arguments | {"national_annex", "generation"}) - {"structure"}
    fixed = scope.model.entries.keys() - targets.keys()
    return Names(targets, fixed, settings, _keys_of_sets(loaded), _fixed_words(loaded, scope.model))


def name_of(target: Target) -> str:
    """As a column is headed, without its unit."""
    return target.name if target.key == "value" else f"{target.name}.{target.key}"


def _keys_of_sets(loaded: Loaded) -> set[str]:
    steps = loaded.document["steps"].values()
    named = (step["checks"] for step in steps if "checks" in step)
    sets = (load_checks(one, folder=loaded.folder) for one in named)
    keys = {k for one in sets if isinstance(one, CheckSet) for k in (*one.required, *one.optional)}
    return keys - {"section"}  # Such a column most likely names the row.


def _fixed_words(loaded: Loaded, model: Model) -> dict[str, str]:
    words = {"national_annex": str(loaded.document.get("national_annex", RECOMMENDED))}
    for name, entry in model.entries.items():
        if isinstance(entry.node, SectionInput) and not entry.group:
            layout = entry.node.layout
            surfaces = [Key(place, "surface").name for place in ("", *layout.places)]
            # A column loses nothing with the words that the checks assume, or with better ones.
            own = dict.fromkeys(surfaces, "ribbed")
            own |= {"tensioning": "post-tensioned", "links_ductility": "B"}
            own |= {"shape": layout.shape, **layout.words}
            words |= {f"{name}.{key}": word for key, word in own.items()}
    return words


def _targets(model: Model, scope: Scope) -> Iterator[Target]:
    for name, entry in model.entries.items():
        value = scope.measure(name)
        if entry.group:
            continue
        if isinstance(entry.node, RandomInput | SectionInput):
            figures = {key: operand.measure(scope) for key, operand in entry.node.operands.items()}
            yield from (
                Target(name, key, measure.unit) for key, measure in figures.items() if measure
            )
            if isinstance(entry.node, SectionInput):
                yield from (Target(name, key.name, key.unit) for key in losses(entry.node.layout))
        elif not entry.is_step and value is not None:
            yield Target(name, "value", None if is_choice(value) else value.unit)
