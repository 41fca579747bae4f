"""Edge lists and matrices as people save them."""

import io

import openpyxl
import pytest

from ccviz.formats import AmbiguousError, LineError, preview
from ccviz.model import InputError
from tests.formats.shapes import got, said, spelled

CLEAN = "source,target,weight\nNA,null,1.5\n01,1,2\n1e3,C#,0.5\nZoë,Ann Lee,1\nNA,Zoë,-0.5\n"
SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-le"),
    "Windows code page": CLEAN.encode("cp1252"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "Excel's sep line": "sep=|\n" + CLEAN.replace(",", "|"),
    "quotes": "".join('"' + line.replace(",", '","') + '"\n' for line in CLEAN.splitlines()),
    "stray spaces": CLEAN.replace(",", " , ").replace("\n", " \n"),
    "no-break space and loose accent": CLEAN.replace("Ann Lee", "Ann\xa0Lee").replace("ë,A", "e\u0308,A"),
    "empty rows": CLEAN.replace("\n", "\n\n,,\n"),
    "title": "Friends, as of May\n\n" + CLEAN,
    "two-row header": "Pair,,Values\n" + CLEAN,
    "upper case": CLEAN.replace("source,target,weight", "SOURCE,Target,WEIGHT"),
    "no header": CLEAN.partition("\n")[2],
    "extra columns": "".join(f"note,{line},x\n" for line in CLEAN.splitlines()),
    "totals": CLEAN + "Total,,4.5\n",
    "fenced": f"```csv\n{CLEAN}```\n",
}


@pytest.mark.parametrize("how", SAVED)
def test_a_file_as_saved_gives_the_clean_instance(how):
    instance = got(SAVED[how]).instance
    assert instance.labels == ("NA", "null", "01", "1", "1e3", "C#", "Zoë", "Ann Lee")
    assert spelled(instance) == "01~1 1e3~C# Ann Lee~Zoë NA~null"


PATHS = {
    "pandas": ",source,target\n0,1,2\n1,2,3\n",
    "pandas, unnamed": ",0,1,2\n0,1,2,1\n1,2,3,1\n2,1,3,-1\n3,3,1,-1\n",
    "pandas matrix": ",1,2,3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n",
    "R": '"","V1","V2","V3"\n"1",1,2,1\n"2",2,3,1\n"3",1,3,-1\n"4",3,1,-1\n',
    "R matrix": '"","V1","V2","V3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0\n',
    "R write.table": '"from" "to"\n"1" "1" "2"\n"2" "2" "3"\n',
    "Gephi": "Source,Target,Type,Id,Label,timeset,Weight\n1,2,Undirected,0,,,1\n2,3,Directed,1,,,2\n",
    "SNAP": "# Nodes: 3, Edges: 3\n# FromNodeId\tToNodeId\tSign\n1\t2\t1\n2\t3\t1\n1\t3\t-1\n",
    "KONECT": "% sym signed\n% 3 3 3\n1 2  1\n2\t3 +1 \n1 3 -1\n",
    "ratings with times": "1,2,3,1000\n2,3,1,1001\n1,3,-9,1002\n",
    "STRING": "#node1\tnode2\tcoexpression\tcombined_score\n1\t2\t0\t0.9\n2\t3\t0.1\t0.4\n",
    "Cytoscape": "SUID,interaction,shared name\n70,pp,1 (pp) 2\n71,pp,2 (pp) 3\n",
    "networkx": "1 2 {}\n2 3 {'weight': 2}\n1 3 {'weight': -1}\n",
    "Python list": "[(1, 2), (2, 3)]",
    "Markdown": "| from | to |\n|---|---|\n| 1 | 2 |\n| 2 | 3 |\n",
    "signs last": "1 2 +\n2 3 +\n1 3 -\n",
    "signs first": "+ 1 2\n+ 2 3\n- 1 3\n",
    "signs between": "1 + 2\n2 + 3\n1 - 3\n",
    "arrows": "1 -> 2\n2 -> 3\n",
    "bare matrix": "0 1 0\n1 0 1\n0 1 0\n",
    "matrix below its size": "3\n0 1 0\n1 0 1\n0 1 0\n",
    "sizes first": "3 3 2\n1 2\n2 3\n",
    "percentages": "from,to,similarity\n1,2,50%\n2,3,1%\n1,3,0%\n",
}


@pytest.mark.parametrize("origin", PATHS)
def test_the_same_path_from_many_tools(origin):
    instance = got(PATHS[origin], "path.txt").instance
    assert (instance.n, spelled(instance)) == (3, "1~2 2~3")


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c\na,1,0.8,0.3\nb,0.8,1,0.6\nc,0.3,0.6,1\n",
        ";a;b;c\na;1;0,8;0,3\nb;0,8;1;0,6\nc;0,3;0,6;1\n",
        "a,b,c\n1,0.8,0.3\n0.8,1,0.6\n0.3,0.6,1\n",
        ",c,a,b\na,0.3,1,0.8\nb,0.6,0.8,1\nc,1,0.3,0.6\n",
        "c,b,a,\n0.3,0.8,1,a\n0.6,1,0.8,b\n1,0.6,0.3,c\n",
        ",a,b,c\na,,,\nb,0.8,,\nc,0.3,0.6,\n",
        "Similarities\n\n,a,b,c,Total,Note\na,1,0.8,0.3,2.1,ok\nb,0.8,1,0.6,2.4,ok\nc,0.3,0.6,1,1.9,ok\n",
    ],
)
def test_a_similarity_matrix_meets_the_threshold_entry_by_entry(text):
    instance = got(text, threshold=0.5).instance
    assert (instance.n, spelled(instance)) == (3, "a~b b~c")


