"""Properties of --add that compare several runs of the tool on one program."""

import re

from judge import BINDER
from tool import Disagreement

ONE_STEP_UP = {
    "*A": ["1A", "*S"],
    "1A": ["1S"],
    "*S": ["1S", "*T"],
    "1S": ["1T"],
    "*T": ["1T"],
    "1T": [],
}


def check_layout(tool, dialect, bare, random):
    """Comments, blank lines, line ends and the order of declarations change no kind."""

    def shuffled(text):
        header, *blocks = text.split("\n\n")
        return "\n\n".join([header, *random.sample(blocks, len(blocks))])

    def commented(text):
        gaps = [" ", " ", " {- forall a -} ", " -- a:1T\n  ", "\n\n\t", "\n-- data D\n "]
        return re.sub("(?m)^--.*| ", lambda it: it[0].strip() or random.choice(gaps), text)

    check_same_kinds(tool, dialect, bare, [shuffled, commented, windows])


def windows(text):
    return "\ufeff" + text.replace("\n", "\r\n").rstrip()


def check_same_kinds(tool, dialect, bare, changes):
    changes = [str, *changes]
    versions = [{name: change(text) for name, text in bare.items()} for change in changes]
    report = tool.report(versions, [f"--dialect={dialect}", "--add"])
    kinds = [{} for _ in changes]
    for finding in report["findings"]:
        declarations = kinds[int(finding["path"].split("/")[0])]
        declarations.setdefault(finding["declaration"], []).append(finding["inferred"])
    for change, version, other in zip(changes, versions, kinds):
        if other != kinds[0]:
            differing = [
                name for name in {*other, *kinds[0]} if other.get(name) != kinds[0].get(name)
            ]
            raise Disagreement("layout", f"{change.__name__} changes {sorted(differing)}", version)


def check_maximal(tool, dialect, best):
    """Raising any group of tied binders one step is refused. The tool's mismatches show the groups.
    Returns the refused versions."""
    sites = {}
    for name, text in best.items():
        for found in BINDER.finditer(text):
            at = found.start(1)
            sites[name, text.count("\n", 0, at) + 1, at - text.rfind("\n", 0, at)] = at

    def raised(group, kind):
        version = dict(best)
        for site in group:
            text, at = version[site[0]], sites[site]
            version[site[0]] = text[:at] + kind + text[at + 2 :]
        return version

    waiting = [
        ({site}, kind)
        for site, at in sites.items()
        for kind in ONE_STEP_UP[best[site[0]][at : at + 2]]
    ]
    refused = []
    while waiting:
        versions = [raised(*attempt) for attempt in waiting]
        report = tool.report(versions, [f"--dialect={dialect}", "--add"])
        failed = {int(error["path"].split("/")[0]) for error in report["errors"]}
        refused += [versions[number] for number in sorted(failed)]
        grown = {
            number: set(group) for number, (group, _) in enumerate(waiting) if number not in failed
        }
        for finding in report["findings"]:
            number = int(finding["path"].split("/")[0])
            for site in [finding, *finding["related"]] if number in grown else []:
                grown[number].add(
                    site["path"] and (site["path"].split("/")[1], site["line"], site["column"])
                )
        for number, group in grown.items():
            if group == waiting[number][0]:
                detail = f"{sorted(group)} could be {waiting[number][1]}"
                raise Disagreement("not-maximal", detail, versions[number])
        # A group with one of the library's binders in it, or an unwritten one, cannot be raised.
        waiting = [
            (group, waiting[number][1]) for number, group in grown.items() if group <= set(sites)
        ]
    return refused
