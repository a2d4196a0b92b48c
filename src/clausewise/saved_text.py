"""Text in the encodings that Windows programs save it in."""

import codecs
import re
import unicodedata

from .errors import InputError, quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SIGNS = "°±µ·×§–—„“”‚‘’‰€…\u00a0"
# What a file in each code page is likely to hold. Statistical detectors need far more text than
# the few accented letters of a title or a header.
_CODE_PAGES = {
    "Windows-1250": re.compile(f"[áčďéěíňóřšťúůýžäôľĺöüőűßąćęńśźż{_SIGNS}]|(?<![mn])ł", re.I),
    "Windows-1252": re.compile(
        f"[àâäåæçéêëîïñóôöúüûßíáãõœ{_SIGNS}]|(?<=[mnt])[²³]|\\bø|è(?=[a-z]{{1,3}}e\\b|s\\b)", re.I
    ),
    "ISO-8859-2": re.compile(f"[áčďéěíňóřšťúůýžäôľ{_SIGNS}]", re.I),
}


def decode(content: bytes) -> str:
    """The text in its most likely encoding."""
    return readings(content)[0][1]


def readings(content: bytes) -> list[tuple[str, str]]:
    """Each encoding that the content may be in, the likeliest first, with the text under it.

    There is more than one only for a code page, which a file does not declare.
    """
    marked = marked_encoding(content)
    if (text := _decoded(content, marked or "utf-8")) is not None:
        return [(marked or "utf-8", text)]
    found: dict[str, str] = {}
    for page in () if marked else _CODE_PAGES:
        if text := _decoded(content, page):
            found.setdefault(text, page)
    if not found:
        raise InputError("cannot read the file as text; save it as UTF-8")
    # A sort keeps the order of equals, which puts Czech first.
    return sorted(((page, text) for text, page in found.items()), key=_unlikeliness)


def marked_encoding(content: bytes) -> str | None:
    """The Unicode encoding that a byte-order mark or the zero bytes at the start show."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if marked is None and content[:200].count(0) > len(content[:200]) // 4:
        is_little = content[1:200:2].count(0) > content[:200:2].count(0)
        return "utf-16-le" if is_little else "utf-16-be"
    return marked


def is_code_page(encoding: str) -> bool:
    """Whether `readings` can only have guessed this encoding."""
    return encoding in _CODE_PAGES


def decode_as(content: bytes, encoding: str) -> str:
    """In an encoding that the user has named."""
    try:
        text = _decoded(content, encoding)
    except (LookupError, ValueError):
        raise InputError(
            f"there is no encoding {quoted(encoding)}; name one like Windows-1250 or UTF-8"
        ) from None
    if text is None:
        raise InputError(f"the file is not in {encoding}; name another encoding, or none")
    return text


def _decoded(content: bytes, encoding: str) -> str | None:
    try:
        text = content.decode(encoding)
    except UnicodeError:
        return None
    # Some programs end a file with Ctrl-Z, and joined files hold a mark in the middle.
    text = text.rstrip("\x1a\0").replace("\ufeff", "")
    if "\r" in text and "\r\r" not in text:  # far quicker than the pattern, on a long record
        text = text.replace("\r\n", "\n")
    text = re.sub("\r+\n|\r", "\n", text) if "\r" in text else text
    return None if re.search("[\0\x80-\x9f]", text) else unicodedata.normalize("NFC", text)


def _unlikeliness(reading: tuple[str, str]) -> float:
    page, text = reading
    likely = _CODE_PAGES[page].findall(text)
    # Where both pages give a likely letter, the Western one has matched its context too.
    return -len(likely) - 0.5 * sum(letter in "èØ" for letter in likely)