def test_names_that_look_like_values_above_a_matrix_and_in_a_short_list():
    assert spelled(got("Al,NA,01\n0,1,0\n1,0,1\n0,1,0\n").instance) == "01~NA Al~NA"
    assert spelled(got("NA,null,-1\nnull,01,1\nNA,01,1\n").instance) == "01~NA 01~null"
    assert spelled(got("v1,v2\n").instance) == "v1~v2"


def test_a_column_spelt_unlike_its_row_is_matched_by_place():
    reading = got("x,a,b,c,D\na,,1,0,1\nb,1,,0,0\nc,0,0,,0\nD.C.,1,0,0,\n")
    assert spelled(reading.instance) == "D.C.~a a~b"
    assert "the column 'D' is the row 'D.C.'" in said(reading)


def test_what_is_dropped_or_merged_is_counted():
    reading = got("a,b\nb,a\na,b\nc,c\n")
    assert (reading.instance.labels, spelled(reading.instance)) == (("a", "b", "c"), "a~b")
    assert all(part in said(reading) for part in ("1 loop", "1 pair listed in both", "1 repeat"))


def test_both_directions_are_summed_and_negative_pairs_may_be_hostile():
    text = "from,to,sign\na,b,2\nb,a,-1\nb,c,1\nc,b,-1\nc,d,-1\n"
    plain, strict = got(text), got(text, negative="hostile").instance
    assert (spelled(plain.instance), spelled(plain.instance, "hostile")) == ("a~b", "")
    assert (spelled(strict), spelled(strict, "hostile")) == ("a~b", "c~d")
    assert "Textbooks" in said(plain)


def test_a_column_marks_constraints():
    instance = got("u,v,type\na,b,\nb,c,edge\na,c,Must-Link\nc,d,cannot link\n").instance
    assert [spelled(instance, kind) for kind in ("edges", "friendly", "hostile")] == ["a~b b~c", "a~c", "c~d"]


@pytest.mark.parametrize(
    ("text", "edges"),
    [("left right\nright up\n", "left~right right~up"), ("u,v\nv,w\n", "u~v v~w"), ("u,v\na,b\n", "a~b")],
)
def test_words_that_could_be_headings_are_nodes_where_they_come_again(text, edges):
    assert spelled(got(text).instance) == edges


def test_a_doubtful_guess_is_told_and_each_offered_answer_works():
    text = "hero,comic\nAl,Bo\nBo,Cy\n"
    reading = got(text)
    assert "--header yes" in said(reading)
    assert got(text, header="yes").instance.labels == ("Al", "Bo", "Cy")
    for choice in reading.choices:
        assert got(text, **{choice.option: choice.used}).instance == reading.instance


def test_an_ambiguous_file_says_why_and_can_be_settled():
    text = "a b c\nb d\n"
    with pytest.raises(AmbiguousError, match="Line 1: 3 cells") as caught:
        got(text, "a.txt")
    choice = caught.value.choice
    found = {
        answer: spelled(got(text, **{choice.option: answer}).instance) for answer, _ in choice.answers[:1]
    }
    assert found == {"neighbours": "a~b a~c b~d"}
    with pytest.raises(AmbiguousError, match="decimals or thousands"):
        got("from;to;weight\na;b;1,234\n", threshold=2)
    assert preview(text.encode("utf-16")) == text.strip()


def test_a_guessed_code_page_is_told_and_can_be_changed():
    data = "Иван,Мария\nМария,Пётр\n".encode("cp1251")
    assert "not UTF-8" in said(got(data))
    assert got(data, encoding="cp1251").instance.labels == ("Иван", "Мария", "Пётр")


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("source,target,weight\n\na,b,1\nb,c,x\n", 4, "'x'"),
        ('source,target\na,"b\nb,c\n', 2, "quote"),
        ("source,target\na,b\nLee, Ann,c\n", 3, "3 cells"),
        ("source,target,kind\na,b,friendly\nb,c,hostle\n", 3, "Did you mean 'hostile'"),
        ("source,target,kind\nalice,carol,edge\nalice,carl,hostile\n", 3, "Did you mean 'carol'"),
        (",a,b,c\na,0,1,0\nb,1,0,one\nc,0,1,0\n", 3, "'one'"),
        ("a b\nb c\nfreindly a c\n", 3, "Did you mean 'friendly'"),
        ("a b\nweight a 0\n", 2, "positive"),
    ],
)
def test_a_broken_file_gets_its_line_and_cause(text, line, cause):
    with pytest.raises(LineError, match=cause) as caught:
        got(text, "a.txt")
    assert caught.value.line == line


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def test_a_workbooks_sheets_come_together():
    data = workbook(
        About=[["Made in May"]],
        Nodes=[["Id", "Weight"], [1, 2.5], ["01", 1], ["lone", 3]],
        Edges=[["Our class"], [], [None, "From", "To"], [None, 1.0, "01"], [None, "01", "NA"]],
        Hostile=[[1, "NA"]],
    )
    instance = got(data, "class.xlsx").instance
    assert dict(zip(instance.labels, instance.weights, strict=True)) == {
        "1": 2.5,
        "01": 1,
        "NA": 1,
        "lone": 3,
    }
    assert (spelled(instance), spelled(instance, "hostile")) == ("01~1 01~NA", "1~NA")
    assert spelled(got(data, sheet="hostile").instance) == "1~NA"
    assert preview(data) == "Made in May"
    with pytest.raises(InputError, match="no sheet"):
        got(data, sheet="9")
