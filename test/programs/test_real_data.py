# SPDX-License-Identifier: GPL-2.0-only
"""Operators' site lists, GPS logs, tags and visits."""

import gzip
import math
import zipfile
from pathlib import Path

import pytest

from harness import compare, group, numbers, read_manifest, read_rows, refusal, run

SHORT = ("--selectors=local", "--runs=1", "--slots=2")
GPS = """cab,time,lat,lon
10,2021-03-01 09:00:00,0,20
10,2021-03-01 09:00:10,0,20.001
10,2021-03-01 09:00:11,3,25
10,2021-03-01 09:00:20,0,20.002
9,2021-03-01 09:00:35,0.001,20
9,2021-03-01 09:00:00,0,20
9,2021-03-01 09:00:05,0,20
9,2021-03-01 09:00:30,0.001,20
9,2021-03-01 09:00:31,,
"""


def with_sites(text, *flags, name="out"):
    Path("sites.csv").write_text(text)
    return compare(name, *SHORT, "--stationFile=sites.csv", *flags).stderr


def test_rows_at_one_place_are_one_site():
    with_sites("x,y\n0,0\n400,0\n", "--radio=uma", name="masts")
    said = with_sites("cell,x,y\n1,0,0\n2,400,0\n3,0,0\n4,400,0\n", "--radio=uma")
    assert "6 stations" in said and "used 'x', 'y'; not used 'cell'" in said
    assert read_rows("out/users.csv") == read_rows("masts/users.csv")
    near = "x,y\n-4,0\n4,0\n400,0\n"
    assert "--mergeSites=25 gives 2 sites" in with_sites(near, name="apart")
    assert "warning: sites.csv" not in with_sites(near, "--mergeSites=10", name="merged")
    assert read_manifest("merged")["stations"] == [[0, 0], [400, 0]]


@pytest.mark.parametrize("row", ["0,6,49", "360,25,30", ",25,49"])
def test_a_row_that_asks_for_more_than_its_station_has_is_named(row):
    mast = "x,y,azimuth,height,power\n0,0,0,25,49\n0,0,180,20,43\n0,0,0,,\n"
    assert "joins the site" not in with_sites(mast, "--radio=uma", "--check")
    said = with_sites(f"{mast}0,0,{row}\n", "--radio=uma", "--check")
    assert "sites.csv:5: this row joins the site of line 2" in said


def test_azimuth_height_and_power_are_honoured():
    Path("east.tcl").write_text("$node_(0) set X_ 200\n$node_(0) set Y_ 0\n")

    def sinr(row):
        text = f"x,y,Azimuth,Antenna Height,tx_power\n0,0,{row}\n"
        with_sites(text, "--radio=uma", "--mobilityTrace=east.tcl", "--overwrite")
        return float(read_rows("out/users.csv")[0]["sinr_db"])

    east = sinr("90,25,49")
    assert read_manifest("out")["azimuths"] == [90]
    assert sinr("155,25,49") == pytest.approx(east - 12)  # One beam width aside
    assert sinr("91,25,29") == pytest.approx(east - 20 - 12 / 65**2)
    all_ways = pytest.approx(east - 7.155, abs=0.001)  # The same power, spread round the circle
    assert sinr("NA,NaN,null") == sinr(",,") == all_ways
    assert sinr("90,40,49") != pytest.approx(east)
    run("study", "report", "out")
    assert '"sectors":[[' in Path("out/report.html").read_text()
    Path("sites.csv").write_text("x,y,power\n0,0,20000\n")
    assert "sites.csv:2: column 'power'" in refusal("compare", "--stationFile=sites.csv")


@pytest.mark.parametrize("link", ["cell", "wifi"])
def test_a_power_sets_a_stations_reach_on_either_link(link):
    flags = [f"--link={link}", "--users=3", "--area=20", "--overwrite"]
    for power in (20, -30):
        with_sites(f"x,y,power,height\n0,0,{power},9\n", *flags)
        assert (numbers(read_rows("out/summary.csv"), "reachable_reward")[0] > 0) == (power > 0)


def test_a_stray_row_and_a_wide_list_are_named():
    said = with_sites("lat,lon\n35,139\n35.01,139\n0,0\n35,139.01\n", "--check")
    assert "sites.csv:4: this row lies" in said and "the projection does not hold" in said


@pytest.mark.parametrize("link", ["cell", "wifi"])
def test_a_log_becomes_movements_with_absences(link):
    Path("log.csv.gz").write_bytes(gzip.compress(GPS.encode()))
    process = run("study", "movements", "log.csv.gz", "--output=in", "--maxGap=20")
    for left_out in ("empty cell: 1", "there and back: 1", "is absent: 1"):
        assert left_out in process.stderr
    assert [row["id"] for row in read_rows("in/nodes.csv")] == ["9", "10"]
    flags = process.stdout.splitlines()[-1].split()
    flags += [f"--link={link}", "--selectors=local", "--runs=1", "--warmup=0", "--range=500"]
    compare("out", *flags, "--slots=36")
    users = group(read_rows("out/users.csv"), "user")
    assert numbers(users["0",], "slot") == [*range(5), *range(30, 35)]
    # On the equator a thousandth of a degree is 111.319 m to the east, and 110.574 m to the north.
    assert numbers(users["1",], "x") == pytest.approx([11.1319 * t for t in range(20)], abs=0.01)
    assert float(users["0",][-1]["y"]) == pytest.approx(110.574, abs=0.01)
    assert float(users["0",][-1]["reward"]) > 0


