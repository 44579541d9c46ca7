# SPDX-License-Identifier: GPL-2.0-only
"""content-broadcast-study interests."""

from pathlib import Path

import pytest

from harness import DATA, needs_data, read_rows, refusal, run

RATINGS = "userId,movieId,rating\n1,a,5\n1,b,4\n1,c,2\n2,b,4.5\n2,gone,5\n3,c,1\n"
ITEMS = 'movieId,title,genres\na,"=Up, Down",Comedy|Drama\nb,B,Drama\nc,C,(no genres listed)\n'
FLAGS = ("interests", "r.csv", "--items=i.csv", "--output=out")


def convert(*flags, ratings=RATINGS, items=ITEMS, encoding="utf-8"):
    Path("r.csv").write_text(ratings, encoding)
    Path("i.csv").write_text(items, encoding)
    said = run("study", *FLAGS, *flags).stderr
    users, catalog = (
        {row["id"]: [float(x) for x in list(row.values())[first:]] for row in read_rows(path)}
        for path, first in (("out/users.csv", 1), ("out/catalog.csv", 1 + ("title" in items)))
    )
    return users, catalog, said


def test_users_are_the_means_of_what_they_liked():
    users, catalog, said = convert()
    assert users == {"1": [1, 0.5, 1], "2": [1, 0, 1]}
    assert catalog == {"a": [1, 1], "b": [0, 1], "c": [0, 0]}
    assert "not in i.csv: 1" in said and "below 4: 2" in said and "no rating that counts: 1" in said
    assert read_rows("out/catalog.csv")[0]["title"] == "'=Up, Down"
    chosen = run("select", "--interests=out/users.csv", "--catalog=out/catalog.csv", "--k=1").stdout
    assert chosen.endswith("1,1.5,1.5,b,0,1\n")


def test_the_options():
    users, catalog, _ = convert("--threshold=2", "--weights=activity", "--itemsAt=viewers")
    assert users == {"1": pytest.approx([3, 1 / 3, 2 / 3]), "2": [1, 0, 1]}
    assert catalog["b"] == pytest.approx([1 / 6, 5 / 6])


@pytest.mark.parametrize("gap, encoding", [("::", "utf-8"), ("\t", "utf-16"), (";", "utf-8-sig")])
def test_tables_without_a_header_and_with_numeric_features(gap, encoding):
    ratings = "1,7,5,99\r\n1,8,4,99\r\n".replace(",", gap)
    items = "id,tempo,live,weight\n7,0.5,yes,2\n8,1.5,no,4\n".replace(",", gap)
    assert convert(ratings=ratings, items=items, encoding=encoding)[0] == {"1": [1, 1, 0.5, 3]}
    assert "3 dimensions" in run("select", "--interests=out/users.csv").stderr


@pytest.mark.parametrize(
    "ratings, items, cause",
    [
        (RATINGS + "4,a,good\n", ITEMS, "r.csv:8: column 'rating': 'good' is not a number"),
        (RATINGS + "4,a\n", ITEMS, "r.csv:8: the row has 2 cells"),
        ("who,movieId,rating\n1,a,5\n", ITEMS, "--userColumn"),
        (RATINGS, ITEMS + "a,A,Drama\n", "i.csv:5: column 'movieId': the id 'a' is repeated"),
        ("user,item,rating\n1,z,5\n", ITEMS, "no rated item"),
        ("user,item,rating\n1,a,1\n", ITEMS, "the highest is 1"),
    ],
)
def test_mistakes_are_refused(ratings, items, cause):
    Path("r.csv").write_text(ratings)
    Path("i.csv").write_text(items)
    assert cause in refusal("study", *FLAGS)
    assert not Path("out").exists()


def test_other_files_are_not_replaced():
    assert convert() == convert()
    assert "catalog.csv is in the way" in refusal("study", *FLAGS, "--itemsAt=viewers")


@needs_data
def test_movielens_gives_the_reference_users_and_films():
    folder = DATA / "movielens"
    flags = [f"--items={folder}/movies.csv", "--itemsAt=viewers", "--minViewers=3", "--output=."]
    run("study", "interests", folder / "ratings.csv", *flags)
    for name in ("users.csv", "catalog.csv"):
        for ours, theirs in zip(read_rows(name), read_rows(folder / name), strict=True):
            assert list(ours) == list(theirs) and ours["id"] == theirs["id"]
            values = ([float(x) for x in list(row.values())[2:]] for row in (ours, theirs))
            assert next(values) == pytest.approx(next(values), abs=1e-6)
