# SPDX-License-Identifier: GPL-2.0-only
"""The converters check their guesses, and keep the same people on one clock."""

import gzip
import json
import math
import random
import re
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
import pytest

from harness import compare, numbers, read_rows, refusal, run


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)


def move(text, *flags):
    """What was said, the nodes' ids, and the first and last time."""
    write({"log.txt": text} if text else {})
    said = run("study", "movements", *["log.txt"] * bool(text), *flags, "--output=in").stderr
    clock = json.loads(Path("in/clock.json").read_text())
    return said, [row["id"] for row in read_rows("in/nodes.csv")], clock["start_s"], clock["end_s"]


def refuse(text, *flags):
    write({"log.txt": text})
    return refusal("study", "movements", "log.txt", *flags, "--output=no")


def like(ratings, items, *flags):
    write({"ratings.csv": ratings, "items.csv": items})
    line = ["ratings.csv", "--items=items.csv", *flags, "--output=likes"]
    process = run("study", "interests", *line)
    return process, read_rows("likes/users.csv")


def test_dates_of_every_form_are_the_same_instant():
    draw = random.Random(3)
    forms = {
        "%Y-%m-%d %H:%M:%S": 0, "%Y-%m-%dT%H:%M:%SZ": 0, "%Y-%m-%d %H:%M:%S UTC": 0,
        "%d.%m.%Y %H:%M:%S CEST": 2, "%d %b %Y %H:%M:%S CET": 1, "%Y/%m/%d %H:%M:%S+05:30": 5.5,
        "%a %b %d %H:%M:%S -0400 %Y": -4, "%B %d, %Y %I:%M:%S %p": 0, "%Y%m%dT%H%M%S": 0,
    }
    times = sorted(draw.sample(range(80_000), 60))
    rows = ["id;time;x;y"]
    for place, second in enumerate(times):
        form, hours = draw.choice(list(forms.items()))
        date = datetime(2023, 3, 14) + timedelta(seconds=second, hours=hours)
        rows.append(f"a;{date.strftime(form)};{place};0")
    assert move("\n".join(rows), "--maxGap=1e5")[2] == 1678752000 + times[0]
    legs = re.findall(r"at (\S+) .*setdest", Path("in/mobility.tcl").read_text())
    assert list(map(float, legs)) == [second - times[0] for second in times[:-1]]


@pytest.mark.parametrize(
    "name, first, last, flags, seconds",
    [
        ("timestamp_ms", "0", "2500", [], 2.5),
        ("time", "0", "2500", ["--timeUnit=ms"], 2.5),
        ("time", "1600000000000", "1600000002500", [], 2.5),
        ("time", "20210228235950", "20210301000020", [], 30),
        ("time", "202102282359", "202103010001", [], 120),
        ("time", "005950", "010020", ["--timeFormat=%H%M%S"], 30),
    ],
)
def test_times_that_are_numbers(name, first, last, flags, seconds):
    _, _, start, end = move(f"id,{name},x,y\n1,{first},0,0\n1,{last},50,0\n\n", *flags)
    assert end - start == seconds


@pytest.mark.parametrize(
    "text, flags, cause",
    [
        ("id,time,x,y\n1,005950,0,0\n1,010020,5,0\n", [], "--timeFormat=%H%M%S"),
        ("id,time,x,y\n1,2020-01-01 08:00 CST,0,0\n", [], "log.txt:2: column 'time'"),
        ("id,time,x,y\n1,2020-01-01 08:00,0,0\n", ["--timeUnit=ms"], "--timeUnit is for numbers"),
        ("id,time,x,y\n1,0,0,0\n1,1,0,0\n\n1,2,0,0,5\n", [], "log.txt:5: the row has 5 cells"),
        ("3,48.5,9.1,1500000000\n3,48.6,9.1,1500000300\n", [], "which columns"),
        ("3,2021-05-01 10:00,48.5,9.1\n3,2021-05-01 10:05,48.6,9.1\n", [], "which columns"),
        ("3;2021-05-01 10:00;POINT(48.5 9.1)\n", [], "--latColumn=point1"),
        ("<?xml version='1.0'?>\n<kml>\n", [], "this is KML"),
        ('{"type": "FeatureCollection", "features": []}\n', [], "this is GeoJSON"),
    ],
)
def test_what_cannot_be_checked_is_refused(text, flags, cause):
    assert cause in refuse(text, *flags)


@pytest.mark.parametrize(
    "header, first, second, ids",
    [
        ("track_id,kind", "1 2 1 2", "a a a a", ["1", "2"]),
        ("id,bus_id", "1 2 3 4", "8 9 8 9", ["8", "9"]),
        ("id,track_id", "1 2 3 4", "8 9 8 9", ["8", "9"]),
        ("id,trip_id", "1 2 1 2", "6 7 8 9", ["1", "2"]),
        ("id,kind", "1 1.0 1 1.0", "a a a a", ["1", "1.0"]),
        ("id,kind", "NA 007 NA 007", "a a a a", ["007", "NA"]),
    ],
)
def test_the_column_of_ids(header, first, second, ids):
    rows = [f"{a},{b},{t},{t},0" for t, (a, b) in enumerate(zip(first.split(), second.split()))]
    assert move("\n".join([f"{header},time,x,y", *rows]))[1] == ids


