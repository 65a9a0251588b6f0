"""Makes a failing case smaller, by dropping declarations while it fails in the same way."""

import re
from dataclasses import replace


def gist(disagreement):
    """Its first words, less places and generated numbers, which change as the program shrinks."""
    return disagreement.kind, re.sub(r"[\d:-]+", "", disagreement.detail).split()[:6]


def without(version, name, index):
    blocks = version[name].rstrip("\n").split("\n\n")
    return {**version, name: "\n\n".join(blocks[:index] + blocks[index + 1 :]) + "\n"}


def is_needed(version, name, index):
    """Whether another declaration names this one, in which case no compiler need be asked."""
    block = version[name].split("\n\n")[index]
    declared = re.search(r"(?m)^(?:data |type |[(@]+)?(\w+)", block)[1]
    return re.search(rf"\b{declared}\b", "\n".join(without(version, name, index).values()))


def shrink(judge, case, disagreement):
    """Works from the end, since a declaration mostly depends on those before it."""
    for name in reversed(case.before):
        for index in range(case.before[name].rstrip("\n").count("\n\n"), 0, -1):
            # Without its last declaration, the leak, an unsound program would be sound.
            is_leak = case.unsound and "leak" in case.before[name].split("\n\n")[index]
            if is_leak or is_needed(case.before, name, index):
                continue
            smaller = replace(
                case,
                before=without(case.before, name, index),
                whole=without(case.whole, name, index),
            )
            other = judge.disagreement(smaller)
            if other and gist(other) == gist(disagreement):
                case, disagreement = smaller, other
    return case, disagreement
