"""Calls as steps of a body."""

from five.instances import instances
from five.model import UNIT, arrows, is_linear, join, substitute
from five.spelling import render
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


def undetermined(scope):
    """A call whose type argument nothing solves. It then counts as linear if its binder is."""
    draft = scope.draft
    draft.certain = False
    own = draft.variable(kind=scope.pick("*T", "*T", "1T", "*S", "1S"))
    result = scope.pick(own, ("pair", own, INT), draft.any_type([own]), draft.any_type([own]))
    conjure, spin = draft.helper("conjure"), draft.helper("spin")
    maker = draft.define(
        "make", [own], arrows([UNIT], result), f"u = {conjure} @{render(result)} u"
    )
    other = draft.variable(kind=scope.pick(own[2], "1T"))
    taken = substitute(result, {own: other}) if other[2] == own[2] else other
    value, name = f"({maker.name} ())", draft.fresh("x")
    way = scope.pick("pass", "bind", "bind", "bind")
    if way == "pass":
        taker = draft.define("take", [other], arrows([taken], UNIT), f"x = {spin} x")
        scope.do(f"{taker.name} {value}")
        return
    scope.define(f"{name} = {value}")
    for _ in range(1 if is_linear(result) else scope.pick(0, 1, 2)):
        scope.do(scope.pick(f"{spin} {name}", f"{spin} ({name}, 1)", f"{spin} (id {name})"))