def test_vehicles_taken_for_one_are_warned_of():
    rows = [f"{'ab'[t % 2]},{t},{t + 500 * (t % 2)},0" for t in range(40)]
    said = move("\n".join(["plate,time,x,y", *rows, "a,40,541,0"]))[0]
    assert re.search(r"warning: .*faster.*log.txt:2.*--idColumn \(not used: 'plate'\)", said)


@pytest.mark.parametrize(
    "flags, ids", [([], ["a/t/1.csv", "a/t/2.csv", "b/t/1.csv"]), (["--idFrom=folder"], ["a", "b"])]
)
def test_folders_as_they_are_downloaded(flags, ids):
    logs = {"a/t/1.csv": 0, "a/t/2.csv": 20, "b/t/1.csv": 0}
    write({f"set/{name}": f"time,x,y\n{t},0,0\n{t + 9},9,0" for name, t in logs.items()})
    write({"set/README": "Logs of two people, a and b.\nEnjoy it!\n", "set/a/guide.pdf": "%PDF-1"})
    said, found, _, end = move("", "set", *flags)
    assert (found, end) == (ids, 29) and "set/README" in said and "guide.pdf" in said
    assert ("--idFrom=folder" in said) == (not flags)
    write({"set/b/t/1.csv": "time,x,y\n0,0,0\n9,far,0\n"})
    assert "set/b/t/1.csv:3: column 'x'" in refusal("study", "movements", "set", "--output=no")


@pytest.mark.parametrize(
    "text",
    [
        "<gpx xmlns='http://www.topografix.com/GPX/1/1'><trk><trkseg>"
        "<trkpt lat='0' lon='9'><time>1970-01-01T00:00:00Z</time></trkpt>"
        "<trkpt lat='0' lon='9.001'><time>1970-01-01T00:00:10Z</time></trkpt></trkseg></trk></gpx>",
        '{"t": 0, "at": {"lat": 0, "lon": 9}}\n\n{"t": 10, "at": {"lat": 0, "lon": 9.001}}\n',
        "time,geometry\n0,POINT (9 0)\n5,POINT EMPTY\n10,POINT (9.001 0)\n",
        "mmsi,time,lat,lon\n4,0,0,9\n4,5,91,181\n4,10,0,9.001\n",
    ],
)
def test_other_formats_and_rows_with_no_position(text):
    move(text)
    assert '"$node_(0) setdest 9.001 0.0 11.13195"' in Path("in/mobility.tcl").read_text()


def test_a_stray_first_vehicle_distorts_nobody():
    said = move("id,time,lon,lat\na,0,1,2\na,20,1,2\nb,0,100,60\nb,20,100,60.001\n")[0]
    assert "such as 'a'" in said and "--box=99.10,59.55,100.90,60.45" in said
    flags = ["--mobilityTrace=in/mobility.tcl", "--coordinates=degrees", "--link=cell"]
    compare("out", *flags, "--selectors=local", "--runs=1", "--warmup=0", "--slots=11")
    track = [row for row in read_rows("out/users.csv") if row["user"] == "1"]
    first, last = ((float(row["x"]), float(row["y"])) for row in (track[0], track[10]))
    assert math.dist(first, last) == pytest.approx(111.412 / 2, abs=0.01)  # At 60 degrees north


def test_a_file_that_unpacks_past_the_limit_is_refused():
    Path("big.gz").write_bytes(gzip.compress(b"1,0,0,0\n" * 2**21, 1) * 65)
    assert "limit of 1 GiB" in refusal("study", "movements", "big.gz", "--output=no")


VISITS = """user,time,x,y,venue,kind,opened
10,2024-06-20 10:00:00,90,0,v1,jazz,2024-06-20 10:00:05
9,2024-06-20 10:00:01,0,0,v2,rock,2024-06-20 09:00:00
10,2024-06-20 10:01:00,90,50,v1,jazz,2024-06-20 10:00:05
9,2024-06-20 10:01:01,0,50,v2,rock,2024-06-20 09:00:00
"""


def test_one_table_gives_the_same_people_on_one_clock():
    move(VISITS + "7,2024-06-20 10:00:00,5,5,,,\n7,2024-06-20 10:00:09,5,9,,,\n")
    flags = ["--ratingColumn=none", "--columns=kind", "--appearsColumn=opened", "--movements=in"]
    process, users = like(VISITS, VISITS, *flags)
    found = [(row["id"], float(row["weight"]), float(row["rock"])) for row in users]
    assert found == [("7", 0, 0.5), ("9", 1, 1), ("10", 1, 0)]
    assert numbers(read_rows("likes/catalog.csv"), "appears") == [5, -3600]
    flags = [*process.stdout.splitlines()[-1].split(), "--mobilityTrace=in/mobility.tcl", "--check"]
    assert "another order" not in run("compare", *flags).stderr
    write({"likes/users.csv": "id,jazz,rock\n7,0,0\n10,1,0\n9,0,1\n"})
    assert "2 nodes would get another's interest" in run("compare", *flags).stderr


