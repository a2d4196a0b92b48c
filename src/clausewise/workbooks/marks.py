"""A mark on a cell, and what writing one into a file's XML needs."""

from typing import NamedTuple
from xml.dom.minidom import Element, Node


class Mark(NamedTuple):
    """The colour of a cell in the marked copy, and its comment."""

    colour: str  # as RRGGBB
    comment: str


def elements(parent: Node, *names: str) -> list[Element]:
    """Its children with one of these names, whatever their prefix."""
    found = (child for child in parent.childNodes if isinstance(child, Element))
    return [child for child in found if child.localName in names]


def new_element(like: Element, name: str, attributes: dict[str, str] | None = None) -> Element:
    """A name with no prefix takes that of `like`."""
    assert like.ownerDocument is not None
    prefix = f"{like.prefix}:" if like.prefix and ":" not in name else ""
    element = like.ownerDocument.createElementNS(like.namespaceURI, prefix + name)
    for key, value in (attributes or {}).items():
        element.setAttribute(key, value)
    return element


def add(
    parent: Element, name: str, attributes: dict[str, str] | None = None, text: str = ""
) -> Element:
    """Appends a new element to its parent, and returns it."""
    assert parent.ownerDocument is not None
    element = parent.appendChild(new_element(parent, name, attributes))
    if text:
        element.appendChild(parent.ownerDocument.createTextNode(text))
    return element
