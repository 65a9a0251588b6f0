#!/usr/bin/env python3
"""Prints the random program that a dialect and a seed stand for.

A program is a few features drawn at random, each building on the types of those before it, and then
cut into modules. It is small, since a compiler has to read several versions of it.

usage: generate.py DIALECT SEED
"""

import sys

from clauses import add_clauses
from datatypes import add_datatype, add_leak
from draft import Draft
from five.generate import generate as generate_5
from forms import Program, whole
from functions import add_functions
from protocols import add_family, add_recursion, add_shared
from signatures import add_linear_function, add_polymorphic_value, add_shared_signature

WEIGHTS = {
    add_family: 6,
    add_shared: 2,
    add_recursion: 3,
    add_datatype: 4,
    add_clauses: 4,
    add_polymorphic_value: 2,
    add_shared_signature: 2,
    add_linear_function: 1,
}


def cut_into_modules(draft):
    """Each module imports the one before. A cut may part the names of one cycle, which is legal."""
    blocks = draft.blocks
    count = min(draft.pick(0, 0, 0, 0, 1, 1, 2), len(blocks) - 1)
    cuts = [0, *sorted(draft.random.sample(range(1, len(blocks)), count)), len(blocks)]
    names, files = [*["Base", "Middle"][:count], "Main"], {}
    for number, name in enumerate(names):
        header = ["-- The main file." if name == "Main" else f"module {name} where"]
        header += [f"import {names[number - 1]}"] if number else []
        parts = ["\n".join(header), *blocks[cuts[number] : cuts[number + 1]]]
        files[f"{name}.fst"] = "\n\n".join(parts) + "\n"
    return files


def generate(dialect, seed):
    if dialect[0] == "5":
        return generate_5(dialect, seed)
    draft = Draft(dialect, seed)
    if draft.chance(0.2):
        add_polymorphic_value(draft)
    for feature in draft.random.choices(
        list(WEIGHTS), WEIGHTS.values(), k=draft.pick(1, 1, 2, 2, 3)
    ):
        feature(draft)
    if not draft.blocks or draft.chance(0.25):
        add_functions(draft)
    if draft.chance(0.04):
        add_leak(draft)
    return Program(cut_into_modules(draft), draft.certain, draft.unsound)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    for file_name, text in whole(generate(sys.argv[1], int(sys.argv[2])).marked).items():
        print(f"-- {file_name}\n{text}")