def test_a_catalogue_of_dates_names_the_converter():
    flags = ["compare", "--catalog=news.csv", "--appearsColumn=at", "--dimensions=1", "--check"]
    write({"news.csv": "id,a,at\nn,0,2024-06-20 10:00\n"})
    assert "study interests" in refusal(*flags)
    write({"news.csv": "id,a,at\nn,0,1718877600\n"})
    assert re.search("no item is live.*study interests", run(*flags).stderr)
    write({"news.csv": "id,a,at\nn,0,50\n" + "".join(f"{i},0,9000\n" for i in range(10))})
    assert "only 1 of 11 items is live" in run(*flags).stderr
    write({"news.csv": "id,a,at\nn,0,50\n"})
    assert "no item is live" not in run(*flags).stderr


@pytest.mark.parametrize(
    "items, flags, wanted",
    [
        ("item,topic_id\n1,4\n2,5\n3,6", [], {"topic_id 4": 0.5, "topic_id 6": 0.5}),
        ("item,n\n1,4\n2,5\n3,6", ["--tagColumns=n"], {"n 4": 0.5, "n 6": 0.5}),
        ("item,mood\n001,calm;sad\n002,sad\n003,calm", [], {"calm": 1, "sad": 0.5}),
        ("item,mood\n1,calm sad\n2,sad\n3,calm", ["--tagSeparator= "], {"calm": 1, "sad": 0.5}),
        ("item\ttitle\n1\ta\n2\tb\n3\tc", ["--embeddings=e.npy"], {"v1": 2, "v2": 3}),
    ],
)
def test_features(items, flags, wanted):
    np.save("e.npy", np.arange(6).reshape(3, 2))
    _, (user,) = like("user,item\nu,1\nu,3\n", items, "--ratingColumn=none", *flags)
    del user["id"], user["weight"]
    assert {name: float(value) for name, value in user.items() if float(value)} == wanted


def test_doubtful_tags_thresholds_and_joins_are_warned_of():
    ratings = "user,item,rating\nu,a,9\nu,b,5\nu,z,7\n"
    said = like(ratings, "item,mood\na,calm sad\nb,sad\nc,calm\n")[0].stderr
    for part in ("--tagSeparator=' '", "run from 5 to 9", "33% of the ratings have no item"):
        assert part in said


def test_site_lists_with_other_names_and_units():
    flags = ["compare", "--stationFile=sites.csv", "--link=cell", "--radio=uma", "--check"]
    write({"sites.csv": "easting,northing,orientation,power_w\n3e5,4e5,90,1\n300500,4e5,0,100\n"})
    said = run(*flags).stderr
    assert "2 stations in 500 m by 0 m" in said and "30.0 to 50.0 dBm before the antenna" in said
    assert "which are metres" in refusal(*flags, "--coordinates=degrees")
    write({"sites.csv": "x,y,EIRP (dBm)\n0,0,60\n"})
    assert "includes the antenna's gain" in refusal(*flags)


def test_snapshots_keep_their_vehicles_and_a_kind_is_no_id():
    for poll in range(3):
        rows = (f"{bus},{20 * poll + bus},{poll},{bus}\n" for bus in (1, 2))
        write({f"polls/{poll}.csv": "bus_id,time,x,y\n" + "".join(rows)})
    assert move("", "polls")[1] == ["1", "2"]
    Path("in").rename("earlier")
    log = "id,vehicle,t,x,y\n1,car,0,0,0\n2,car,1,0,0\n1,car,5,9,0\n2,car,6,9,0"
    assert move(log)[1] == ["1", "2"]


def test_each_file_has_its_own_form_of_time():
    times = {"a": (1600000000, 1600000009), "b": (1600000001000, 1600000010000)}
    times["c"] = ("2020-09-13 12:26:42", "2020-09-13 12:26:51")
    write({f"set/{name}.csv": "time,x,y\n%s,0,0\n%s,9,0\n" % pair for name, pair in times.items()})
    assert move("", "set")[1:] == (["a", "b", "c"], 1600000000, 1600000011)


@pytest.mark.parametrize(
    "name, cells, flags, wanted",
    [
        ("on", ("010320", "020320"), ["--timeFormat=%d%m%y", "--start=020320"], [-86400, 0]),
        ("on_ms", (5000, 15000), ["--start=5000"], [0, 10]),
        ("year", (1999, 2000), ["--timeFormat=%Y"], [0, 365 * 86400]),
    ],
)
def test_the_start_is_on_the_clock_of_the_dates(name, cells, flags, wanted):
    items = f"item,topic,{name}\n1,0.25,%s\n2,0.5,%s\n" % cells
    flags = [*flags, f"--appearsColumn={name}", "--lifetime=60"]
    assert numbers(like("user,item,rating\nu,1,5\n", items, *flags)[1], "topic") == [0.25]
    catalog = read_rows("likes/catalog.csv")
    assert numbers(catalog, "appears") == wanted
    assert numbers(catalog, "expires") == [second + 60 for second in wanted]
