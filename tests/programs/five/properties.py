"""The properties of --add whose test depends on how FreeST 5 is spelled."""

import re

from properties import check_same_kinds, windows
from tool import Disagreement

# Offers and patterns, whose names begin with e, are not meant to be the greatest.
BINDER = re.compile(r"\((?P<group>[aq]\d+)\w* : (?P<kind>[1*][CST])\)")
PARAMETER = re.compile(r"(?P<group>)(?P<kind>[1*][CST]) ->")
ONE_STEP_UP = {"*C": ["1C", "*S"], "1C": ["1S"], "*S": ["1S", "*T"], "1S": ["1T"], "*T": ["1T"]}


def check_layout(tool, dialect, bare, random):
    """Comments, blank lines, line ends and the places of types change no kind."""

    def shuffled(text):
        header, *blocks = text.rstrip("\n").split("\n\n")
        for block in [it for it in blocks if it.startswith(("type", "data"))]:
            blocks.remove(block)
            blocks.insert(random.randint(0, len(blocks)), block)
        return "\n\n".join([header, *blocks]) + "\n"

    def commented(text):
        ends = ["\n", "\n", " -- (a : 1T)\n", " {- forall a -}\n", "\n\n \n", "\n  -- data D\n"]
        return re.sub(r"(?<!#-\})\n", lambda _: random.choice(ends), text)

    check_same_kinds(tool, dialect, bare, [shuffled, commented, windows])


def raisings(best):
    """Each binder by itself, and each group that may be tied, with a kind one step up."""
    groups = {}
    for name, text in best.items():
        for found in [*BINDER.finditer(text), *PARAMETER.finditer(text)]:
            site = name, found.start("kind")
            for key in (site, found["group"] or site):
                groups.setdefault((key, found["kind"]), set()).add(site)
    tries = {
        (tuple(sorted(sites)), higher)
        for (_, kind), sites in groups.items()
        for higher in ONE_STEP_UP.get(kind, [])
    }
    return sorted(tries)


def check_maximal(tool, dialect, best):
    """Raising any binder one step is refused. Returns those that were errors, and not a mere
    mismatch. A list holds its element down, but refuses nothing."""
    if any("[" in text for text in best.values()):
        return []
    tries, versions = raisings(best), []
    for sites, kind in tries:
        versions.append(dict(best))
        for name, at in sites:
            versions[-1][name] = versions[-1][name][:at] + kind + versions[-1][name][at + 2 :]
    report = tool.report(versions, [f"--dialect={dialect}", "--add"]) if versions else {}
    failed, mismatched = (
        {int(it["path"].split("/")[0]) for it in report.get(part, [])}
        for part in ("errors", "findings")
    )
    for number in set(range(len(versions))) - failed - mismatched:
        (name, at), *_ = tries[number][0]
        line = best[name].count("\n", 0, at) + 1
        detail = f"a binder at {name}:{line} could be {tries[number][1]}"
        raise Disagreement("not-maximal", detail, versions[number])
    return [versions[number] for number in sorted(failed)]
