# SPDX-License-Identifier: GPL-2.0-only
"""NS_LOG says why the protocol and the selectors decide as they do."""

import re
from pathlib import Path

from harness import compare, numbers, read_rows


def test_each_report_has_its_reason(monkeypatch):
    monkeypatch.setenv("NS_LOG", "ContentUserApplication=info")
    flags = "--users=9 --runs=1 --warmup=0 --radio=uma --sites=1 --speed=20 --switchInterval=9"
    log = compare("o", *flags.split(), "--selectors=local").stderr
    reasons = re.findall(r"User \d+ reports because (.+): station=", log)
    assert len(reasons) == sum(numbers(read_rows("o/slots.csv"), "reports_sent"))
    assert set(reasons) >= {"a keep-alive is due", "its interest has moved", "its CQI has changed"}


def test_a_content_that_is_left_out_has_its_reason(monkeypatch):
    monkeypatch.setenv("NS_LOG", "ContentSelector=info:ContentSlotPlanner=info")
    Path("items.csv").write_text("id,bytes,x,y\nsmall,100,9,9\nleft,40000,1,2\nright,40000,3,2\n")
    flags = ["--catalog=items.csv", "--sizeColumn=bytes", "--columns=x,y", "--airtime=0.1"]
    flags += ["--selectors=kmeans", "--k=3"]
    log = compare("o", *flags, "--ns3::ContentStationApplication::RepeatHoldSlots=1").stderr
    assert "may choose only 2 contents, as no more are free and fit the airtime" in log
    assert "which is left out because no item that is still free would gain anything" in log
    assert re.search("withholds the item '(left|right)', as it went out in slot", log)


def test_a_greedy_selector_says_why_it_stops(monkeypatch):
    monkeypatch.setenv("NS_LOG", "ContentGreedySearch=info")
    log = compare("o", "--users=1", "--area=10", "--k=3", "--selectors=local").stderr
    assert "The search ends with 1 contents, as no free candidate gains anything" in log
