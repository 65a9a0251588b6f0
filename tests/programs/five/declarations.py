"""Random datatypes, aliases and protocols, with parameters."""

from five.model import CLOSE, WAIT, Declared, Function, arrows, dual, is_linear, kind_of
from five.spelling import kind_signature, render
from model import INT, SKIP, sequence, subkind


def new_name(draft, stem, parameters=None):
    if parameters is None:
        parameters = [draft.parameter() for _ in range(draft.pick(0, 1, 1, 1, 2))]
    return Declared(draft.fresh(stem), parameters)


def declaration(word, declared, body):
    names = " ".join([declared.name, *(it[1] for it in declared.parameters)])
    return f"{kind_signature(declared)}{word} {names} = {body}"


def loosened(draft, kind):
    """A name has its declared kind at every use, so that may be more than its body needs."""
    above = [it for it in ("1T", "*T", "1S", "*S", "1C") if subkind(kind, it)]
    return draft.pick(*above) if draft.chance(0.15) else kind


def add_datatype(draft):
    data = new_name(draft, "D")
    rows = [
        [
            draft.any_type(data.parameters, draft.pick(0, 0, 1))
            for _ in range(draft.pick(0, 1, 2, 3))
        ]
        for _ in range(draft.pick(1, 2, 2))
    ]
    data.kind = loosened(draft, "1T" if any(is_linear(it) for row in rows for it in row) else "*T")
    if len(rows) > 1 and draft.chance(0.5):
        rows[-1].insert(draft.pick(0, 9), data.itself)
    declare_datatype(draft, data, rows)


def declare_datatype(draft, data, rows):
    for row in rows:
        # A linear constructor with no fields may be used only once in the whole program.
        fields = row or [INT] * is_linear(data.itself)
        name = draft.fresh("C")
        data.constructors[name] = fields
        draft.functions.append(Function(name, data.parameters, arrows(fields, data.itself)))
    listed = [" ".join([name, *map(render, it)]) for name, it in data.constructors.items()]
    draft.blocks.append(declaration("data", data, " | ".join(listed)))
    draft.declared.append(data)


def add_alias(draft):
    alias = new_name(draft, "A")
    alias.body = draft.any_type(alias.parameters, draft.pick(1, 1, 2))
    alias.kind = loosened(draft, kind_of(alias.body))
    declare_alias(draft, alias)


def add_short_alias(draft):
    """Another name for an operator, which may have been given its first arguments."""
    known = [it for it in draft.declared if it.parameters]
    if not known:
        return add_datatype(draft)
    _, operator, *arguments = draft.application(draft.pick(*known), [], 1)
    given = arguments[: draft.random.randrange(len(arguments))]
    rest = [draft.variable(kind=it[2]) for it in operator.parameters[len(given) :]]
    alias = new_name(draft, "A", rest)
    alias.body, alias.kind = ("app", operator, *given, *rest), loosened(draft, operator.kind)
    text = render(("app", operator, *given))
    draft.blocks.append(f"{kind_signature(alias)}type {alias.name} = {text}")
    draft.declared.append(alias)


def declare_alias(draft, alias):
    draft.blocks.append(declaration("type", alias, render(alias.body)))
    draft.declared.append(alias)


def round_of(draft, variables, onward):
    """A contractive session that can go on as `onward`, and mostly has a way out."""

    def message():
        return (draft.pick("!", "?"), draft.any_type(variables, 0))

    onward = dual(onward) if draft.chance(0.15) else onward
    again = sequence(message(), *draft.pick([onward], [onward], [onward], [onward, onward]))
    if draft.chance(0.2):
        return again
    ending = draft.pick(CLOSE, WAIT, SKIP, draft.session(variables, 0), draft.session(variables))
    return (draft.pick("+", "&"), again, ending)


def add_protocols(draft):
    """One recursive protocol, or two that lead to each other. Recursion counts as closing."""
    family = [new_name(draft, "P")]
    if draft.chance(0.25):
        family.append(new_name(draft, "P", family[0].parameters))
    for protocol, onward in zip(family, reversed(family)):
        protocol.kind = "1C"
        protocol.body = round_of(draft, protocol.parameters, onward.itself)
    if draft.chance(0.1) or any(kind_of(it.body) != "1C" for it in family):
        for protocol in family:
            protocol.kind = "1S"
    draft.blocks.append("\n".join(declaration("type", it, render(it.body)) for it in family))
    draft.declared += family
