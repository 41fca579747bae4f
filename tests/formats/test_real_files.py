"""Other people's files, against counts and optima that were found without ccviz."""

import csv
import gzip

import pytest

import ccviz
from tests.formats.shapes import got
from tests.oracle import DATA, needs_data

pytestmark = needs_data
FILES = DATA / "files"
ROWS = list(csv.DictReader((FILES / "expected.csv").read_text().splitlines())) if FILES.is_dir() else []


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["file"])
def test_counts_also_when_compressed_and_nameless(row):
    instance = ccviz.load(FILES / row["file"])
    assert (instance.n, len(instance.edges)) == (int(row["nodes"]), int(row["edges"] or 0))
    assert got(gzip.compress((FILES / row["file"]).read_bytes()), "").instance == instance


@pytest.mark.parametrize("row", [row for row in ROWS if row["optimum"]], ids=lambda row: row["file"])
@pytest.mark.parametrize(
    ("negative", "column"), [("non-edge", "optimum"), ("hostile", "optimum_negative_hostile")]
)
def test_optima_of_the_signed_networks(row, negative, column):
    solution = ccviz.solve(ccviz.load(FILES / row["file"], negative=negative), "exact")
    assert (solution.cost, solution.optimal) == (int(row[column]), True)


def test_names_and_positions_are_kept():
    gama = ccviz.load(FILES / "GAMA.NET")
    assert (gama.labels[0], gama.positions[0].tolist()) == ("GAVEV", [0.2133, 0.2375])
    assert ccviz.load(FILES / "miserables.json").labels[0] == "Myriel"


def test_gephis_two_tables_give_its_graphml():
    tables = ccviz.load(FILES / "got-edges.csv", nodes=FILES / "got-nodes.csv")
    graphml = ccviz.load(FILES / "got-network.graphml")
    assert {*map(frozenset, tables.named(tables.edges))} == {*map(frozenset, graphml.named(graphml.edges))}
