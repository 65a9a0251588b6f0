"""A whole FreeST 5 program: a few types and a few functions, cut into files."""

from five.declarations import add_alias, add_datatype, add_protocols, add_short_alias
from five.draft import Draft
from five.equalities import add_conversion
from five.functions import add_function
from five.later import SEMICOLON, spelled
from five.multiplicities import add_holder
from five.toplevel import add_namesake, add_negation, add_package, add_tuple
from forms import Program

RARER = [add_conversion] * 6 + [add_holder] * 4 + [add_namesake] * 2
RARER += [add_negation, add_package, add_tuple]


def cut_into_files(draft):
    """Each file includes the one before, and perhaps the first as well, which is loaded once."""
    blocks = [spelled(draft, block) for block in draft.blocks]
    count = min(draft.pick(0, 0, 0, 1, 1, 2), len(blocks) - 1)
    cuts = [0, *sorted(draft.random.sample(range(1, len(blocks)), count)), len(blocks)]
    names, files = [*["Base.fst", "Middle.fst"][:count], "Main.fst"], {}
    for number, name in enumerate(names):
        included = names[:number][draft.pick(0, -1) :]
        header = [f"-- The file {name}.", *(f'{{-# INCLUDE "{it}" #-}}' for it in included)]
        header += (
            ["module Main where"] if count == 0 and not draft.is_dev and draft.chance(0.5) else []
        )
        parts = ["\n".join(header), *blocks[cuts[number] : cuts[number + 1]]]
        files[name] = "\n\n".join(parts) + "\n"
        if draft.is_dev and draft.chance(0.2):
            files[name] = files[name].replace("¶", "⇉")
    return files


def generate(release, seed):
    """The release is 5-dev, or 5 for what the snapshot can judge."""
    draft = Draft(release, seed)
    draft.blocks += [SEMICOLON] if draft.is_dev and draft.chance(0.1) else []
    for _ in range(draft.pick(0, 1, 2, 2, 3)):
        draft.pick(add_datatype, add_alias, add_protocols)(draft)
    if draft.has_operators and draft.chance(0.3):
        add_short_alias(draft)
    # Each of the rarer features comes at most once, since a name can be defined only once.
    features = list(dict.fromkeys(draft.random.sample(RARER, draft.pick(0, 1, 1, 2))))
    features += [add_function] * draft.pick(1, 1, 2, 3 - len(features))
    for feature in draft.random.sample(features, len(features)):
        feature(draft)
    return Program(cut_into_files(draft), draft.certain, unsound=False, pins=draft.hangs)