def test_a_file_for_each_vehicle_and_cuts_of_time_and_place():
    with zipfile.ZipFile("cabs.zip", "w") as archive:
        for name, north in (("b", 40.0), ("a", 41.0)):
            rows = [f"{north} {-70 - i / 1000} 0 {1500000000 + 10 * i}\n" for i in range(9, -1, -1)]
            archive.writestr(f"{name}.txt", "".join(rows))
    whole = run("study", "movements", "cabs.zip", "--output=all")
    assert "2 nodes with 20 fixes over 90 s" in whole.stdout
    cuts = ["--start=2017-07-14T02:40:20", "--end=1500000080", "--box=-70.0055,40.5,-69,42"]
    cut = run("study", "movements", "cabs.zip", "--output=cut", *cuts)
    assert "1 nodes with 4 fixes over 30 s" in cut.stdout


def test_ambiguous_dates_and_other_formats_say_the_way_on():
    Path("log.csv").write_text("id,time,x,y\n1,01/02/2020 08:00,0,0\n1,01/02/2020 08:01,60,0\n")
    assert "log.csv:2: column 'time'" in refusal("study", "movements", "log.csv", "--output=o")
    run("study", "movements", "log.csv", "--output=o", "--timeFormat=%d/%m/%Y %H:%M")
    assert '"$node_(0) setdest 60.0 0.0 1"' in Path("o/mobility.tcl").read_text()
    Path("days.csv").write_text("id,time,x,y\n1,45000.5,0,0\n1,45000.501,900,0\n")
    assert "spreadsheet's dates" in refusal("study", "movements", "days.csv", "--output=days")
    Path("spaces.txt").write_text("51.0 7.0 0 1600000000\n")
    Path("epoch.tcl").write_text('$ns_ at 1700000000 "$node_(0) setdest 1 1 1"\n')
    Path("one.txt").write_text("0 9 0 50 0 50\n0 p1 1 1\n9 p1 10 1\n")
    for name in ("log.csv", "spaces.txt"):
        assert "study movements" in refusal("compare", f"--mobilityTrace={name}")
    assert "Unix times" in refusal("compare", "--mobilityTrace=epoch.tcl")
    advice = refusal("compare", "--mobilityTrace=one.txt")
    assert "ONE simulator" in advice
    run("study", "movements", "one.txt", *advice.partition("FILE ")[2].split(), "--output=one")


def test_switches_say_who_is_present():
    lines = [f"$node_({i}) set {axis}_ 0" for i in range(3) for axis in "XY"]
    switches = ((0, 0, "OFF"), (1, 0, "OFF"), (1, 1, "ON"), (1, 2, "OFF"), (1, 4, "ON"))
    lines += [f'$ns_ at {time} "$node_({node}) switch {state}"' for node, time, state in switches]
    Path("m.tcl").write_text("\n".join(lines))
    compare("out", *SHORT, "--slots=6", "--warmup=0", "--mobilityTrace=m.tcl")
    assert numbers(read_rows("out/slots.csv"), "users_present") == [1, 2, 1, 1, 2, 2]


def convert(items, *flags, ratings="user,item,rating\n1,a,5\n"):
    Path("items.csv").write_text(items)
    Path("ratings.csv").write_text(ratings)
    folder = f"--output={len(list(Path().iterdir()))}"
    run("study", "interests", "ratings.csv", "--items=items.csv", folder, *flags)
    (user, *_) = read_rows(folder.partition("=")[2] + "/users.csv")
    return {name: float(value) for name, value in user.items() if name not in ("id", "weight")}


def test_tags_come_with_commas_or_a_row_for_each():
    wanted = {"folk": 1, "ska": 1, "soul": 0}
    assert convert('id,genre\na,"folk, ska"\nb,"soul,ska"\n') == wanted
    assert convert("item,tag\na,folk\nb,soul\na,ska\nb,ska\n") == wanted
    assert convert("item,tag\na,folk\nb,soul\na,ska\nb,ska\n", "--topTags=1") == {"ska": 1}
    assert convert("id,band,pace\na,U,0.5\nb,V | W,1\nc,X,1\n") == {"pace": 0.5}
    assert convert('id,text,pace\na,"a b\nc d\ne f\ng h",0.5\nb,"i j\nk l",1\n') == {"pace": 0.5}


def test_every_visit_counts_and_a_matrix_is_refused():
    visits = "user,item\n1,a\n1,a\n1,b\n"
    user = convert("id,tags\na,cafe\nb,park\n", "--ratingColumn=none", ratings=visits)
    assert user == pytest.approx({"cafe": 2 / 3, "park": 1 / 3})
    Path("matrix.csv").write_text("1,2,5,4,1\n2,1,5,3,3\n")
    line = ["interests", "matrix.csv", "--items=items.csv", "--output=no"]
    assert "a column for each item" in refusal("study", *line)


def test_the_warnings_about_the_radius_are_true():
    Path("users.csv").write_text("x\n0\n0\n5\n10\n15\n20\n")
    assert "tie" not in run("select", "--interests=users.csv", "--k=2").stderr
    Path("items.csv").write_text("x\n0\n3\n")
    said = run("select", "--interests=users.csv", "--catalog=items.csv").stderr
    assert "most users have no item within" in said
    assert math.isfinite(float(said.partition("--radius=")[2].split()[0]))
