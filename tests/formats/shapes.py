"""Short ways to say what a reading should give, and instances with awkward names."""

import random
from itertools import combinations

from ccviz.formats import ReadOptions, read
from ccviz.model import Instance

# fmt: off
AWKWARD = [
    "</script><b>x", "=1+1", "a_b$%", "![x](y)", "NA", "null", "01", "1", "2", "0", "1.0", "1e3",
    "C#", "Zoë", "Zoe\u0308", "+", "-", "-1", "@x", "'", "'=1", "''", '"', '\'"a"', "a,b", "a;=1",
    "a|b", "a\tb", "a\nb", "a\r\nb", " a", "a ", " ", "a  b", "a\xa0b", "#", "# x", "#x", "%",
    "% x", "\\", "\\n", "&amp;", "]]>", "{}", "[", "[1]", "(1, 2)", "source", "target", "kind",
    "node", "cluster", "edge", "friendly", "hostile", "weight", "total", "name", "id", "c", "p",
    "graph", "*Vertices", "sep=;", "```", "\ufeff", "\x00", "\x1a", "\u2028", "日本", "👩‍🔧", "n0",
    "n1", "Anna", "Ana", "“a”", "a\n# b", "x\n\ny", "must-link", "->",
]
# fmt: on


def got(content, filename="file.csv", **options):
    data = content.encode() if isinstance(content, str) else content
    return read(data, filename, ReadOptions(**options))


def spelled(instance, kind="edges"):
    """The pairs as 'a~b b~c', sorted."""
    return " ".join(sorted("~".join(sorted(pair)) for pair in instance.named(getattr(instance, kind))))


def said(reading):
    return "\n".join(reading.notices)


def awkward_instance(seed):
    rng = random.Random(seed)
    nodes = rng.sample(AWKWARD, rng.randint(0, 7))
    every = list(combinations(nodes, 2))

    def pairs(most):
        return rng.sample(every, min(len(every), rng.randint(0, most)))

    def some(make):
        return {node: make() for node in nodes if rng.random() < 0.7} if rng.random() < 0.4 else {}

    return Instance.build(
        nodes,
        pairs(9),
        pairs(2),
        pairs(2),
        some(lambda: rng.choice([2, 0.1, 1 / 3, 1e-9, 1234.5, 1e22])),
        some(lambda: (rng.uniform(-500, 500), rng.randint(-9, 9))),
        *(rng.choice(AWKWARD) if rng.random() < 0.4 else "" for _ in range(2)),
    )
