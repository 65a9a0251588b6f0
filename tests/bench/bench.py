#!/usr/bin/env python3
"""Measures speed and memory, and prints each ratio beside its target. See README in this folder.

usage: FREEST_ANNOTATE=TOOL [CORPUS=FOLDER] bench.py [FREEST]
"""

import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from workload import SHAPES

TOOL = os.environ["FREEST_ANNOTATE"]
REPORT = [TOOL, "--add", "--format=short"]
SMALL, LARGE, HUGE = 30_000, 300_000, 1_000_000


def lay_out(folder, shape, lines):
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for name, text in SHAPES[shape](lines).items():
        (folder / f"{name}.fst").write_text(text)
    return folder


def seconds(command, folder, runs=5, prepare=None):
    """Processor time, user and system: the least of some runs, as noise only ever adds to it."""
    results = folder.parent / "hyperfine.json"
    hyperfine = ["hyperfine", "-N", "-i", "--runs=1", f"--export-json={results}"]
    hyperfine += [f"--prepare={prepare}"] if prepare else []
    words = shlex.join(map(str, command))
    subprocess.run([*hyperfine, *[words] * runs], cwd=folder, capture_output=True, check=True)
    return min(it["user"] + it["system"] for it in json.loads(results.read_text())["results"])


def peak_bytes(command, folder):
    timed = ["/usr/bin/time", "-f", "%M", *command]
    done = subprocess.run(
        timed, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False
    )
    return int(done.stderr.split()[-1]) * 1024


def show(what, detail, ratio, at_most=None, at_least=None):
    met = ratio <= at_most if at_most else ratio >= at_least
    target = f"at most {at_most}" if at_most else f"at least {at_least}"
    print(f"{what:34}{detail:28}{ratio:8.1f}x   {target}{'' if met else '   MISSED'}", flush=True)


def times(first, second):
    return f"{first * 1000:.0f} ms, {second * 1000:.0f} ms"


def against_word_count(scratch):
    folder = lay_out(scratch / "work", "flat", HUGE)
    size = (folder / "Main.fst").stat().st_size
    pairs = [
        (
            seconds(["env", "LC_ALL=C", "wc", "-w", "Main.fst"], folder, 1),
            seconds([*REPORT, "Main.fst"], folder, 1),
        )
        for _ in range(7)
    ]
    counting, ours = map(min, zip(*pairs))
    show("flat, a million lines, to wc -w", times(ours, counting), ours / counting, at_most=8)
    peak = peak_bytes([*REPORT, "Main.fst"], folder)
    show("  peak memory to input", f"{peak >> 20} MiB, {size >> 20} MiB", peak / size, at_most=16)


def growth(scratch, what, shape, command):
    costs = []
    for lines in (SMALL, LARGE):
        original, folder = lay_out(scratch / "original", shape, lines), lay_out(
            scratch / "work", shape, lines
        )
        peak = peak_bytes(command, folder)
        costs.append((seconds(command, folder, prepare=f"cp -r {original}/. ."), peak))
    (small_time, small_peak), (large_time, large_peak) = costs
    show(
        f"{what}, tenfold: time", times(small_time, large_time), large_time / small_time, at_most=14
    )
    show(
        "  memory",
        f"{small_peak >> 20} MiB, {large_peak >> 20} MiB",
        large_peak / small_peak,
        at_most=14,
    )


def typical_program():
    """The program of median size in CORPUS, or else the paper's example."""
    if not os.environ.get("CORPUS"):
        return Path(os.environ["FIXTURES"]) / "paper" / "serialise.fst"
    programs = [
        it for it in Path(os.environ["CORPUS"]).rglob("*.fst") if b"import " not in it.read_bytes()
    ]
    return sorted(programs, key=lambda it: (it.stat().st_size, it))[len(programs) // 2]


def against_compiler(scratch, compiler):
    folder = lay_out(scratch / "work", "flat", 2600)
    typical = Path(shutil.copyfile(typical_program(), folder / typical_program().name))
    for what, name, runs, target in [
        ("flat, 2,600 lines", "Main.fst", 2, 300),
        (typical.name, typical.name, 10, 15),
    ]:
        theirs = seconds([compiler, "-m", "noSuchName", name], folder, runs)
        ours = seconds([*REPORT, name], folder, 20)
        show(f"compiler, {what}", times(theirs, ours), theirs / ours, at_least=target)


def staged(scratch):
    folder = lay_out(scratch / "work", "tree", 4999 * 212)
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
        print(
            f"--staged, {what} of 5,000 files: {seconds([*REPORT, '--staged'], folder) * 1000:.0f} ms. {said.split('. ')[0]}."
        )
        subprocess.run([*git, "commit", "-m", "One"], cwd=folder, capture_output=True, check=True)


def main():
    for needed in ("hyperfine", "/usr/bin/time", "git", *sys.argv[1:]):
        if not shutil.which(needed):
            sys.exit(f"the benchmark needs {needed}")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        against_word_count(scratch)
        for shape in SHAPES:
            growth(scratch, shape, shape, REPORT)
        for option in ("--diff", "--write", "--format=json", "--format=sarif"):
            growth(scratch, option, "flat", [*REPORT, option])
        if len(sys.argv) > 1:
            against_compiler(scratch, os.path.abspath(shutil.which(sys.argv[1])))
        staged(scratch)


if __name__ == "__main__":
    main()
