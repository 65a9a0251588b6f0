#!/usr/bin/env python3
"""Annotates a scratch copy of each program in a folder, in every mode, and has a compiler check
each one that it accepted before. Each mode is run under the compiler's own dialect and under auto.

usage: FREEST_ANNOTATE=TOOL check_compiler.py FREEST FOLDER
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from compiler import Compiler

MODES = [
    f"{goal} --declarations={policy}"
    for goal in ("--add", "--generalize", "--add --generalize")
    for policy in ("keep", "exact", "greatest")
]
OUTCOMES = ("unchanged", "changed", "refused", "broken")


def modes_for(compiler):
    return [
        f"--dialect={dialect} {mode}" for dialect in (compiler.dialect, "auto") for mode in MODES
    ]


def copy_program(program, scratch):
    """Copies the program, and if it has imports, every source file that might be among them."""
    has_imports = re.search(rb"(?m)^import ", program.read_bytes())
    for source in program.parent.rglob("*.fst") if has_imports else [program]:
        target = scratch / source.relative_to(program.parent)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)
    return scratch / program.name


def texts_in(folder):
    return tuple(path.read_bytes() for path in sorted(folder.rglob("*.fst")))


def check(tool, compiler, program):
    """Returns a (mode, outcome, detail) for each mode, or none if the program does not compile."""
    results, complaints = [], {}
    for mode in modes_for(compiler):
        with tempfile.TemporaryDirectory() as name:
            scratch = Path(name)
            copy = copy_program(program, scratch)
            before = texts_in(scratch)
            if not results and compiler.complaint(copy):
                return []
            command = [tool, *mode.split(), "--write", "--format=short"]
            done = subprocess.run(command, cwd=scratch, capture_output=True, check=False)
            after = texts_in(scratch)
            if after != before and after not in complaints:
                complaints[after] = compiler.complaint(copy)
            if complaints.get(after):
                results.append((mode, "broken", complaints[after]))
            elif after == before and done.returncode not in (0, 1):
                results.append((mode, "refused", done.stderr.decode(errors="replace")))
            else:
                results.append((mode, "unchanged" if after == before else "changed", ""))
    return results


def main():
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    tool, compiler = os.environ["FREEST_ANNOTATE"], Compiler(sys.argv[1])
    programs = sorted(Path(sys.argv[2]).rglob("*.fst"))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda program: check(tool, compiler, program), programs))

    counts = Counter()
    for program, outcomes in zip(programs, results):
        counts.update((mode, outcome) for mode, outcome, _ in outcomes)
        problems = {
            detail: (mode, outcome) for mode, outcome, detail in reversed(outcomes) if detail
        }
        for detail, (mode, outcome) in problems.items():
            print(f"{program}: {outcome} under {mode}\n    {' '.join(detail.split())[:300]}")
    accepted = sum(1 for outcomes in results if outcomes)
    print(f"FreeST {compiler.dialect} accepts {accepted} of {len(programs)} programs. Of those:")
    print(f"{'':58}" + "".join(f"{outcome:>11}" for outcome in OUTCOMES))
    for mode in modes_for(compiler):
        print(f"{mode:58}" + "".join(f"{counts[mode, outcome]:11}" for outcome in OUTCOMES))
    return 1 if accepted == 0 or any(outcome == "broken" for _, outcome in counts) else 0


if __name__ == "__main__":
    sys.exit(main())
