"""Statuses and names as a report shows them."""

import re

from ..clause.trace import Figure, phrase
from ..expression.greek import LETTERS
from ..expression.parse import NAME
from ..expression.typeset import symbol
from ..language import Language
from ..results.doubts import Doubt
from ..results.status import Status
from ..units.printing import DIGITS
from .document import Badge, Inlines, Math, Tone

# The Greek letters whose names are no word of either language, nor of a distribution.
_GREEK = (
    "alpha|beta(?! distribution| rozdělení)|delta|epsilon|zeta|eta|theta|kappa|lambda|xi|rho|"
    "sigma|phi"
)
_NAME_IN_TEXT = re.compile(
    rf"(?<![\w/.\\-])([A-Za-z]+(?:_[A-Za-z0-9]+)+|{_GREEK}|\w+(?:/\w+)+)(?![\w/\\]|[.-]\w)"
)

OF_STEEL = re.compile(r"(bars|tendons)_(\d+)_(.+)")  # a figure of a section

_STATUSES: dict[Status, tuple[str, Tone]] = {
    Status.PASS: (phrase("pass"), "good"),
    Status.FAIL: (phrase("fail"), "bad"),
    Status.COMPUTED: (phrase("computed"), "plain"),
    Status.NOT_APPLICABLE: (phrase("not applicable"), "plain"),
    Status.OUT_OF_SCOPE: (phrase("out of scope"), "open"),
    Status.NOT_CHECKED: (phrase("not checked"), "open"),
    Status.INCOMPLETE: (phrase("incomplete"), "open"),
}


def badge(status: Status, _: Language) -> Badge:
    """The word and the colour of a status."""
    text, tone = _STATUSES[status]
    return Badge(_.word(text), tone)


def name_of(name: str) -> str | Math:
    """`f_cd` as a symbol, and `bending_at_midspan` as it stands."""
    head = name.partition("_")[0]
    is_symbol = (
        len(head) == 1
        or head in LETTERS
        or re.match(r"[MVN][xyz]_|(cot|tan|sin|cos)_(theta|alpha)", name)
    )
    fits = is_symbol and re.fullmatch(NAME, name) and len(name) < 30
    return Math(symbol(name)) if fits else name


def prose(text: str) -> list[str | Math]:
    """A sentence of ours, with its symbols set. A name in a group stands apart, to be set later."""
    found: list[str | Math] = []
    joins = False
    for number, piece in enumerate(_NAME_IN_TEXT.split(text)):
        shown = name_of(piece) if number % 2 else piece
        is_plain = isinstance(shown, str) and not (number % 2 and "/" in piece)
        if joins and is_plain:
            found[-1] = f"{found[-1]}{shown}"
        elif piece:
            found.append(shown)
        joins = is_plain and bool(piece or joins)
    return found


def doubt_text(doubt: Doubt, _: Language) -> Inlines:
    """What follows its place. The code is an English word, so only English shows it."""
    code = f" ({doubt.code})" * (_.code == "en")
    return [f"{code}: ", *prose(f"{'; '.join(map(_.message, doubt.messages))}.")]


def sentence(text: str) -> str:
    """With a capital, unless it starts with a symbol or a name."""
    is_word = re.match(r"[^\W\d_α-ω]+(?![\w/])", text) and not _NAME_IN_TEXT.match(text)
    return f"{text[0].upper() if is_word else text[0]}{text[1:]}."


def entry_text(name: str, _: Language) -> str:
    """The name of a sweep's entry, without the group before each swept input."""
    return re.sub(r"[^\s,]+/(?=\w+ = )", "", _.entry_name(name))


def rounded(figure: Figure, digits: int = DIGITS) -> Figure:
    """Of a computed value, which may end early by chance and so look like a typed one."""
    if not isinstance(value := figure.value, float):
        return figure
    whole = len(f"{abs(value):.0f}") if abs(value) < 1e7 else 0
    return Figure(float(f"{value:.{max(digits, whole)}g}"), figure.unit)


def key_of(key: str, _: Language) -> Inlines:
    """A parameter, a word, or a national choice such as `gamma_Q.B.road`."""
    head, *rest = key.split(".")
    if not re.fullmatch(NAME, head):
        return [_.word(key)]
    if steel := OF_STEEL.fullmatch(key):
        return [f"{_.word(steel[1])} {steel[2]}, ", *key_of(steel[3], _)]
    shown = name_of(head)
    words = (_.word(own) if name_of(own) != own else _spaced(own, _) for own in rest)
    qualifiers = prose(f" ({', '.join(words)})") if rest else []
    if isinstance(shown, Math):
        return [shown, *qualifiers]
    words_of_head = shown.replace("_", " ")
    is_words = head.islower() or _.word(words_of_head) != words_of_head
    return [*prose(_.word(words_of_head if is_words else shown)), *qualifiers]


def _spaced(key: str, _: Language) -> str:
    """`group_1` as words."""
    if (whole := _.word(key.replace("_", " "))) != key.replace("_", " "):
        return whole
    word, number = re.sub(r"_\d+$", "", key), re.search(r"_(\d+)$", key)
    return _.word(word.replace("_", " ")) + (f" {number[1]}" if number else "")


def counted(count: int) -> str:
    """A count, in groups of three digits from 10 000 on."""
    return f"{count:,}".replace(",", "\u00a0") if count >= 10_000 else str(count)
