# SPDX-License-Identifier: GPL-2.0-only
"""The examples that ns-3's test.py runs: (command, run it?, run it under valgrind?)."""

cpp_examples = [
    ("content-broadcast-compare --runs=2 --slots=5 --output=cb-wifi --overwrite", "True", "True"),
    (
        "content-broadcast-compare --link=cell --stations=4 --selectors=reach,fair,refined"
        " --runs=2 --slots=5 --output=cb-cell --overwrite",
        "True",
        "True",
    ),
    ("content-broadcast-custom-selector --runs=2 --slots=3 --overwrite", "True", "True"),
    ("content-broadcast-adhoc --runs=1 --slots=5 --overwrite", "True", "False"),
    ("content-broadcast-calibration --users=100", "True", "True"),
    ("content-broadcast-coordination --runs=1 --slots=3 --overwrite", "True", "True"),
    ("content-broadcast-fading --runs=1 --slots=2 --users=30 --overwrite", "True", "True"),
    ("content-broadcast-highway --runs=1 --overwrite", "True", "False"),
    ("content-broadcast-measures --users=5 --runs=1 --slots=3 --overwrite", "True", "False"),
    ("content-broadcast-minimal --overwrite", "True", "False"),
    ("content-broadcast-paper --instances=1 --overwrite", "True", "False"),
    ("content-broadcast-routed --runs=1 --slots=3 --output=cb-routed --overwrite", "True", "True"),
    ("content-broadcast-tradeoff --runs=1", "True", "True"),
]

python_examples = []
