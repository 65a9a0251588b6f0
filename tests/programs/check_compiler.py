#!/usr/bin/env python3
"""Annotates a scratch copy of each program in a folder, in every mode, and has a compiler check
each one that it accepted before. Each mode is run under the compiler's own dialect and under auto.

A FreeST 5 program is also tried with its kinds erased, and then --add must make it compile again.
LIBRARY is the folder of that compiler's Prelude.fst, if it is not one that the tool has built in.

usage: FREEST_ANNOTATE=TOOL check_compiler.py FREEST FOLDER [LIBRARY]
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
from erase import erased

MODES = [
    f"{goal} --declarations={policy}"
    for goal in ("--add", "--generalize", "--add --generalize")
    for policy in ("keep", "exact", "greatest")
]
OUTCOMES = ("unchanged", "changed", "refused", "broken")


def modes_for(compiler):
    """Each is the form of the program, and then the tool's options."""
    return [
        f"{form} --dialect={dialect} {mode}"
        for form in ["whole", "erased"][: 2 if compiler.dialect[0] == "5" else 1]
        for dialect in (compiler.dialect, "auto")
        for mode in MODES
    ]


def copy_program(program, scratch):
    """Copies the program, and if it has imports, every source file that might be among them."""
    has_imports = re.search(rb"(?m)^import |\{-# *INCLUDE", program.read_bytes())
    for source in program.parent.rglob("*.fst") if has_imports else [program]:
        target = scratch / source.relative_to(program.parent)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)
    return scratch / program.name


def texts_in(folder):
    return tuple(path.read_bytes() for path in sorted(folder.rglob("*.fst")))


class Program:
    def __init__(self, command, compiler, path):
        self.command, self.compiler, self.path = command, compiler, path
        self.complaints = {}

    def complaint(self, copy):
        texts = texts_in(copy.parent)
        if texts not in self.complaints:
            self.complaints[texts] = self.compiler.complaint(copy)
        return self.complaints[texts]

    def outcome(self, mode, scratch):
        """One of OUTCOMES and a detail, or None if there is nothing that must hold."""
        form, *options = mode.split()
        copy = copy_program(self.path, scratch)
        if self.complaint(copy):
            return None
        if form == "erased":
            copy.write_bytes(erased(copy.read_bytes()))
            if "--add" not in options and self.complaint(copy):
                return None
        before = texts_in(scratch)
        command = [*self.command, *options, "--write", "--format=short"]
        done = subprocess.run(command, cwd=scratch, capture_output=True, check=False)
        is_changed = texts_in(scratch) != before
        if not is_changed and done.returncode not in (0, 1):
            return "refused", done.stderr.decode(errors="replace")
        if self.complaint(copy):
            return "broken", self.complaint(copy)
        return "changed" if is_changed else "unchanged", ""

    def check(self):
        """Returns a (mode, outcome, detail) for each mode that applies."""
        results = []
        for mode in modes_for(self.compiler):
            with tempfile.TemporaryDirectory() as scratch:
                outcome = self.outcome(mode, Path(scratch))
            if not outcome and not results:
                break
            results += [(mode, *outcome)] if outcome else []
        return results


def main():
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    command = [os.environ["FREEST_ANNOTATE"]]
    command += [f"--library={os.path.abspath(folder)}" for folder in sys.argv[3:] if folder]
    compiler = Compiler(sys.argv[1])
    programs = sorted(Path(sys.argv[2]).rglob("*.fst"))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda path: Program(command, compiler, path).check(), programs))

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
    print(f"{'':66}" + "".join(f"{outcome:>11}" for outcome in OUTCOMES))
    for mode in modes_for(compiler):
        print(f"{mode:66}" + "".join(f"{counts[mode, outcome]:11}" for outcome in OUTCOMES))
    return 1 if accepted == 0 or any(outcome == "broken" for _, outcome in counts) else 0


if __name__ == "__main__":
    sys.exit(main())
