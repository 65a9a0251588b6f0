"""Calls as steps of a body."""

from five.instances import instances
from five.kinds import is_arrow
from five.model import UNIT, arrows, free_variables, is_linear, join, substitute
from five.spelling import arrow, render
from five.values import Mode, application, value_of
from model import INT


def call(scope, function=None):
    """Applies a function or a constructor to all its arguments, or to the first few."""
    draft = scope.draft
    function = function or scope.pick(*draft.functions * scope.chance(0.75) or draft.library)
    found = instances(scope, function)
    instance = scope.pick(*found[1:], *found[-1:] * 3)
    text = application(scope, instance)
    scope.let(text, substitute(instance.result, instance.images))


def compose(scope):
    """The multiplicity of the result is a join of two that are both inferred."""
    name, type_ = scope.take(lambda it: it[0] == "arrow")
    if name:
        how, parameter = scope.pick("*", "1"), scope.draft.any_type(scope.variables, 0)
        first = value_of(scope, ("arrow", how, parameter, type_[2]), Mode.ALONE)
        scope.let(f"{name} . {first}", ("arrow", join([how, type_[1]]), parameter, type_[3]))


def maker(draft):
    """A function whose type argument shows only in its result."""
    own = draft.variable(kind=draft.pick("*T", "*T", "1T", "*S", "1S"))
    result = draft.pick(own, ("pair", own, INT), draft.any_type([own]), draft.any_type([own]))
    body = f"u = {draft.helper('conjure')} @{render(result)} u"
    draft.functions.append(draft.define("make", [own], arrows([UNIT], result), body))
    return draft.functions[-1]


def vague_argument(scope, parameter):
    """A value that tells nothing of the type variables in its type."""
    if not free_variables(parameter):
        return value_of(scope, parameter, Mode.ALONE)
    if parameter[0] == "pair" and scope.chance(0.5):
        return f"({', '.join(vague_argument(scope, it) for it in parameter[1:])})"
    if parameter[0] == "var" and parameter[2][1] == "T" and scope.chance(0.4):
        inner = maker(scope.draft)
        if parameter[2] == "1T" or not is_linear(inner.type[3]):
            return f"({inner.name} ())"
    if parameter[0] == "app":
        for name, fields in parameter[1].constructors.items():
            if not fields:
                return name
    if parameter[0] == "arrow" and scope.chance(0.5):
        draft = scope.draft
        body = f"{draft.helper('spin')} y ; {draft.helper('conjure')} ()"
        return f"(\\y {arrow(parameter[1].replace('m', '1'))} {body})"
    return f"({scope.draft.helper('conjure')} ())"


def undetermined(scope):
    """A call whose type arguments nothing solves. Each then counts as linear if its binder is."""
    draft = scope.draft
    draft.certain = False
    known = [it for it in draft.functions if it.binders]
    known = [it for it in known if not any(is_arrow(binder[2]) for binder in it.binders)]
    function = scope.pick(*known, None) or maker(draft)
    instance = scope.pick(*instances(scope, function)[-2:])
    value = " ".join([function.name, *(vague_argument(scope, it) for it in instance.parameters)])
    name, spin = draft.fresh("x"), draft.helper("spin")
    scope.define(f"{name} = {value}")
    for _ in range(1 if is_linear(instance.result) else scope.pick(0, 1, 2)):
        scope.do(scope.pick(f"{spin} {name}", f"{spin} ({name}, 1)", f"{spin} (id {name})"))
