"""Marks in an xlsx file: a style for each colour, and a comment with the box that shows it."""

import posixpath
import re
from collections.abc import Mapping
from xml.dom.minidom import Element, parseString
from zipfile import ZipFile

from ..tables.xlsx_parts import related_parts, sheet_parts, workbook_part
from .book import address
from .marks import Mark, add, elements, new_element
from .values import Place

_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_NO_RELATIONS = (
    '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>'
)
_TYPES = "application/vnd.openxmlformats-officedocument."
_NO_STYLES = (
    '<styleSheet xmlns="{}"><fonts><font/></fonts><fills><fill><patternFill patternType="none"/>'
    '</fill><fill><patternFill patternType="gray125"/></fill></fills><borders><border/></borders>'
    '<cellXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellXfs></styleSheet>'
)
# What must come after the comments' drawing in a sheet.
_LATER = ("legacyDrawingHF", "drawingHF", "picture", "oleObjects", "controls", "webPublishItems")
_LATER_STILL = ("tableParts", "extLst")
_NAMESPACES = (
    'xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office" '
    'xmlns:x="urn:schemas-microsoft-com:office:excel"'
)
_NO_BOXES = (
    f'<xml {_NAMESPACES}><o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="{{}}"/>'
    '</o:shapelayout><v:shapetype id="_x0000_t202" coordsize="21600,21600" o:spt="202" '
    'path="m,l,21600r21600,l21600,xe"><v:stroke joinstyle="miter"/>'
    '<v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype></xml>'
)
_BOX = (
    f'<v:shape {_NAMESPACES} id="clausewise_{{name}}" type="#_x0000_t202" fillcolor="#ffffe1" '
    'style="position:absolute;width:300pt;height:130pt;visibility:hidden"><v:textbox/>'
    '<x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/>'
    "<x:AutoFill>False</x:AutoFill><x:Row>{row}</x:Row><x:Column>{column}</x:Column>"
    "</x:ClientData></v:shape>"
)


def mark_xlsx(archive: ZipFile, marks: Mapping[Place, Mark]) -> dict[str, bytes]:
    """The parts that change, and the new ones."""
    package = _Package(archive)
    for number, (_, part, _) in enumerate(sheet_parts(archive)):
        if own := {place: mark for place, mark in marks.items() if place[0] == number}:
            package.mark_sheet(number, part, own)
    written = {name: root.toxml("utf-8") for name, root in package.roots.items()}
    declaration = b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
    return {name: declaration + xml for name, xml in written.items()} | package.drawings


