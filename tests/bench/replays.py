#!/usr/bin/env python3
"""Plays what an editor might send to the language server at two sizes, and prints how the count of
instructions grows."""

import tempfile

from client import EVERYWHERE, framed
from measure import TOOL, instructions, show, write_out
from strains import SAME_5, each

SIZES = (100, 1000)


def tell(method, uri, **parameters):
    item = {"uri": uri, "version": 1, **parameters.pop("item", {})}
    return {"method": f"textDocument/{method}", "params": {"textDocument": item, **parameters}}


def ask(method, uri, **parameters):
    return {"id": 1, **tell(method, uri, **parameters)}


def opened(path):
    return tell("didOpen", path.as_uri(), item={"text": path.read_text()})


def functions(size):
    return each(size, "f# : forall a -> a -> a\nf# @a x = x\n")


def fix_all_taken_back(scratch, size):
    path = write_out(scratch, {"Main": functions(size)}) / "Main.fst"
    changes = []
    for number in reversed(range(size)):
        column = len(f"f{number} : forall ")
        start, end = ({"line": 2 * number, "character": column + it} for it in (0, 1))
        changes.append({"range": {"start": start, "end": end}, "text": "(a : 1T)"})
    change = tell("didChange", path.as_uri(), contentChanges=changes)
    return path.parent, [opened(path), change, ask("inlayHint", path.as_uri(), range=EVERYWHERE)]


def all_selected(scratch, size):
    path = write_out(scratch, {"Main": functions(size * 20)}) / "Main.fst"
    request = ask("codeAction", path.as_uri(), range=EVERYWHERE, context={"triggerKind": 2})
    return path.parent, [opened(path), request]


def files_opened_in_turn(scratch, size):
    folder = write_out(scratch, {f"M{n}": functions(30) + SAME_5 for n in range(size // 5)})
    pause = ask("hover", "untitled:none", position=EVERYWHERE["start"])
    return folder, [it for path in sorted(folder.iterdir()) for it in (opened(path), pause)]


def cost(folder, messages):
    script = [{"id": 0, "method": "initialize", "params": {}}, *messages]
    script += [{"id": 0, "method": "shutdown"}]
    (folder.parent / "input").write_bytes(b"".join(map(framed, script)))
    with open(folder.parent / "input", "rb") as sent:
        return instructions([TOOL, "--lsp"], folder, stdin=sent)


def main():
    with tempfile.TemporaryDirectory() as scratch:
        start = cost(write_out(scratch, {}), [])
        for shape in (fix_all_taken_back, all_selected, files_opened_in_turn):
            small, large = (cost(*shape(scratch, size)) - start for size in SIZES)
            detail = f"{large // 10**6} M, {small // 10**6} M"
            show(f"tenfold, {shape.__name__}", detail, large / small, at_most=14)


if __name__ == "__main__":
    main()
