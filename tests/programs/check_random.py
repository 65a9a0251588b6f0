#!/usr/bin/env python3
"""Properties of the tool on random well-typed programs. With a compiler, that judges too.

usage: FREEST_ANNOTATE=TOOL check_random.py [COUNT [FREEST [FIRST_SEED]]]
"""

import json
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from compiler import Compiler
from generate import Generator, unmark

ONE_STEP_UP = {
    "*A": ["1A", "*S"],
    "1A": ["1S"],
    "*S": ["1S", "*T"],
    "1S": ["1T"],
    "*T": ["1T"],
    "1T": [],
}
BINDER = re.compile(r"(?<![\w\\])[a-z]:([1*][AST])|\\\\[a-z]:([1*][AST])")


class Failure(Exception):
    pass


def require(condition, message):
    if not condition:
        raise Failure(message)


class Trial:
    """One program. A version of it is the text of each file, by name."""

    def __init__(self, tool, compiler, dialect, seed, scratch, counts):
        self.tool, self.compiler, self.dialect, self.scratch, self.counts = (
            tool,
            compiler,
            dialect,
            scratch,
            counts,
        )
        self.marked = Generator(dialect, seed).program()
        self.random = random.Random(seed)

    def version(self, omits):
        return {name: unmark(text, omits) for name, text in self.marked.items()}

    def lay_out(self, *versions):
        shutil.rmtree(self.scratch, ignore_errors=True)
        for number, version in enumerate(versions):
            (self.scratch / str(number)).mkdir(parents=True)
            for name, text in version.items():
                (self.scratch / str(number) / name).write_bytes(text.encode())

    def run(self, *arguments):
        command = [self.tool, f"--dialect={self.dialect}", "--format=json", *arguments]
        done = subprocess.run(command, cwd=self.scratch, capture_output=True, check=False)
        require(done.returncode in (0, 1, 2), f"{arguments} exits {done.returncode}: {done.stderr}")
        return json.loads(done.stdout)

    def rewritten(self, version, *options, paths=(".",)):
        self.lay_out(version)
        report = self.run(*options, "--write", *paths)
        require(not report["errors"], f"{options} fails: {report['errors']}")
        return {name: (self.scratch / "0" / name).read_bytes().decode() for name in version}

    def complaint(self, version):
        self.lay_out(version)
        return self.compiler.complaint(self.scratch / "0" / "Main.fst")

    def check_layout(self, bare):
        """Comments, blank lines, line ends and the order of declarations change no kind."""

        def shuffled(text):
            header, *blocks = text.split("\n\n")
            return "\n\n".join([header, *self.random.sample(blocks, len(blocks))])

        def commented(text):
            gaps = [" ", " ", " {- forall a -} ", " -- a:1T\n  ", "\n\n\t", "\n-- data D\n "]
            return re.sub(" ", lambda _: self.random.choice(gaps), text)

        changes = [
            str,
            shuffled,
            commented,
            lambda text: "\ufeff" + text.replace("\n", "\r\n").rstrip(),
        ]
        self.lay_out(*({name: change(text) for name, text in bare.items()} for change in changes))
        kinds = [{} for _ in changes]
        report = self.run("--add")
        for finding in report["findings"]:
            kinds[int(finding["path"][0])].setdefault(finding["declaration"], []).append(
                finding["inferred"]
            )
        require(
            not report["errors"] and all(other == kinds[0] for other in kinds),
            f"layout matters: {kinds}",
        )

    def check_maximal(self, best):
        """Raising any group of tied binders one step is refused. The tool's mismatches show the
        groups. Returns the refused versions."""
        sites = {}
        for name, text in best.items():
            for found in BINDER.finditer(text):
                at = found.end() - 2
                sites[name, text.count("\n", 0, at) + 1, at - text.rfind("\n", 0, at)] = at

        def raised(group, kind):
            version = dict(best)
            for site in group:
                version[site[0]] = (
                    version[site[0]][: sites[site]] + kind + version[site[0]][sites[site] + 2 :]
                )
            return version

        waiting = [
            ({site}, kind)
            for site, at in sites.items()
            for kind in ONE_STEP_UP[best[site[0]][at : at + 2]]
        ]
        refused = []
        while waiting:
            self.lay_out(*(raised(*attempt) for attempt in waiting))
            report = self.run("--add")
            failed = {int(error["path"].split("/")[0]) for error in report["errors"]}
            refused += [raised(*waiting[number]) for number in sorted(failed)]
            grown = {
                number: set(group)
                for number, (group, _) in enumerate(waiting)
                if number not in failed
            }
            for finding in report["findings"]:
                number = int(finding["path"].split("/")[0])
                for site in [finding, *finding["related"]] if number in grown else []:
                    grown[number].add(
                        site["path"] and (site["path"].split("/")[1], site["line"], site["column"])
                    )
            for number, group in grown.items():
                require(group != waiting[number][0], f"{group} could be {waiting[number][1]}")
            # A group with one of the library's binders in it cannot be raised at all.
            waiting = [
                (group, waiting[number][1]) for number, group in grown.items() if None not in group
            ]
        self.counts["raised groups refused by the tool"] += len(refused)
        return refused

    def check_partly_annotated(self):
        """What compiled before --generalize compiles after."""
        share = self.random.choice([0.15, 0.4, 0.7])
        before = self.version(
            lambda kind: self.random.random() < share and (self.dialect == "3.2" or kind == "*T")
        )
        options = [
            "--generalize",
            *self.random.choice(
                [[], [], [], ["--declarations=exact"], ["--declarations=greatest"]]
            ),
        ]
        paths = ["."]
        if "Base.fst" in before and self.random.random() < 0.5:
            options, paths = [*options, *self.random.choice([[], ["--add"]])], ["0/Base.fst"]
        after = self.rewritten(before, *options, paths=paths)
        require(
            self.rewritten(after, *options, paths=paths) == after, f"a second {options} finds more"
        )
        if self.compiler and after != before and not self.complaint(before):
            self.counts["partly annotated programs that compiled, and were changed"] += 1
            complaint = self.complaint(after)
            require(not complaint, f"{options} {paths} breaks it: {complaint}\n{before}")

    def check(self):
        annotated, bare = self.version(lambda _: False), self.version(lambda _: True)
        require(
            self.rewritten(annotated, "--add") == annotated, "--add changes an annotated program"
        )
        best = self.rewritten(bare, "--add")
        require(self.rewritten(best, "--add", "--generalize") == best, "a second run finds more")
        self.check_layout(bare)
        refused = self.check_maximal(best)
        if self.compiler:
            complaint = self.complaint(best)
            require(not complaint, f"the compiler rejects the result of --add: {complaint}")
            if refused:
                require(
                    self.complaint(self.random.choice(refused)),
                    "the compiler accepts a raised binder",
                )
                self.counts["raised groups refused by the compiler too"] += 1
        self.check_partly_annotated()


def main():
    if len(sys.argv) > 4:
        sys.exit(__doc__)
    tool = os.environ["FREEST_ANNOTATE"]
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 60
    compiler = Compiler(sys.argv[2]) if len(sys.argv) > 2 else None
    first = int(sys.argv[3]) if len(sys.argv) > 3 else 0
    counts, failures = Counter(), 0
    with tempfile.TemporaryDirectory() as scratch:
        for seed in range(first, first + count):
            dialect = compiler.dialect if compiler else ("3.2", "3.2", "3.1", "3.0")[seed % 4]
            try:
                Trial(tool, compiler, dialect, seed, Path(scratch) / "trial", counts).check()
            except Failure as failure:
                failures += 1
                print(f"generate.py {dialect} {seed}: {failure}", flush=True)
    for what, number in counts.items():
        print(f"{number} {what}")
    print(f"{count - failures} passed, {failures} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
