"""Types of arrow kind: variables, partial applications, type lambdas, and names for the purpose."""

from five.declarations import declare_alias, declare_datatype, loosened, new_name
from five.kinds import fits, is_arrow, joined, split
from five.model import applied, kind_of

KINDS = ["*T -> 1T", "*T -> *T", "1T -> 1T"] * 3 + ["1T -> *T", "1S -> 1S", "1S -> 1S"]
KINDS += ["1T -> 1S", "1S -> 1C", "*T -> *T -> *T", "1T -> *T -> 1T", "1T -> 1S -> 1S"]
KINDS += ["(1T -> *T) -> *T", "(*T -> *T) -> *T -> 1T"]


def saturated(draft, type_, variables, depth=0, short_by=0):
    """The type with its arguments, if it takes any, but for the last few."""
    domains = split(kind_of(type_))[: -1 - short_by]
    return applied(type_, *(draft.type_below(it, variables, depth - 1) for it in domains))


def named_operator(draft, kind):
    """A new datatype or alias. It may take more than the kind asks for."""
    *domains, result = split(kind)
    domains = [draft.pick(it, it, "1T") if it == "*T" else it for it in domains]
    name = new_name(draft, "O", [draft.variable(kind=it) for it in domains])
    if result[1] == "T" and draft.chance(0.5):
        fields = [draft.type_below(result, name.parameters, 0) for _ in range(draft.pick(1, 2))]
        name.kind = kind_of(("pair", *fields))
        declare_datatype(draft, name, [fields])
    else:
        name.body = draft.type_below(result, name.parameters)
        loose = loosened(draft, kind_of(name.body))
        name.kind = loose if fits(loose, result) else result
        declare_alias(draft, name)
    return ("app", name)


def operator_below(draft, kind, variables, depth):
    domain, *rest = split(kind)
    known = [it for it in variables if is_arrow(it[2])] * 3 + [("app", it) for it in draft.declared]
    # One that needs some arguments first could need an operator again, without end.
    fitting = [
        it
        for it in known
        if fits(joined(*split(kind_of(it))[-1 - len(rest) :]), kind)
        and (depth >= 0 or fits(kind_of(it), kind))
    ]
    if fitting and draft.chance(0.8):
        return saturated(draft, draft.pick(*fitting), variables, min(depth, 0), len(rest))
    if depth >= -1 and len(draft.declared) < 4 and draft.chance(0.5):
        return named_operator(draft, kind)
    own = draft.variable("l", domain)
    return ("lambda", own, draft.type_below(joined(*rest), [*variables, own, own], depth))
