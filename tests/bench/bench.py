#!/usr/bin/env python3
"""Measures speed and memory, and prints each figure beside its target. See README in this folder.

usage: FREEST_ANNOTATE=TOOL FIXTURES=FOLDER bench.py [FREEST]...
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from compiler import Compiler
from measure import LANGUAGES, REPORT, TOOL, instructions, lay_out, mebibytes, peak_bytes
from measure import seconds, show, size_of, times, write_out
from snapshot import one_module
from strains import STRAINS

SMALL, LARGE, HUGE = 30_000, 300_000, 1_000_000
SMALL_PROGRAMS = {"5": "five/programs/remote.fst", "3": "paper/serialise.fst"}


def instructions_for_each_byte(scratch):
    counts = {}
    for language in LANGUAGES:
        folder = lay_out(scratch, language, "flat", SMALL)
        counts[language] = instructions(REPORT, folder) / size_of(folder)
    show("instructions a byte, FreeST 3", "", counts["3"], at_most=160)
    show("  FreeST 5", "", counts["5"], at_most=240)


def growth_in_instructions(scratch):
    """Start-up is taken off, since at these sizes it would hide much."""
    start_up = instructions([TOOL, "--version"], write_out(scratch, {}))
    for name, (shape, options, fails) in STRAINS.items():
        command = [TOOL, "--add", *options] if options else REPORT
        small, large = (
            instructions(command, write_out(scratch, shape(size)), fails) - start_up
            for size in (200, 2000)
        )
        detail = f"{small / 1e6:.1f} M, {large / 1e6:.1f} M"
        show(f"{name}: tenfold", detail, large / small, at_most=14)


def memory(scratch, language, shape, *options):
    folder = lay_out(scratch, language, shape, HUGE)
    peak, size = peak_bytes([*REPORT, *options], folder), size_of(folder)
    what = " ".join([f"FreeST {language}, {shape}", *options]) + ": memory to input"
    limit = 15 if shape == "flat" else 10
    show(what, mebibytes(peak, size), peak / size, at_most=None if options else limit)


def growth(scratch, language, shape, *options):
    costs = []
    for lines in (SMALL, LARGE):
        original, folder = (lay_out(scratch, language, shape, lines) for _ in range(2))
        peak = peak_bytes([*REPORT, *options], folder)
        restore = f"cp -r {original}/. ." if "--write" in options else None
        costs.append((seconds([*REPORT, *options], folder, prepare=restore), peak))
    durations, peaks = zip(*costs)
    what = " ".join([f"FreeST {language}, {shape}", *options])
    show(f"{what}: tenfold", times(*durations), durations[1] / durations[0], at_most=14)
    show("  memory", mebibytes(*peaks), peaks[1] / peaks[0], at_most=14)


def against_compiler(scratch, compiler):
    """3.2 and the snapshot run what they accept, so each is stopped by a last fault."""
    language = compiler.dialect[0]
    folder = lay_out(scratch, language, "flat", 2600)
    small = Path(shutil.copy(Path(os.environ["FIXTURES"]) / SMALL_PROGRAMS[language], folder))
    for what, path, runs, target in [
        ("flat", folder / "Main.fst", 2, 300),
        ("small", small, 10, 15),
    ]:
        ours = seconds([*REPORT, path.name], folder, 20)
        subprocess.run([*REPORT, "--write", "--quiet", path.name], cwd=folder, check=True)
        if compiler.complaint(path) is not None:
            sys.exit(compiler.complaint(path))
        if language == "5":
            path.write_text(one_module(path, lambda _: ""))
        stopper = ["-m", "noSuchName"] if language == "3" else []
        theirs = seconds([compiler.path, *stopper, path.name], folder, runs)
        what = f"the {compiler.dialect} compiler to the tool, {what}"
        show(what, times(theirs, ours), theirs / ours, at_least=target if language == "3" else None)


def staged(scratch):
    folder = lay_out(scratch, "3", "tree", 4999 * 212)
    (folder / "Main.fst").write_text("import M0\n")
    git = [
        "git",
        "-c",
        "user.name=Bench",
        "-c",
        "user.email=bench@example.invalid",
        "-c",
        "gc.auto=0",
    ]
    for words in (["init"], ["add", "."], ["commit", "-m", "All"], ["gc"]):
        subprocess.run([*git, *words], cwd=folder, capture_output=True, check=True)
    for what, name in [("a main file", "Main.fst"), ("a module", "M1.fst")]:
        with open(folder / name, "a", encoding="utf-8") as file:
            file.write("-- changed\n")
        subprocess.run([*git, "add", name], cwd=folder, check=True)
        said = subprocess.run(
            [*REPORT, "--staged"], cwd=folder, capture_output=True, text=True, check=False
        ).stderr
        milliseconds = seconds([*REPORT, "--staged"], folder) * 1000
        print(f"--staged, {what} of 5,000 files: {milliseconds:.0f} ms. {said.split('. ')[0]}.")
        subprocess.run([*git, "commit", "-m", "One"], cwd=folder, capture_output=True, check=True)


def main():
    for needed in ("hyperfine", "valgrind", "/usr/bin/time", "git", *sys.argv[1:]):
        if not shutil.which(needed):
            sys.exit(f"the benchmark needs {needed}")
    with tempfile.TemporaryDirectory() as scratch:
        instructions_for_each_byte(scratch)
        growth_in_instructions(scratch)
        for path in sys.argv[1:]:
            against_compiler(scratch, Compiler(path, time_limit=60))
        for language, shapes in LANGUAGES.items():
            for shape in ("flat", "tree"):
                memory(scratch, language, shape)
            memory(scratch, language, "flat", "--diff")
            for shape in shapes:
                growth(scratch, language, shape)
            for option in ("--diff", "--write", "--format=json", "--format=sarif"):
                growth(scratch, language, "flat", option)
        staged(scratch)


if __name__ == "__main__":
    main()
