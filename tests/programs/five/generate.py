"""A whole FreeST 5 program: a few types and a few functions, cut into files."""

from five.declarations import add_alias, add_datatype, add_protocols
from five.draft import Draft
from five.functions import add_function
from five.later import SEMICOLON, spelled
from forms import Program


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
    for _ in range(draft.pick(1, 2, 2, 3)):
        add_function(draft)
    return Program(cut_into_files(draft), draft.certain, unsound=False, pins=draft.hangs)
