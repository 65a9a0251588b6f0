"""Judges one run of the tool, both ways: it must break nothing, and refuse nothing that is sound.

A compiler is asked only when its answer could make a difference. If the rewritten text compiles, for
one, it does not matter whether the original did.
"""

import re

from model import subkind
from tool import Disagreement, is_compromise

# The generator ends the name of a `rec` variable with a digit, so that this finds only binders.
BINDER = re.compile(r"(?:(?<!\w)[a-z]:|\(\w+ : )([1*][ACST]|[mn] [CST])")


def kind_at(found):
    """As the model spells it, which has one multiplicity variable."""
    return re.sub("[mn] ", "m", found[1])


def first_error(report):
    """A conflict of kinds, if there is one. Errors in the other modules only follow from it."""
    error = min(report["errors"], key=lambda error: "no kind fits" not in error["message"])
    return f"{error['message']} ({error['path']}:{error['line']})"


class Judge:
    def __init__(self, tool, compilers, verdicts):
        self.tool, self.compilers, self.verdicts = tool, compilers, verdicts
        self.rewrites = {}

    def rewrite(self, case):
        key = (*case.before.values(), *case.arguments)
        if key not in self.rewrites:
            self.rewrites[key] = self.tool.rewrite(case.before, case.arguments)
        return self.rewrites[key]

    def prepare(self, cases):
        """Asks each compiler in batches what `check` is going to want: first about the results,
        and then about the originals of those that it rejects. FreeST 5 is quick without batches."""
        for compiler in [it for it in self.compilers if it.dialect[0] != "5"]:
            judged = [case for case in cases if compiler in self.judges(case) and not case.unsound]
            pairs = [(case.before, self.rewrite(case)[0]) for case in judged]
            changed = [
                (before, after)
                for before, after in pairs
                if after != before and not self.verdicts.has_rejected(compiler, before)
            ]
            own = [cases[0].whole] if compiler.dialect == cases[0].release else []
            self.verdicts.ask_together(compiler, own + [after for _, after in changed])
            wanted = [case.before for case in judged if self.rewrite(case)[1]["errors"]]
            wanted += [it for it, after in changed if self.verdicts.has_rejected(compiler, after)]
            self.verdicts.ask_together(compiler, wanted)

    def judges(self, case):
        """The snapshot stands in for the releases before 5-dev, and has no say in a later program."""
        language = [it for it in self.compilers if it.dialect[0] == case.release[0]]
        language = [it for it in language if (it.dialect, case.release) != ("5", "5-dev")]
        return [it for it in language if case.dialect in ("auto", it.dialect)]

    def is_valid(self, case):
        """Whether the whole program is, in the release that it was written for."""
        own = [it for it in self.compilers if it.dialect == case.release]
        return self.verdicts.accepts(own[0], case.whole) if own else case.certain

    def disagreement(self, case):
        try:
            self.check(case)
        except Disagreement as disagreement:
            return disagreement
        return None

    def check(self, case):
        """Raises a Disagreement, if there is one."""
        after, report = self.rewrite(case)
        if any("did not pass its check" in error["message"] for error in report["errors"]):
            raise Disagreement("fails-own-check", first_error(report))
        if case.unsound:
            return self.check_unsound(case, after, report)
        if any(
            after[name] != case.before[name] for name in after if name not in (case.paths or after)
        ):
            raise Disagreement("edits-other-file", "a file that was not named changed", after)
        if report["errors"]:
            return self.check_refusal(case, report)
        if after != case.before:
            self.check_still_compiles(case, after)
            again, report = self.tool.rewrite(after, case.arguments)
            if report["errors"] or again != after:
                detail = first_error(report) if report["errors"] else "it changes more"
                raise Disagreement("second-run", detail, after)
        self.check_completed(case, after)
        if not is_compromise(report):
            self.check_widened(case, after)

    def check_unsound(self, case, after, report):
        versions = [case.before, case.whole, after]
        if not report["errors"] and not any(
            self.verdicts.accepts(compiler, version)
            for compiler in self.judges(case)
            for version in versions
        ):
            raise Disagreement("passes-unsound", "a linear value is lost or copied", after)

    def check_refusal(self, case, report):
        for compiler in self.judges(case):
            if self.verdicts.accepts(compiler, case.before):
                if not self.leans_on_unsoundness(case, compiler, report):
                    raise Disagreement("refuses", f"{compiler.dialect}: {first_error(report)}")
                self.verdicts.counts["refusals of what a compiler accepts unsoundly"] += 1
        is_whole = case.before == case.whole and case.dialect == case.release
        if (is_whole or self.can_be_completed(case)) and self.is_valid(case):
            raise Disagreement("refuses-completable", first_error(report))

    @staticmethod
    def leans_on_unsoundness(case, compiler, report):
        """The compilers skip the kinds of binders when they compare types, and 3.1 takes a T for an
        A. The generator writes neither, but a kind that is omitted before 3.2 is *T and may be either.
        That excuses the tool only where it was not free to write a better one."""
        if compiler.dialect >= "3.2" or case.before == case.whole or case.is_unhindered:
            return False
        said = first_error(report)
        takes_t_for_a = compiler.dialect == "3.1" and re.search(r"[1*]A\b|non-session", said)
        return bool(takes_t_for_a) or (case.has_wide_ties and "is passed for" in said)

    @staticmethod
    def can_be_completed(case):
        """The erased kinds are one answer, so --add has one to find."""
        is_erased = case.form in ("bare", "partial")
        return is_erased and case.is_unhindered and "--add" in case.options

    def check_still_compiles(self, case, after):
        for compiler in self.judges(case):
            if self.verdicts.has_rejected(compiler, case.before):
                continue
            complaint = self.verdicts.objection(compiler, after)
            if complaint and self.verdicts.accepts(compiler, case.before):
                raise Disagreement("breaks", f"{compiler.dialect}: {complaint}", after)
            self.verdicts.counts["rewrites that a compiler accepted"] += self.verdicts.accepts(
                compiler, after
            )

    def check_completed(self, case, after):
        """This is all that a bare program tests before 3.2, where it seldom compiles as it is."""
        for compiler in self.judges(case) if self.can_be_completed(case) else []:
            complaint = self.verdicts.objection(compiler, after)
            if complaint and self.is_valid(case):
                raise Disagreement("incomplete", f"{compiler.dialect}: {complaint}", after)

    def check_widened(self, case, after):
        """The generator's kinds work, so --generalize must bring narrowed binders back to them."""
        if case.form != "narrow" or "--declarations=greatest" in case.options or case.pins:
            return
        for name, text in after.items():
            for got, known in zip(BINDER.finditer(text), BINDER.finditer(case.whole[name])):
                if not subkind(kind_at(known), kind_at(got)) and self.is_valid(case):
                    line = text.count("\n", 0, got.start()) + 1
                    detail = f"{got[0]} could be {known[1]} ({name}:{line})"
                    raise Disagreement("not-best", detail, after)
