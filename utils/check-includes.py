# SPDX-License-Identifier: GPL-2.0-only
"""Checks that each C++ file includes the standard headers whose names it uses.

A compiler cannot tell: one standard header brings in others, and which ones changes between
compilers. A header must have each such include itself. A source file may also rely on the module's
headers that it includes.

Usage: check-includes.py FILE...
"""

import re
import sys
from pathlib import Path

# For each standard header, a pattern of what follows std:: in the names that it declares.
NAMES = {
    "algorithm": "all_of any_of none_of binary_search clamp copy copy_if copy_n count count_if"
    " equal equal_range fill fill_n find find_if find_if_not for_each generate inplace_merge"
    " is_sorted lower_bound upper_bound max min max_element min_element minmax minmax_element"
    " nth_element partial_sort partition partition_point stable_partition remove_if replace"
    " reverse rotate shuffle sort stable_sort transform unique make_heap push_heap pop_heap",
    "array": "array",
    "charconv": "from_chars to_chars",
    "chrono": "chrono",
    "cmath": "a?sin a?cos a?tan atan2 ceil erfc? exp2? expm1 floor fmod hypot isfinite isinf"
    " isnan l?l?round log log10 log1p log2 nextafter pow remainder sqrt",
    "cstdlib": "abort getenv strtod",
    "cstring": "memcpy memset strerror strlen",
    "deque": "deque",
    "exception": "exception uncaught_exceptions set_terminate",
    "filesystem": "filesystem",
    "fstream": "[io]?fstream",
    "functional": "function greater invoke less",
    "iomanip": "setfill setprecision setw",
    "iostream": "cerr cin clog cout",
    "iterator": "back_inserter next prev",
    "limits": "numeric_limits",
    "map": "map multimap",
    "memory": "(shared|unique|weak)_ptr make_(shared|unique) enable_shared_from_this",
    "numeric": "accumulate inner_product iota partial_sum",
    "optional": "optional nullopt",
    "queue": "queue priority_queue",
    "set": "set multiset",
    "sstream": "[io]?stringstream",
    "stdexcept": "(logic|runtime)_error invalid_argument out_of_range",
    "string": "string to_string",
    "string_view": "string_view",
    "tuple": "tuple tie",
    "type_traits": r"enable_if_t conditional_t is_\w+_v",
    "unordered_map": "unordered_(multi)?map",
    "unordered_set": "unordered_set",
    "utility": "exchange forward move pair swap",
    "variant": "variant visit",
    "vector": "vector",
}
PATTERNS = {header: rf"\bstd::({names.replace(' ', '|')})\b" for header, names in NAMES.items()}
PATTERNS["cstdint"] = r"\b(u?int(8|16|32|64)_t|U?INT(8|16|32|64)_MAX)\b"
PATTERNS["cmath"] += r"|\b(INFINITY|NAN|M_PI)\b"

COMMENT_OR_TEXT = re.compile(r"""//.*|/\*[\s\S]*?\*/|'(?:\\.|[^'\\])'|"(?:\\.|[^"\\\n])*\"""")


def list_includes(path: Path, headers: dict[str, Path], seen: set[Path]) -> set[str]:
    """The standard headers that a file includes, itself or through those of `headers`."""
    text = path.read_text()
    found = set(re.findall(r"(?m)^#include <(\w+)>", text))
    for name in re.findall(r'(?m)^#include "(?:.*/)?(.*)"', text):
        if name in headers and headers[name] not in seen:
            seen.add(headers[name])
            found |= list_includes(headers[name], headers, seen)
    return found


def find_missing(path: Path, headers: dict[str, Path]) -> dict[str, str]:
    """Each standard header that a file lacks, with a name for which it needs it."""
    included = list_includes(path, headers if path.suffix == ".cc" else {}, set())
    code = COMMENT_OR_TEXT.sub("", path.read_text())
    return {
        header: use[0]
        for header, pattern in PATTERNS.items()
        if header not in included and (use := re.search(pattern, code))
    }


def main() -> int:
    paths = [Path(name) for name in sys.argv[1:]]
    headers = {path.name: path for path in paths if path.suffix == ".h"}
    faults = [
        f"{path}: uses {name} and does not include <{header}>"
        for path in paths
        for header, name in find_missing(path, headers).items()
    ]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
