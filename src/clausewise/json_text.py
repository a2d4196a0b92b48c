"""A verification file written as JSON, as other programs do."""

import json
from decimal import Decimal
from typing import Any

from .errors import InputError, quoted
from .toml_text import with_floats


def read_json(text: str) -> dict[str, Any]:
    """Its content. A null counts as left out, and a key that stands twice is refused."""

    def once_each(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for key, value in pairs:
            if key in found:
                raise InputError(f"the key {quoted(key)} stands twice; keep one")
            found[key] = value
        return {key: value for key, value in found.items() if value is not None}

    try:
        document: dict[str, Any] = with_floats(
            json.loads(text, parse_float=Decimal, object_pairs_hook=once_each)
        )
    except json.JSONDecodeError as error:
        raise InputError(f"not valid JSON: {error}; correct it") from None
    except InputError:
        raise
    except (RecursionError, ValueError, ArithmeticError):
        raise InputError(
            "the file nests too deeply, or holds an endless number; simplify it"
        ) from None
    return document
