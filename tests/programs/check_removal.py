#!/usr/bin/env python3
"""Runs --remove on a scratch copy of each program in a folder that a compiler accepts, as it is and
with every kind written. The result must still compile, a second run must find nothing, and where
the compiler infers kinds, --add must then give the same kinds as before. It prints how many of the
written kinds are needed.

usage: FREEST_ANNOTATE=TOOL check_removal.py FREEST FOLDER [LIBRARY]
"""

import json
import os
import re
import shlex
import statistics
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from check_compiler import copy_program
from compiler import Compiler

JUDGE = "--judge"
FORMS = {"as they are": False, "after --add": True}


def kinds(findings):
    """One text stands for all the sites of a kind signature that has more than proper kinds. A
    top-level pattern is named by its text, which may have kinds in it."""
    return Counter(
        (
            it["path"],
            re.sub(r"\(.*", "", it["declaration"]),
            it["name"],
            it["category"],
            it["inferred"].replace(" ", ""),
        )
        for it in findings
        if it["rule"] != "mismatched-kind"
    )


def differences(before, removed, after):
    """A parameter's kind that was written twice comes back once, or is still written."""
    expected = kinds(before) + kinds(removed)
    vague = {key[:2] for key in expected if "->" in key[4]}
    found = kinds(after)
    lost = {key for key in expected - found if key[3] != "parameter"}
    return {key for key in lost | set(found - expected) if key[:2] not in vague}


class Removal:
    def __init__(self, command, compiler, path, adds):
        self.command, self.compiler, self.path, self.adds = command, compiler, path, adds
        self.rows, self.runs, self.fault, self.is_valid = [], 0, None, False

    def tool(self, folder, *options):
        done = subprocess.run(
            [*self.command, "--format=json", *options], cwd=folder, capture_output=True, check=False
        )
        return json.loads(done.stdout), done.stderr.decode(errors="replace")

    def find_fault(self, copy):
        folder, infers = copy.parent, self.compiler.dialect not in ("3.0", "3.1")
        judge = shlex.join([sys.executable, os.path.abspath(__file__), JUDGE, self.compiler.path])
        remove = ["--remove", *[f"--check-with={judge}"] * infers, copy.name]
        if self.adds:
            self.tool(folder, "--add", "--write", copy.name)
        before, _ = self.tool(folder, "--add", copy.name)
        if before["errors"]:
            return None
        self.is_valid = True
        report, said = self.tool(folder, *remove, "--statistics")
        if report["errors"]:
            return f"--remove fails: {said}"
        self.rows = report["statistics"]
        self.runs = int((re.search(r"compiler (\d+) time", said) or [0, 0])[1])
        if not report["findings"]:
            return None
        text = copy.read_bytes()
        edits = [edit for it in report["findings"] for edit in it["edits"]]
        for edit in sorted(edits, key=lambda it: -it["start"]):
            text = text[: edit["start"]] + edit["text"].encode() + text[edit["end"] :]
        copy.write_bytes(text)
        if complaint := self.compiler.complaint(copy):
            return f"it no longer compiles: {complaint}"
        again, said = self.tool(folder, *remove)
        if kinds(again["findings"]) or again["errors"]:
            return f"a second run finds more: {said}"
        after, _ = self.tool(folder, "--add", copy.name)
        differing = differences(before["findings"], report["findings"], after["findings"])
        return f"--add gives other kinds: {sorted(differing)}" if infers and differing else None

    def check(self):
        with tempfile.TemporaryDirectory() as scratch:
            copy = copy_program(self.path, Path(scratch))
            if not self.compiler.complaint(copy):
                self.fault = self.find_fault(copy)
        return self


def show(compiler, form, results):
    written, redundant = Counter(), Counter()
    for row in (row for it in results for row in it.rows):
        for category in (row["category"], "total"):
            written[category] += row["written"]
            redundant[category] += row["redundant"]
    print(f"--remove on {len(results)} programs of FreeST {compiler.dialect}, {form}:")
    print(f"{'':12}{'written':>9}{'needed':>9}")
    for category in sorted(written, key=lambda it: it == "total"):
        print(f"{category:12}{written[category]:9}{written[category] - redundant[category]:9}")
    if runs := [it.runs for it in results if it.runs]:
        print(f"Compiler runs, for the {len(runs)} with candidates: ", end="")
        print(f"median {statistics.median(runs):g}, most {max(runs)}")


def passes(command, compiler, paths, form):
    removals = [Removal(command, compiler, it, FORMS[form]) for it in paths]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = [it for it in pool.map(Removal.check, removals) if it.is_valid]
    for it in (it for it in results if it.fault):
        print(f"{it.path}: {' '.join(it.fault.split())[:300]}")
    show(compiler, form, results)
    return bool(results) and not any(it.fault for it in results)


def main():
    if sys.argv[1:2] == [JUDGE]:
        return Compiler(sys.argv[2]).complaint(Path(sys.argv[3]))
    if len(sys.argv) not in (3, 4):
        return __doc__
    compiler = Compiler(sys.argv[1])
    command = [os.environ["FREEST_ANNOTATE"], f"--dialect={compiler.dialect}"]
    command += [f"--library={os.path.abspath(folder)}" for folder in sys.argv[3:] if folder]
    paths = sorted(Path(sys.argv[2]).rglob("*.fst"))
    return 0 if all([passes(command, compiler, paths, form) for form in FORMS]) else 1


if __name__ == "__main__":
    sys.exit(main())
