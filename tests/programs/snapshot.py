"""Puts a FreeST 5 program into the form in which the snapshot compiler can judge it."""

import re

PRAGMA = re.compile(r'(?m)^[ \t]*\{-# *INCLUDE *"([^"\n]*)" *#-\}[ \t]*$')
TRIVIA = r"(?:\s|--[^\n]*\n|\{-(?:-[^}]|[^-])*-\})*"
HEADER = re.compile(rf"{TRIVIA}module\s+[\w.']+\s+where\b")

# The compiler has no flag to check without running. Its last check of all is that no match mixes a
# session pattern with a variable, so a program is valid if this is the only error.
STOPPER = ["stopBeforeRunning : Wait -> ()", "stopBeforeRunning Wait = ()"]
STOPPER += ["stopBeforeRunning c = stopBeforeRunning c"]


def spliced(path, loaded):
    """The text of a file, after those that it includes. The snapshot ignores the pragma."""
    if path.resolve() in loaded:
        return ""
    loaded.add(path.resolve())
    text = path.read_bytes().decode(errors="surrogateescape")
    included = [spliced(path.parent / name, loaded) for name in PRAGMA.findall(text)]
    header = HEADER.match(text)
    return "\n".join([*included, text[header.end() :] if header else text])


def one_module(path, prelude):
    """The whole program, with the header that the snapshot needs, and a fault that stops it.
    `prelude` makes the text that goes in front of it, from the program's own."""
    body = spliced(path, set())
    first = re.match(TRIVIA, body).end()
    indentation = " " * (first - body.rfind("\n", 0, first) - 1)
    stopper = "".join(f"{indentation}{line}\n" for line in STOPPER)
    return f"module Main where {prelude(body)}\n{body}\n{stopper}"


def only_stopped(said):
    return said.count("error:") == 1 and "Cannot mix session" in said and STOPPER[1] in said
