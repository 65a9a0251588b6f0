"""Definitions that change what a name means below them: patterns, and the Prelude's names."""

from five.calls import call
from five.functions import add_user, body, user
from five.model import UNIT, Function, arrows, substitute
from five.scope import Scope
from five.spelling import binder, clause_head, signature
from five.values import Mode, on_one_line
from model import INT, named

# Bodies use the others at any type, so their kinds must stay as wide as the Prelude's.
MAY_BE_NARROWER = ("swap", "snd")
HIDDEN = (*MAY_BE_NARROWER * 2, "id", "fst", "const")


def closed_value(draft, type_, mode):
    return on_one_line(Scope(draft, [], depth=2), type_, mode)


def globals_for(draft, types):
    """The text of a tuple pattern. Its variables may be used anywhere, so none is linear."""
    found = [Function(draft.fresh("top"), [], it) for it in types]
    draft.functions += found
    return f"({', '.join(it.name for it in found)})"


def add_tuple(draft):
    types = [draft.type_below("*T", []) for _ in range(2)]
    value = closed_value(draft, ("pair", *types), Mode.ALONE)
    draft.blocks.append(f"{globals_for(draft, types)} = {value}")


def add_package(draft):
    """The variable that it opens is not free in later signatures, so the model has it as a name."""
    hidden = draft.variable("e", "*T")
    parts = [hidden, arrows([hidden], draft.pick(hidden, INT, draft.any_type([hidden], 0)))]
    type_ = ("exists", hidden, ("pair", *parts))
    package = draft.define("package", [], type_, f"= {closed_value(draft, type_, Mode.EXPECTED)}")
    opened = Scope(draft, []).open(hidden)
    constant = named(*opened[1:])
    pattern = globals_for(draft, [substitute(it, {hidden: constant}) for it in parts])
    draft.blocks.append(f"(@{binder(opened)}, {pattern}) = {package.name}")
    first, operation = draft.functions[-2:]
    if draft.chance(0.5):
        draft.functions.append(draft.define("top", [], constant, f"= {first.name}"))
    binders = [draft.variable() for _ in range(draft.pick(0, 1))]
    add_user(draft, binders, [constant, *binders], lambda scope: call(scope, operation))


def definition(draft, function):
    """A clause with a random body, for a function whose type is settled."""
    scope, type_, names = Scope(draft, function.binders, depth=1), function.type, []
    while type_[0] == "arrow":
        names.append(scope.bind(type_[2]))
        type_ = type_[3]
    return f"{clause_head(function)} {' '.join(names)} ={draft.indented(body(scope, type_)[0])}"


def add_negation(draft):
    """A minus sign calls whichever `negate` is in scope."""
    own, other = draft.variable(kind=draft.pick("*T", "*T", "1T")), draft.variable(kind="*T")
    function = Function("negate", [own], arrows([own], own))
    text = draft.pick(definition(draft, function), f"negate @{own[1]} x = x")
    if own[2] == "*T" and draft.chance(0.5):
        text = f"negate @{own[1]} x = {draft.pick('fst (x, x)', 'const x x', 'x ; x')}"
    draft.blocks.append(f"{signature(function)}\n{text}")

    def negated(scope):
        name, type_ = scope.take(lambda it: it == other)
        scope.let(f"(- {name})", type_)

    add_user(draft, [other], [other], negated)


def add_namesake(draft):
    name = draft.pick(*HIDDEN)
    hidden = next(it for it in draft.library if it.name == name)
    kinds = ["*T"] * 3 * (name in MAY_BE_NARROWER)
    images = {it: draft.variable(kind=draft.pick(it[2], *kinds)) for it in hidden.binders}
    function = Function(name, list(images.values()), substitute(hidden.type, images))
    draft.library = [function if it is hidden else it for it in draft.library]
    lines = [signature(function), definition(draft, function)]
    binders = [draft.variable(kind=it[2]) for it in function.binders]
    parameter = substitute(function.type[2], dict(zip(function.binders, binders)))
    if draft.is_dev or draft.chance(0.5):
        draft.blocks.append("\n".join(lines))
        add_user(draft, binders, [parameter], lambda scope: call(scope, function))
        return
    # After a mutual block, the snapshot has a name in scope from its signature on.
    idle = Function(draft.fresh("idle"), [], arrows([INT], UNIT))
    block = f"mutual⇥{signature(idle)}¶{idle.name} n = {idle.name} n⟭"
    _, between = user(draft, binders, [parameter], lambda scope: call(scope, function))
    draft.blocks.append("\n".join([block, lines[0], between, lines[1]]))
