#!/usr/bin/env python3
"""Puts random programs to the tool that FREEST_ANNOTATE names. Given compilers, they judge too.

Each failure starts with the release and the seed, which generate.py takes, and which
`--dialect RELEASE --first SEED --count 1` runs again.
"""

import argparse
import os
import shutil
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from compiler import Compiler
from five.library import prelude
from tool import Tool
from trial import Trial

RELEASES = ("5-dev", "5", "3.2", "3.1", "3.0")
# The programs are small. A compiler that takes longer is expanding names without end in sight.
COMPILER_TIME_LIMIT = 5


def read_settings():
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--freest", nargs="*", default=[], metavar="PATH", help="the compilers, one a release")
    add("--dialect", nargs="+", choices=RELEASES, help="write for these (default: the compilers')")
    add("--first", type=int, default=0, metavar="SEED", help="the first seed (default: 0)")
    add("--count", type=int, default=12, help="programs for each release (default: 12)")
    add("--jobs", type=int, default=1, help="programs to try at once (default: 1)")
    add("--save", type=Path, metavar="FOLDER", help="keep each failing case there")
    add("--shrink", action="store_true", help="drop the declarations that a failure does not need")
    settings = parser.parse_args()
    tool = shutil.which(os.environ.get("FREEST_ANNOTATE", ""))
    if not tool:
        parser.error("FREEST_ANNOTATE must name the program to test")
    settings.tool = Tool(os.path.abspath(tool))
    settings.compilers = [Compiler(path, COMPILER_TIME_LIMIT, prelude) for path in settings.freest]
    settings.dialect = settings.dialect or [it.dialect for it in settings.compilers] or RELEASES
    return settings


def run_trial(settings, release, seed):
    return Trial(settings, release, seed).run()


def check_release(pool, settings, release):
    """Returns how many programs failed."""
    seeds = range(settings.first, settings.first + settings.count)
    totals, failed = Counter(), 0
    for counts, failures in pool.map(partial(run_trial, settings, release), seeds):
        totals += counts
        totals.update(f"programs that fail: {kind}" for kind in failures)
        failed += bool(failures)
        for failure in failures.values():
            print(failure, flush=True)
    print(f"FreeST {release}: {len(seeds) - failed} passed, {failed} failed")
    for what, number in sorted(totals.items()):
        print(f"{number:8} {what}", flush=True)
    return failed


def main():
    settings = read_settings()
    with ProcessPoolExecutor(settings.jobs) as pool:
        failed = sum(check_release(pool, settings, release) for release in settings.dialect)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
