# SPDX-License-Identifier: GPL-2.0-only
"""Sphinx settings. Build the manual with: sphinx-build doc build/manual"""

from pathlib import Path

project = "content-broadcast"
author = "The content-broadcast developers"
release = (Path(__file__).parents[1] / "VERSION").read_text().strip()
html_show_copyright = False
html_theme_options = {"page_width": "1100px"}
highlight_language = "text"
nitpicky = True
