"""Random datatypes, their constructors as functions, and protocols that carry them."""

from dataclasses import dataclass

from draft import ALWAYS_LINEAR
from model import INT, arrow, is_linear, named


@dataclass
class Datatype:
    type: tuple
    constructors: dict  # The types of the fields, by constructor.

    @property
    def name(self):
        return self.type[1]


def declare_datatype(draft, extra_field=None):
    """Its kind may be 1T with no need: 3.2 infers that too, and constructors' arrows show it."""
    name, itself = draft.fresh("D"), object()
    rows = [
        [itself if row and draft.chance(0.3) else draft.any_type() for _ in range(size)]
        for row, size in enumerate(draft.pick(0, 1, 1, 2, 2, 3) for _ in range(draft.pick(2, 2, 3)))
    ]
    if extra_field:
        rows[-1].append(extra_field)
    fields = [field for row in rows for field in row]
    linear = any(field is not itself and is_linear(field) for field in fields)
    if not linear and itself in fields and draft.chance(0.4):
        linear, draft.certain = True, False
    type_ = named(name, "1T" if linear else "*T")
    # A linear constructor with no fields would have to be used exactly once in the whole program.
    rows = [
        [type_ if field is itself else field for field in row] or [INT] * linear for row in rows
    ]
    data = Datatype(type_, {draft.fresh("C"): row for row in rows})
    listed = " | ".join(
        " ".join([constructor, *(field[1] for field in row)])
        for constructor, row in data.constructors.items()
    )
    draft.blocks.append(f"data {name}«d:{type_[2]}» = {listed}")
    draft.types.append(type_)
    return data


def add_partial_application(draft, data):
    """Names a constructor with some of its fields, or none. The signature spells out its arrows."""
    constructor, fields = max(data.constructors.items(), key=lambda it: len(it[1]))
    given = draft.random.randrange(len(fields) or 1)
    signature, linear = "", False
    for field in fields:
        signature += f"{field[1]} {arrow(linear)} "
        linear = linear or is_linear(field)
    signature += data.name
    # A named field counts at its written kind before 3.2, and at its body's kind from then on.
    draft.certain &= all(field[1][0] not in "DP" for field in fields[:-1])
    names = "".join(f"x{number} " for number in range(given))
    value = f"{constructor} {names}".strip()
    if not given and draft.chance(0.3):
        value = draft.passed(value, f"({signature})", "*T")
    draft.define("make", signature, f"{names}= {value}")


def add_serializer(draft, data):
    """A protocol with the shape of the datatype, and its writer. Where the datatype branches the
    protocol is context-free, so its unfoldings never repeat."""
    protocol = draft.fresh("P")

    def session(fields):
        return [protocol if field == data.type else f"!{field[1]}" for field in fields]

    branches, clauses = [], []
    for constructor, fields in data.constructors.items():
        branches.append(f"{constructor}L: {' ; '.join(session(fields)) or 'Skip'}")
        channel = f"select {constructor}L c"
        for number, field in enumerate(fields):
            rest = " ; ".join([*session(fields[number + 1 :]), "b"])
            verb = f"§ @({rest})" if field == data.type else "send"
            channel = f"{verb} x{number} ({channel})"
        names = "".join(f" x{number}" for number in range(len(fields)))
        clauses.append(f"({constructor}{names}) c = {channel}")
    draft.blocks.append(f"type {protocol}«d:1S» = +{{{', '.join(branches)}}}")
    draft.types.append(named(protocol, "1S"))
    signature = f"{data.name} -> {protocol} ; b {arrow(is_linear(data.type))} b"
    draft.define("write", f"⟦forall b«b:1S» . ⟧{signature}", *clauses)


def add_datatype(draft):
    data = declare_datatype(draft)
    if draft.chance(0.6):
        add_partial_application(draft, data)
    if draft.chance(0.4):
        add_serializer(draft, data)
    if draft.chance(0.4):
        draft.use(data.type)


def add_leak(draft):
    """A function that loses or copies a linear field, which no choice of kinds can mend."""
    field = draft.pick(*ALWAYS_LINEAR)
    data = declare_datatype(draft, field)
    clauses = []
    for constructor, fields in data.constructors.items():
        names = [f"x{number}" for number in range(len(fields))]
        uses = [draft.consumed(name, type_[1]) for name, type_ in zip(names, fields)]
        pattern = f"({' '.join([constructor, *names])})"
        clauses.append(f"{pattern} = {' ; '.join(uses)}")
    without = " ; ".join(uses[:-1]) or "()"
    clauses[-1] = draft.pick(
        "_ = ()",
        "_ = ()",
        "other = ()",
        f"{pattern} = {without}",
        f"{pattern.replace(names[-1], '_')} = {without}",
        f"{clauses[-1]} ; {uses[-1]}",
    )
    draft.define("leak", f"{data.name} -> ()", *clauses)
    draft.unsound, draft.certain = True, False
