"""The properties of --add whose test depends on how FreeST 5 is spelled."""

import re
from itertools import product

from five.kinds import joined, neighbours, split
from properties import check_same_kinds, windows
from tool import Disagreement

KIND = r"[^()\n]*(?:\((?:[^()\n]|\([^()\n]*\))*\)[^()\n]*)*"
# Offers and patterns, whose names begin with e, are not meant to be the greatest.
BINDER = re.compile(rf"\((?P<group>[aql]\d+)\w* : (?P<kind>{KIND})\)")
SIGNATURE = re.compile(r"(?m)^type \w+ : (.* -> .*)$")
# A signature up to one of its first binders, when it binds a multiplicity before them.
UNDER_MULTIPLICITY = re.compile(rf"[\w, ]+ : forall #(\w)(?: \(\w+ : (?:{KIND})\))* \(\w+ : ")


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


def binders(text):
    """The group, the start, the text and the raised texts of each kind that should be greatest."""
    for found in BINDER.finditer(text):
        at, kind = found.start("kind"), found["kind"]
        higher = neighbours(kind)
        bound = UNDER_MULTIPLICITY.fullmatch(text, text.rfind("\n", 0, at) + 1, at)
        if bound and kind == "*T":
            higher.append(f"{bound[1]} T")
        yield found["group"], at, kind, higher
    for found in SIGNATURE.finditer(text):
        kinds = split(found[1])
        higher = [
            joined(*kinds[:number], it, *kinds[number + 1 :])
            for number, kind in enumerate(kinds[:-1])
            for it in neighbours(kind)
        ]
        yield None, found.start(1), found[1], higher


def raisings(best):
    """Each binder by itself, and each group that may be tied, with a kind one step up."""
    groups = {}
    for name, text in best.items():
        for group, at, kind, higher in binders(text):
            for key, raised in product([(name, at), group or (name, at)], higher):
                groups.setdefault((key, kind, raised), set()).add((name, at, at + len(kind)))
    return sorted({(tuple(sorted(sites)), raised) for (*_, raised), sites in groups.items()})


def check_maximal(tool, dialect, best):
    """Raising any binder one step is refused. Returns those that were errors, and not a mere
    mismatch. A list holds its element down, but refuses nothing."""
    if any("[" in text for text in best.values()):
        return []
    tries, versions = raisings(best), []
    for sites, kind in tries:
        versions.append(dict(best))
        for name, at, end in reversed(sites):
            versions[-1][name] = versions[-1][name][:at] + kind + versions[-1][name][end:]
    report = tool.report(versions, [f"--dialect={dialect}", "--add"]) if versions else {}
    failed, mismatched = (
        {int(it["path"].split("/")[0]) for it in report.get(part, [])}
        for part in ("errors", "findings")
    )
    for number in set(range(len(versions))) - failed - mismatched:
        (name, at, _), *_ = tries[number][0]
        line = best[name].count("\n", 0, at) + 1
        detail = f"a binder at {name}:{line} could be {tries[number][1]}"
        raise Disagreement("not-maximal", detail, versions[number])
    return [versions[number] for number in sorted(failed)]
