#!/usr/bin/env python3
"""Applies each hint and each action of the server alone, to versions of random programs.

If the tool found no error before, it must find none after, and no more to fix. Given compilers, what
compiled must still compile.
"""

import argparse
import os
import sys
import tempfile
from collections import Counter
from pathlib import Path
from random import Random

from cases import draw_cases
from check_random import COMPILER_TIME_LIMIT, RELEASES
from client import RESOLVES_HINTS, Client
from compiler import Compiler
from five.library import prelude
from forms import write_out
from generate import generate
from tool import Tool
from verdicts import Verdicts

TOOL = os.environ["FREEST_ANNOTATE"]


def offers(version, options, resolves):
    """Each offer, as its name and the version that taking it would leave."""
    with tempfile.TemporaryDirectory() as scratch:
        write_out(version, Path(scratch))
        client = Client([TOOL, "--lsp", *options], RESOLVES_HINTS if resolves else {}, cwd=scratch)
        names = {client.open(Path(scratch, it).as_uri(), version[it]): it for it in version}
        for uri, name in names.items():
            for hint in client.hints(uri):
                hint = client.ask("inlayHint/resolve", hint) if resolves else hint
                if "textEdits" in hint:
                    text = client.applied(version[name], hint["textEdits"])
                    yield f"hint at {name}:{hint['position']['line'] + 1}", {**version, name: text}
            for action in client.actions(uri) if resolves else []:
                texts = {names[edited]: text for edited, text in client.after(action).items()}
                yield f"{action['title']} in {name}", {**version, **texts}
        assert client.leave() == 0


def faults(case, compilers, verdicts):
    options = [f"--dialect={case.dialect}", *(it for it in case.options if "--decl" in it)]
    found = [*offers(case.before, options, False), *offers(case.before, options, True)]
    distinct = list({tuple(after.values()): (name, after) for name, after in found}.values())
    versions = [case.before, *(after for _, after in distinct)]
    report = Tool(TOOL).report(versions, ["--add", "--generalize", *options])
    errors, findings = (
        Counter(int(it["path"].split("/")[0]) for it in report[part])
        for part in ("errors", "findings")
    )
    verdicts.counts["offers"] += len(distinct)
    is_sound = not Tool(TOOL).report([case.before], ["--add", "--only=^$", *options])["errors"]
    for number, (name, _) in enumerate(distinct if is_sound else [], 1):
        if errors[number] or findings[number] > findings[0]:
            yield f"{name}: the tool finds more after it than before"
    for compiler in compilers:
        if distinct and case.dialect in ("auto", compiler.dialect):
            yield from compiler_faults(compiler, case.before, distinct, verdicts)


def compiler_faults(compiler, before, distinct, verdicts):
    if not verdicts.accepts(compiler, before):
        return
    if compiler.dialect != "5":
        verdicts.ask_together(compiler, [after for _, after in distinct])
    for name, after in distinct:
        verdicts.counts["offers that a compiler accepted"] += verdicts.accepts(compiler, after)
        if complaint := verdicts.objection(compiler, after):
            yield f"{name}: {compiler.dialect} says {' '.join(complaint.split())[:200]}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--freest", nargs="*", default=[], metavar="PATH", help="the compilers, one a release")
    add("--first", type=int, default=0, metavar="SEED", help="the first seed (default: 0)")
    add("--count", type=int, default=2, help="programs for each release (default: 2)")
    settings = parser.parse_args()
    compilers = [Compiler(path, COMPILER_TIME_LIMIT, prelude) for path in settings.freest]
    status = 0
    for release in [it.dialect for it in compilers] or RELEASES:
        judges, counts = [it for it in compilers if it.dialect[0] == release[0]], Counter()
        for seed in range(settings.first, settings.first + settings.count):
            verdicts, program = Verdicts(counts), generate(release, seed)
            cases = [] if program.unsound else draw_cases(program, release, Random(seed))
            for number, case in enumerate(cases):
                for fault in faults(case, judges, verdicts):
                    print(f"{release} {seed}, case {number} ({case.form}): {fault}", flush=True)
                    counts["faults"] += 1
        print(f"FreeST {release}: {dict(counts)}", flush=True)
        status |= counts["faults"] > 0 or counts["offers"] == 0
    return status


if __name__ == "__main__":
    sys.exit(main())
