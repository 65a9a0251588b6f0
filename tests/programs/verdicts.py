"""What the compilers say of the versions of one generated program, asked as seldom as can be."""

import re
import tempfile
from pathlib import Path

from batch import Batch
from compiler import NO_ANSWER
from forms import write_out

# The 3.2 compiler's time grows much faster than the number of type names, so a batch must be small.
MOST_TYPES_IN_BATCH = 50


def content(version):
    """Keep comments mean nothing to a compiler, so versions that differ only in them are one."""
    return re.sub(r"(?m)^--.*\n", "", "\0\n".join(version.values()))


class Verdicts:
    def __init__(self, counts):
        self.known, self.counts = {}, counts
        # Releases that timed out. The other versions would only do the same, except in FreeST 5,
        # where it is omitted kinds that take the time.
        self.stuck = set()

    def ask(self, compiler, version):
        if compiler.dialect in self.stuck:
            return NO_ANSWER
        with tempfile.TemporaryDirectory() as scratch:
            write_out(version, Path(scratch))
            complaint = compiler.complaint(Path(scratch, "Main.fst"))
        self.counts["compiler runs"] += 1
        if complaint == NO_ANSWER:
            self.counts["compiler runs that timed out"] += 1
            self.stuck |= {compiler.dialect} - {"5", "5-dev"}
        return complaint

    def is_known(self, compiler, version):
        """A word that the release lacks settles the matter without a run."""
        key = compiler.dialect, content(version)
        foreign = r"\b(Close|Wait)\b|[1*]A\b" if compiler.dialect == "3.0" else r"\bEnd\b"
        if found := re.search(foreign, key[1]):
            self.known[key] = f"FreeST {compiler.dialect} has no {found.group()}"
        return key in self.known

    def complaint(self, compiler, version):
        key = compiler.dialect, content(version)
        if not self.is_known(compiler, version):
            self.known[key] = self.ask(compiler, version)
        return self.known[key]

    def accepts(self, compiler, version):
        return not self.complaint(compiler, version)

    def objection(self, compiler, version):
        """A complaint, if the compiler really made one: a busy machine must not blame the tool."""
        complaint = self.complaint(compiler, version)
        return None if complaint == NO_ANSWER else complaint

    def has_rejected(self, compiler, version):
        """Whether that is known already, at no cost."""
        return self.is_known(compiler, version) and not self.accepts(compiler, version)

    def ask_together(self, compiler, versions):
        """Learns many verdicts in a few runs. A compiler stops at the first phase that has errors,
        so the versions that it does not blame go round again."""
        waiting = {content(it): it for it in versions if not self.is_known(compiler, it)}
        while len(waiting) > 1 and "".join(waiting).count("\ntype ") <= MOST_TYPES_IN_BATCH:
            batch, keys = Batch(list(waiting.values())), list(waiting)
            complaint = self.ask(compiler, batch.joined)
            settled = batch.blamed(complaint) if complaint else range(len(keys))
            if not settled:
                return
            for index in settled:
                self.known[compiler.dialect, keys[index]] = complaint
                del waiting[keys[index]]
