"""Everything that is done with one seed: generate, judge each case, and keep what failed."""

import re
import shutil
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from random import Random

import five.properties
import properties
from cases import draw_cases, named
from forms import write_out
from generate import generate
from judge import Judge
from shrink import shrink
from tool import Disagreement, is_compromise
from verdicts import Verdicts

# With FreeST 3 compilers to wait for, one program in so many gets the properties that need none.
PROPERTY_INTERVAL = 8


def count_kinds(version):
    return len(re.findall(r"(?:[1*]|\b[mn] )[CST]\b", "".join(version.values())))


class Trial:
    def __init__(self, settings, release, seed):
        self.settings, self.release, self.seed = settings, release, seed
        self.counts, self.failures = Counter(), {}
        self.judge = Judge(settings.tool, settings.compilers, Verdicts(self.counts))
        # A batch only saves time. What is reported has been confirmed on each version by itself.
        self.second_judge = Judge(settings.tool, settings.compilers, Verdicts(self.counts))
        self.random = Random(f"cases/{release}/{seed}")

    def run(self):
        """Returns the counts, and a line for each kind of disagreement."""
        cases = draw_cases(generate(self.release, self.seed), self.release, self.random)
        with suppress(Disagreement):  # A crash of the tool will come up again, with its case.
            self.judge.prepare(cases)
        self.counts["programs"] += 1
        self.counts["programs that are unsound on purpose"] += cases[0].unsound
        self.counts["programs that are valid as annotated"] += self.judge.is_valid(cases[0])
        for case in cases:
            self.check_case(case)
        is_due = not self.settings.compilers or self.release[0] == "5"
        is_due = is_due or self.seed % PROPERTY_INTERVAL == 0
        if is_due and not self.failures and self.judge.is_valid(cases[0]):
            bare = next(case for case in cases if case.form == "bare")
            bare = replace(bare, dialect=self.release, options=["--add"])
            try:
                self.check_properties(bare)
            except Disagreement as disagreement:
                self.record(bare, disagreement)
        return self.counts, self.failures

    def check_case(self, case):
        """One fault tends to show in several cases, so only the first of each kind is kept."""
        suspected = self.judge.disagreement(case)
        if not suspected or suspected.kind in self.failures:
            return
        disagreement = self.second_judge.disagreement(case)
        if disagreement and self.settings.shrink:
            case, disagreement = shrink(self.second_judge, case, disagreement)
        if disagreement:
            self.record(case, disagreement)

    def check_properties(self, case):
        tool, language = (
            self.settings.tool,
            five.properties if self.release[0] == "5" else properties,
        )
        # An uncertain program may have a free variable that no one kind can be written for.
        if case.certain and tool.rewrite(case.whole, case.arguments)[0] != case.whole:
            raise Disagreement("adds-to-whole", "--add changes a program that lacks no kind")
        language.check_layout(tool, named(self.release), case.before, self.random)
        best, report = tool.rewrite(case.before, case.arguments)
        if tool.rewrite(best, [*case.arguments, "--generalize"])[0] != best:
            raise Disagreement("second-run", "--generalize changes what --add wrote", best)
        is_pinned = case.pins and count_kinds(best) < count_kinds(case.whole)
        is_held = is_pinned or is_compromise(report)
        refused = [] if is_held else language.check_maximal(tool, named(self.release), best)
        self.counts["raised binders that the tool refused"] += len(refused)
        # The snapshot does not check that a type which is sent fits its binder.
        refused = [it for it in refused if "sendType" not in "".join(it.values())]
        for compiler in self.judge.judges(case) if refused else []:
            raised = self.random.choice(refused)
            if self.judge.verdicts.accepts(compiler, raised):
                raise Disagreement("refuses-raised", "the compiler accepts a raised binder", raised)
            self.counts["raised binders that a compiler refused"] += 1

    def record(self, case, disagreement):
        command = " ".join(case.arguments)
        heading = f"{self.release} {self.seed} {disagreement.kind}: {case.form} {command}"
        self.failures[disagreement.kind] = f"{heading}\n    {disagreement.detail[:240]}"
        if self.settings.save:
            folder = self.settings.save / f"{disagreement.kind}-{self.release}-{self.seed}"
            shutil.rmtree(folder, ignore_errors=True)
            write_out(case.before, folder / "before")
            write_out(case.whole, folder / "whole")
            if disagreement.after:
                write_out(disagreement.after, folder / "after")
            (folder / "why").write_text(f"{heading}\n{disagreement.detail}\n", encoding="utf-8")
