"""JSON, parsed so that a number used as a name stays as typed and a fault names its line."""

import json
import re
from typing import Any

from ccviz.formats import limits
from ccviz.formats.options import LineError, shown
from ccviz.model import InputError

_CONTAINERS: dict[type, str] = {dict: "an object", list: "a list"}
_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")


class Numeral(str):
    """A JSON number, as it was spelled: a node named 1e3 or 1.0 keeps that name."""

    __slots__ = ()


def parse_json(text: str) -> Any:
    """Numbers come as `Numeral`; NaN and the infinities, which Python writes, as None."""
    limits.check_cells(text.count(","))
    try:
        document = json.loads(
            text, parse_int=Numeral, parse_float=Numeral, parse_constant=lambda _: None, strict=False
        )
        if _SURROGATE.search(text):
            json.dumps(document, ensure_ascii=False).encode()
    except json.JSONDecodeError as error:
        cause = error.msg.removesuffix(" at").removesuffix(" starting")
        cause = cause[0].lower() + cause[1:]
        raise LineError(error.lineno, f"this is not valid JSON ({cause}, column {error.colno}).") from None
    except UnicodeError:
        raise InputError("The JSON holds half of a surrogate pair, which is not a character.") from None
    except RecursionError:
        limits.check_depth(limits.MAX_DEPTH + 1)
    return document


def name_of(value: object, where: str) -> str:
    """A node's name from a JSON string or number."""
    if not isinstance(value, str) or not value:
        found = _CONTAINERS.get(type(value)) or shown(json.dumps(value))
        raise InputError(f"{where}: a node's name must be text and not empty, but this is {found}.")
    return str.__str__(value)
