"""The part of the Prelude that generated programs use.

The tool has it built in. The snapshot is given just the signatures that a program names, in place of
its own Prelude, which would take it ten times as long as the program does.
"""

import re

from five.model import CLOSE, UNIT, WAIT, Function, arrows, dual
from five.spelling import signature
from forms import whole
from model import INT, sequence

ANY, OTHER, THIRD = (("var", f"a{letter}", "1T") for letter in "xyz")
PLAIN, SPARE = ("var", "ap", "*T"), ("var", "aq", "*T")
REST, ENDING = ("var", "as", "1S"), ("var", "ac", "1C")
PLAINS = ("list", PLAIN)

FUNCTIONS = [
    Function("id", [ANY], arrows([ANY], ANY)),
    Function("const", [PLAIN, SPARE], arrows([PLAIN, SPARE], PLAIN)),
    Function("fst", [ANY, PLAIN], arrows([("pair", ANY, PLAIN)], ANY)),
    Function("snd", [PLAIN, ANY], arrows([("pair", PLAIN, ANY)], ANY)),
    Function("swap", [ANY, OTHER], arrows([("pair", ANY, OTHER)], ("pair", OTHER, ANY))),
    Function("receive", [ANY, REST], arrows([sequence(("?", ANY), REST)], ("pair", ANY, REST))),
    Function("receiveAndWait", [ANY], arrows([sequence(("?", ANY), WAIT)], ANY)),
    Function("receive_", [ANY], arrows([("*?", ANY)], ANY)),
    Function("accept", [ENDING], arrows([("*!", ENDING)], dual(ENDING))),
    Function("fork", [PLAIN], arrows([("arrow", "m", UNIT, PLAIN)], UNIT), True),
    Function(
        "forkWith", [ENDING, PLAIN], arrows([("arrow", "m", dual(ENDING), PLAIN)], ENDING), True
    ),
    Function("close", [], arrows([CLOSE], UNIT)),
    Function("wait", [], arrows([WAIT], UNIT)),
]
OF_LISTS = [
    Function("length", [PLAIN], arrows([PLAINS], INT)),
    Function("head", [PLAIN], arrows([PLAINS], PLAIN)),
]
OF_DEV = [
    Function("accept", [ENDING], arrows([("*?", ENDING)], ENDING)),
    Function("request", [ENDING], arrows([("*!", ENDING)], dual(ENDING))),
]
# The marks of later.py, as the snapshot spells them.
PLAINLY = str.maketrans("⦃⦄", "[]", "⦗⦘")
SIGNATURES = [
    *whole({it.name: signature(it).translate(PLAINLY) for it in FUNCTIONS + OF_LISTS}).values(),
    "send : forall #m (a : m T) -> a -> forall (b : 1S) -> !a;b -m-> b",
    "send_ : forall #m (a : m T) -> a -> *!a -m-> *!a",
    "sendAndClose : forall #m (a : m T) -> a -> !a ; Close -m-> ()",
    "(.) : forall #m #n (a : 1T) (b : 1T) (c : 1T) -> (b -m-> c) -> (a -n-> b) -m-> a -m+n-> c",
]


ALWAYS = ["type Bool : *T", "data Bool = True | False"]
ALWAYS += ["undefined : forall (a : *T) -> a", "undefined @a = undefined @a"]


def functions(is_dev):
    return [it for it in FUNCTIONS if it.name != "accept"] + OF_DEV if is_dev else FUNCTIONS


def prelude(program):
    words, lines = set(re.findall(r"\w+|\.", program)), ["", *ALWAYS]
    for line in SIGNATURES:
        name, type_ = line.split(" : ", 1)
        lines += [line, f"{name} = undefined @({type_})"] if name.strip("()") in words else []
    return "\n".join(lines)
