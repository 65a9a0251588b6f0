"""The versions of a generated program. A version is the text of each file, by name.

The generator marks every annotation, so that no parser is needed to change one:

    «b:1T»  a binder          «t:1T»  a binder that may be tied to others
    «d:1S»  a declaration     ⟦forall a«b:1T» . ⟧  a forall that may be left implicit

FreeST 5 has marks for the text that comes and goes with a kind, and for layout, which shifts:

    ⟨a«b:1T»⟩  a binder's brackets       ⟪type T«d:1S»⟫  the line of a kind signature
    ⟬ ⟭  a block that begins here        ⇥ ⟭  one that begins on a new line      ¶  its next line
    ⇉  the same, indented with as many tabs as fit

Declarations are set apart by blank lines, after a header that is never empty.
"""

import re
from dataclasses import dataclass

from model import subkind

MARK = re.compile("«([btd]):(.*?)»")
KEEP = "-- freest-annotate: keep"


@dataclass
class Program:
    marked: dict  # The text of each file, by name.
    certain: bool  # It is valid as annotated, so that no compiler need say so.
    unsound: bool  # It is invalid whatever the kinds.
    pins: bool = False  # Its layout may keep the tool from writing some kinds.


def laid_out(text):
    done, columns = "", [0]
    for piece in re.split("([⟬⇥¶⇉⟭])", text):
        if piece == "⟬":
            columns.append(len(done[done.rfind("\n") + 1 :].expandtabs()))
        elif piece == "⟭":
            columns.pop()
        elif piece in ("⇥", "¶"):
            columns += [columns[-1] + 2] if piece == "⇥" else []
            done += "\n" + " " * columns[-1]
        elif piece == "⇉":
            done += "\n" + "\t" * (columns[-1] // 8) + " " * (columns[-1] % 8)
        else:
            done += piece
    return done


def unmark(marked, kind_for, implicit=lambda: True):
    """Writes at each site what `kind_for(sort, kind)` says, which may be nothing."""

    def annotation(found):
        kind = kind_for(found[1], found[2])
        return f":{kind}" if kind else ""

    def quantifier(found):
        return "" if ":" not in found[1] and implicit() else found[1]

    def spelled(text):
        text = re.sub("⟦(.*?)⟧", quantifier, MARK.sub(annotation, text))
        text = re.sub(r":([mn])T⟩", r":\1 T⟩", text)
        text = re.sub(r"⟨(\w+):(.*?)⟩", r"(\1 : \2)", text)
        text = re.sub(r"⟪([\w ]+):(.*?)⟫", r"\1 : \2\n", text)
        return laid_out(re.sub("⟪.*?⟫|[⟨⟩]", "", text))

    return {name: spelled(text) for name, text in marked.items()}


def whole(marked):
    return unmark(marked, lambda _, kind: kind)


def bare(marked):
    return unmark(marked, lambda *_: None)


def narrowing(random, share):
    """A `kind_for` that lowers some binders. Tied ones fall all together or not at all, since a
    program whose tied binders differ is unsound, though the compilers accept it."""
    lowers_ties = random.random() < share

    def kind_for(sort, kind):
        if "->" in kind:
            return kind  # The tool never widens an arrow kind that is written.
        if sort == "t":
            return "*T" if lowers_ties and kind == "1T" else kind
        if kind in ("mT", "nT"):
            return "*T" if random.random() < share else kind
        if sort == "b" and random.random() < share:
            return random.choice(
                [low for low in ("*T", "1S", "*S", kind) if subkind(low, kind)][:2]
            )
        return kind

    return kind_for


def narrowed(marked, random):
    return unmark(marked, narrowing(random, random.choice([0.3, 0.7])))


def partly_erased(marked, random, only_defaults, kind_for=lambda _, kind: kind):
    """Before 3.2 an omitted kind is *T, so erasing only those keeps a program valid there."""
    share = random.choice([0.2, 0.5, 0.8])

    def erased(sort, chosen):
        kind = kind_for(sort, chosen)
        if sort == "t" and kind != chosen:
            return kind  # 3.2 would infer the wider kind again, for this end of the tie alone.
        is_harmless = kind == "*T" or not only_defaults
        return None if is_harmless and random.random() < share else kind

    return unmark(marked, erased, lambda: random.random() < 0.7)


def erased_by_sort(marked, random):
    """Declarations, binders and tied binders each lose their own share of their kinds."""
    shares = {sort: random.choice([0, 0.3, 0.7, 1]) for sort in "btd"}
    return unmark(
        marked, lambda sort, kind: None if random.random() < shares[sort] else kind, lambda: False
    )


def with_keep_comments(version, random):
    def commented(text):
        header, *blocks = text.split("\n\n")
        blocks = [f"{KEEP}\n{block}" if random.random() < 0.3 else block for block in blocks]
        return "\n\n".join([header, *blocks])

    return {name: commented(text) for name, text in version.items()}


def write_out(version, folder):
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in version.items():
        (folder / name).write_bytes(text.encode())
