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
    Path("items.csv").write_text("id,bytes,x,y\nsmall,100,1,1\nhuge,900000,2,2\n")
    flags = ("--catalog=items.csv", "--airtime=0.1", "--selectors=carousel", "--k=2")
    log = compare("o", *flags, "--ns3::ContentStationApplication::RepeatHoldSlots=1").stderr
    assert "may choose only 1 contents, as no more fit the airtime" in log
    assert "chose the item 'huge', which is left out because it does not fit the airtime" in log
    assert "withholds the item 'small', as it went out in slot" in log
