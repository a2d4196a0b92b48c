"""The words of Czech and German labels in English, so that they can meet a symbol's meaning."""

import re
from functools import lru_cache

from ..tables.sheet import folded

# Each English word, with the Czech and German stems for it. A German stem may end a compound.
_STEMS = {
    "accidental": r"mimoradn|aussergewohnl",
    "area": r"\bploch|flache",
    "bridge": r"\bmost(?:u|ni\w*|ovk\w*|y)?\b|\blavk|bruck|\btraffic|\bdoprav|verkehr|\blm ?7?1\b",
    "characteristic": r"charakteristi",
    "compressive": r"\btlak|druck|\bcompress",
    "concrete": r"\bbeton(?!stahl|ars)",
    "cover": r"\bkryti|deckung",
    "crack": r"\btrhlin|\briss|\bcrack",
    "depth": r"\bvysk|hohe|\btloustk|dicke|\bheight|\bthickness",
    "design": r"\bnavrhov|\bvypoctov|bemessung",
    "diameter": r"\bprumer(?!n)|durchmesser",
    "effective": r"\bucinn|\bnutzhohe|\bwirksam",
    "factor": r"\bsoucinitel|beiwert|faktor",
    "frequent": r"\bcast(?:a|e|y|ou)\b|haufig",
    "lever": r"\bramen|hebelarm",
    "links": r"\btrmin|bugel|\bstirrup|\blink\b",
    "mean": r"\bstredni|\bprumern|\bmittel|\bmittler",
    "modulus": r"modul",
    "overall": r"\bcelkov|\bgesamt|\btotal|\bheight|\bthickness|\btloustk|dicke",
    "partial": r"\bdilci|teilsicherheit",
    "quasi": r"\bkvazi",
    "reinforcement": r"\bvyztuz|bewehrung|stahl|\bocel|\bsteel|\bbars?\b|\brebar",
    "seismic": r"\bsei[sz]m|erdbeben|earthquake",
    "serviceability": r"pouzitelnost|gebrauchstaug|\bsls\b|\bmsp\b|\bgzg\b|\bquasi|\bkvazi",
    "spacing": r"\broztec|\bvzdalenost|abstand",
    "strength": r"\bpevnost|festigkeit|\bkluzu|streckgrenze",
    "stress": r"\bnapeti|spannung",
    "tensile": r"\btah|\btazen|\bzug|\btension",
    "utilisation": r"\bvyuziti|ausnutzung|auslastung|\butili[sz]|\bunity check",
    "web": r"\bstojin|\bsteg",
    "width": r"\bsirk|breite|\bbreadth",
    "yield": r"\bkluzu|streckgrenze",
}
_PATTERNS = {word: re.compile(rf"\b{word}|{stems}") for word, stems in _STEMS.items()}


@lru_cache(maxsize=4096)
def english_words(text: str) -> frozenset[str]:
    """Those of the glossary that the text holds, in any of the three languages."""
    plain = folded(text)
    return frozenset(word for word, pattern in _PATTERNS.items() if pattern.search(plain))
