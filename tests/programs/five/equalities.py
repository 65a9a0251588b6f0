"""Types that are equal though spelled differently, and functions that pass one for the other."""

from five.declarations import declare_alias, declare_datatype, new_name
from five.functions import add_user
from five.kinds import joined
from five.model import CLOSE, UNIT, WAIT, Declared, applied, arrows, dual, kind_of, substitute
from five.spelling import kind_signature, render
from five.values import Mode, value_of
from model import INT, SKIP, named, sequence


def quantified(draft, variables):
    own = draft.variable("q", draft.pick("1T", "*T", "*T"))
    results = [own, INT, *[("pair", own, own)] * (own[2] == "*T"), *variables]
    return ("forall", own, arrows([own], draft.pick(*results)))


def alias_of(draft, body, parameters=(), kind=None):
    alias = new_name(draft, "A", list(parameters))
    alias.body, alias.kind = body, kind or kind_of(body)
    declare_alias(draft, alias)
    return ("app", alias)


def equal_operators(draft):
    """Their parameters must have one kind, and so must the binders in their bodies."""
    own = draft.variable(kind=draft.pick("*T", "*T", "1T"))
    body = draft.pick(
        quantified(draft, [own]), ("pair", own, draft.any_type([own], 0)), draft.any_type([own])
    )

    def spelling():
        is_named = draft.chance(0.8)
        twin = draft.variable("a" if is_named else "l", own[2])
        its_body = substitute(body, {own: twin})
        if is_named:
            return alias_of(draft, its_body, [twin], draft.pick(None, "1T"))
        return ("lambda", twin, its_body)

    left, right = alias_of(draft, body, [own]), spelling()
    operator = draft.variable(kind=joined(own[2], "1T"))
    holder, argument = new_name(draft, "D", [operator]), draft.type_below(own[2], [], 0)
    holder.kind = "1T"
    declare_datatype(draft, holder, [[applied(operator, argument)]])
    if draft.chance(0.7):
        # A value of just one of them, whose use of a binder then holds down the other's too.
        wanted = applied(draft.pick(left, right), argument)
        add_user(draft, [], [UNIT], lambda it: it.let(value_of(it, wanted, Mode.ALONE), wanted))
    return ("app", holder, left), ("app", holder, right)


def empty_loop(draft):
    """A name that never gets to a constructor is Void, at the kind that it is declared with."""
    kind = draft.pick("1C", "1C", "*C", "1S", "1T", "*T")
    names = [Declared(draft.fresh("V"), [], kind) for _ in range(draft.pick(1, 1, 2))]
    lines = []
    for name, onward in zip(names, reversed(names)):
        body = named(onward.name, kind)
        body = draft.pick(body, body, ("seq", SKIP, body)) if kind[1] != "T" else body
        lines.append(f"{kind_signature(name)}type {name.name} = {render(body)}")
    draft.blocks.append("\n".join(lines))
    return named(names[0].name, kind), named(f"(Void @{kind})", kind)


def unreachable_ends(draft):
    """Nothing after a session that never goes on is compared, so its binders are not tied."""
    front = draft.pick(CLOSE, WAIT, ("*?", INT), None, None, None)
    if not front:
        endless = new_name(draft, "P", [])
        endless.kind = "1C"
        endless.body = sequence((draft.pick(*"!?"), draft.any_type([], 0)), endless.itself)
        declare_alias(draft, endless)
        front = draft.pick(endless.itself, endless.itself, dual(endless.itself))
    sign = draft.pick(*"!?")
    ends = [sequence(front, (sign, it)) for it in unlike_quantifiers(draft)]
    return [alias_of(draft, it) if draft.chance(0.6) else it for it in ends]


def ignored_arguments(draft):
    alias = alias_of(draft, draft.any_type([]), [draft.variable(kind=draft.pick("1T", "*T"))])
    return [applied(alias, it) for it in unlike_quantifiers(draft)]


def unlike_quantifiers(draft):
    """Two that differ only in the kinds of their binders."""
    _, own, body = quantified(draft, [])
    twins = [draft.variable("q", kind) for kind in ("*T", "1T")]
    return [("forall", it, substitute(body, {own: it})) for it in twins]


def add_conversion(draft):
    source = draft.pick(
        *[equal_operators] * 4, empty_loop, empty_loop, *[unreachable_ends] * 2, ignored_arguments
    )
    sides = draft.random.sample(list(source(draft)), 2)
    other = draft.any_type([], 0)
    contexts = [lambda it: ("pair", other, it), lambda it: arrows([it], other)]
    contexts += [lambda it: sequence(("!", it), CLOSE), *[lambda it: it] * 4]
    left, right = map(draft.pick(*contexts), sides)
    body = draft.pick("x", "x", f"(x : {render(right)})", f"(\\(y : {render(right)}) -> y) x")
    draft.functions.append(draft.define("convert", [], arrows([left], right), f"x = {body}"))
