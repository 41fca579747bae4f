"""An instance as one URL-safe word, for share links and for the browser's own storage.

Version 1 is the digit 1 and then, in unpadded URL-safe base64, a CRC-32 (big-endian) and a raw deflate
stream of what it checks. That is a JSON list [labels, weights, coordinates, name, description, three
pair counts], a line feed, and the edges, friendly and hostile pairs as gaps (see `_pack`).
Links are in course pages and in print: a new encoding takes a new digit, and this one stays.
"""

import base64
import json
import math
import zlib

import numpy as np

from ccviz.formats import limits
from ccviz.formats.numbers import plain
from ccviz.model import CcvizError, InputError, Instance, Ints, LimitError

MAX_LINK = 8000
"""The longest URL to offer: servers and proxies refuse longer ones."""

_DAMAGED = "This link is damaged, perhaps cut short when it was copied. Ask for it again, or for the file."


def _pack(rows: Ints) -> bytes:
    """Sorted pairs as small gaps, with the bytes of equal rank side by side, which deflate well."""
    u, v = rows[:, 0], rows[:, 1]
    down = np.diff(u, prepend=0)
    across = np.where(np.diff(u, prepend=-1) > 0, v - u, np.diff(v, prepend=0))
    return np.concatenate((down, across)).astype("<u4").view(np.uint8).reshape(-1, 4).T.tobytes()


def _unpack(data: bytes) -> Ints:
    gaps = np.frombuffer(data, np.uint8).reshape(4, -1).T.copy().view("<u4").astype(np.int64)
    down, across = gaps.reshape(2, -1)
    u, total = np.cumsum(down), np.cumsum(across)
    before_row = np.maximum.accumulate(np.where(down > 0, total - across, 0))
    return np.column_stack((u, u + total - before_row))


def encode(instance: Instance) -> str:
    """Everything about the instance, in letters, digits, '-' and '_'."""
    weights = [plain(weight) for weight in instance.weights.tolist()] if instance.weighted else []
    coordinates = []
    if not np.isnan(instance.positions).all():
        coordinates = [None if math.isnan(x) else plain(x) for x in instance.positions.ravel().tolist()]
    kinds = (instance.edges, instance.friendly, instance.hostile)
    head = [instance.labels, weights, coordinates, instance.name, instance.description, *map(len, kinds)]
    body = b"".join((json.dumps(head, separators=(",", ":")).encode(), b"\n", *map(_pack, kinds)))
    packed = zlib.compress(body, level=9 if len(body) < 50_000 else 1, wbits=-15)
    return "1" + base64.urlsafe_b64encode(zlib.crc32(body).to_bytes(4) + packed).decode().rstrip("=")


def decode(encoded: str) -> Instance:
    """The instance that `encode` was given. Any damage is an `InputError`."""
    limits.check_bytes(len(encoded))
    word = "".join(encoded.split()).rstrip("=.,;)>")  # What mail and prose add to a link.
    if word[:1] in tuple("23456789"):
        raise InputError("This link is damaged, or comes from a newer ccviz. Upgrade, or ask for the file.")
    if word[:1] != "1":
        raise InputError(_DAMAGED)
    try:
        data = base64.b64decode(word[1:] + "=" * (-len(word[1:]) % 4), altchars=b"-_", validate=True)
        inflater = zlib.decompressobj(wbits=-15)
        body = inflater.decompress(data[4:], limits.MAX_BYTES + 1)
        limits.check_bytes(len(body))
        if not inflater.eof or inflater.unused_data or zlib.crc32(body).to_bytes(4) != data[:4]:
            raise InputError(_DAMAGED)
        return _instance(body)
    except LimitError:
        raise
    except (CcvizError, ValueError, TypeError, OverflowError, RecursionError, zlib.error):
        raise InputError(_DAMAGED) from None


def _instance(body: bytes) -> Instance:
    head, _, rest = body.partition(b"\n")
    limits.check_pairs(len(rest) // 8)
    limits.check_cells(head.count(b","))
    labels, weights, coordinates, name, description, edges, friendly, hostile = json.loads(head)
    limits.check_nodes(len(labels))
    "".join((*labels, name, description)).encode()  # Raises unless all of it is text.
    if min(edges, friendly, hostile) < 0 or 8 * (edges + friendly + hostile) != len(rest):
        raise InputError(_DAMAGED)
    first, second = 8 * edges, 8 * (edges + friendly)
    return Instance(
        tuple(labels),
        _unpack(rest[:first]),
        _unpack(rest[first:second]),
        _unpack(rest[second:]),
        np.array(weights, dtype=float),
        np.array(coordinates, dtype=float).reshape(-1, 2),
        name,
        description,
    )