class _Package:
    def __init__(self, archive: ZipFile) -> None:
        self.archive = archive
        self.roots: dict[str, Element] = {}
        self.drawings: dict[str, bytes] = {}
        self.coloured: dict[tuple[int, str], str] = {}  # the style with each old one and colour

    def root(self, name: str, empty: str = "") -> Element:
        if name not in self.roots:
            is_there = name in self.archive.namelist()
            root = parseString(self.archive.read(name) if is_there else empty).documentElement
            assert root is not None
            self.roots[name] = root
        return self.roots[name]

    def related(self, part: str, kind: str, new_name: str, content_type: str) -> tuple[str, str]:
        """The part of this kind that belongs to another, and its key if it is new."""
        for own, target in related_parts(self.archive, part).values():
            if own == kind and kind != "vmlDrawing":
                return target, ""
        folder, name = posixpath.split(part)
        listing = self.root(posixpath.join(folder, "_rels", f"{name}.rels"), _NO_RELATIONS)
        while new_name in self.archive.namelist():
            new_name = new_name.replace(".", "_.")
        key = f"clausewise{len(listing.childNodes)}"
        add(
            listing,
            "Relationship",
            {"Id": key, "Type": f"{_RELATIONS}/{kind}", "Target": f"/{new_name}"},
        )
        types = self.root("[Content_Types].xml")
        add(types, "Override", {"PartName": f"/{new_name}", "ContentType": _TYPES + content_type})
        return new_name, key

    def mark_sheet(self, number: int, part: str, marks: Mapping[Place, Mark]) -> None:
        sheet = self.root(part)
        colours = {address(place): mark.colour for place, mark in marks.items()}
        for row, line in enumerate(elements(elements(sheet, "sheetData")[0], "row")):
            for column, cell in enumerate(elements(line, "c")):
                if colour := colours.get(cell.getAttribute("r") or address((0, row, column))):
                    style = int(cell.getAttribute("s") or 0)
                    cell.setAttribute("s", self._style(style, colour, str(sheet.namespaceURI)))
        if comments := {place: mark.comment for place, mark in marks.items() if mark.comment}:
            self._add_boxes(number, part, self._add_comments(number, part, comments))

    def _style(self, old: int, colour: str, namespace: str) -> str:
        if not self.coloured:
            workbook = workbook_part(self.archive)
            name, _ = self.related(workbook, "styles", "xl/styles.xml", "spreadsheetml.styles+xml")
            self.styles = self.root(name, _NO_STYLES.format(namespace))
        if (old, colour) not in self.coloured:
            [fills], [formats] = elements(self.styles, "fills"), elements(self.styles, "cellXfs")
            pattern = add(add(fills, "fill"), "patternFill", {"patternType": "solid"})
            add(pattern, "fgColor", {"rgb": f"FF{colour}"})
            style = elements(formats, "xf")[old].cloneNode(True)
            assert style is not None
            style.setAttribute("fillId", str(len(elements(fills, "fill")) - 1))
            style.setAttribute("applyFill", "1")
            formats.appendChild(style)
            fills.setAttribute("count", str(len(elements(fills, "fill"))))
            formats.setAttribute("count", str(count := len(elements(formats, "xf"))))
            self.coloured[old, colour] = str(count - 1)
        return self.coloured[old, colour]

    def _add_comments(self, number: int, part: str, comments: Mapping[Place, str]) -> list[Place]:
        """Returns the cells that had none. The author's own comment stays, above ours."""
        name, _ = self.related(
            part, "comments", f"xl/findings{number}.xml", "spreadsheetml.comments+xml"
        )
        empty = (
            f'<comments xmlns="{self.root(part).namespaceURI}"><authors/><commentList/></comments>'
        )
        root = self.root(name, empty)
        [authors], [listed] = elements(root, "authors"), elements(root, "commentList")
        add(authors, "author", text="clausewise")
        author = str(len(elements(authors, "author")) - 1)
        known = {
            own.getAttribute("ref"): elements(own, "text")[0] for own in elements(listed, "comment")
        }
        for place, comment in comments.items():
            if text := known.get(address(place)):
                comment = f"\n\n{comment}"
            else:
                text = add(
                    add(listed, "comment", {"ref": address(place), "authorId": author}), "text"
                )
            add(add(text, "r"), "t", {"xml:space": "preserve"}, comment)
        return [place for place in comments if address(place) not in known]

    def _add_boxes(self, number: int, part: str, places: list[Place]) -> None:
        sheet = self.root(part)
        if present := elements(sheet, "legacyDrawing"):
            key = next(value for own, value in present[0].attributes.items() if own.endswith(":id"))
            name = related_parts(self.archive, part)[key][1]
            drawing = self.archive.read(name)
        else:
            name, key = self.related(
                part, "vmlDrawing", f"xl/drawings/findings{number}.vml", "vmlDrawing"
            )
            drawing = _NO_BOXES.format(500 + number).encode()
            link = new_element(
                sheet, "legacyDrawing", {"xmlns:related": _RELATIONS, "related:id": key}
            )
            later = elements(sheet, *_LATER, *_LATER_STILL, "AlternateContent")
            after_the_cells = sheet.childNodes[
                sheet.childNodes.index(elements(sheet, "sheetData")[0]) :
            ]
            sheet.insertBefore(link, next((own for own in later if own in after_the_cells), None))
        boxes = "".join(_BOX.format(name=address(p), row=p[1], column=p[2]) for p in places)
        # Excel's own drawings are not always well-formed XML, so they are not parsed.
        self.drawings[name] = re.sub(rb"(?=</xml>\s*$)", lambda _: boxes.encode(), drawing, count=1)
