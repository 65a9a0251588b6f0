"""Random functions, and the steps of a body that have bodies of their own.

Each binder is given a kind at random, and the body then respects it. So a function is valid as
annotated, and the best kinds are at least those. The first branch of anything decides the type of
the result, from the values that it has left, and the others make a value of that type.
"""

from dataclasses import replace

from five import later
from five.calls import call, compose, undetermined
from five.kinds import is_arrow
from five.model import UNIT, Function, arrows, free_variables, head, is_linear
from five.operators import saturated
from five.scope import Scope
from five.spelling import arrow, clause_head, render, signature
from five.steps import STEPS
from five.values import Mode, alternatives, pattern_of, value_of
from model import INT


def body(scope, result=None, may_use_where=False):
    """The text of a few steps and a result, and the type of that."""
    nested = [branch, branch, condition, closure, local_function] if scope.depth < 2 else []
    nested += later.STEPS * scope.draft.is_dev
    for _ in range(scope.pick(1, 2, 3, 4) if scope.depth == 0 else scope.pick(0, 1, 1, 2)):
        step = (
            undetermined
            if scope.chance(0.03)
            else scope.pick(*STEPS, *nested, compose, *[call] * 7)
        )
        step(scope)
    if result:
        value = value_of(scope, result, Mode.EXPECTED)
    else:
        value, result = scope.take(scope.may_escape)
        other, its_type = scope.take(scope.may_escape) if scope.chance(0.5) else (None, None)
        if other:
            value, result = f"({value}, {other})", ("pair", result, its_type)
    scope.use_up()
    return scope.text(value or "1", may_use_where), result or INT


def arms(scope, patterns, values):
    """Each pattern with its body, and the type of them all. Every one has the same values."""
    texts, result = [], None
    for pattern_for in patterns:
        inner = scope.inner(values)
        pattern = pattern_for(inner)
        text, result = body(inner, result, may_use_where=bool(pattern))
        texts.append((pattern, scope.draft.indented(text)))
    return texts, result


def branch(scope):
    tags = ("&", "app", "list", "linear list", "exists", "?type")
    name, type_ = scope.take(lambda it: head(it)[0][0] in tags)
    if not name:
        return
    front, rest = head(type_)
    if front[0] == "?type" and scope.chance(0.3):
        name, type_ = f"receiveType {name}", ("exists", front[1], ("seq", front[2], rest))
    texts, result = arms(scope, alternatives(type_), scope.hand_over())
    listed = "¶".join(f"{pattern} ->{text}" for pattern, text in texts)
    scope.let(f"(case {name} of{scope.draft.indented(listed)})", result)


def condition(scope):
    ((_, first), (_, second)), result = arms(scope, [lambda _: ""] * 2, scope.hand_over())
    scope.let(f"(if True then{first}⇥else{second}⟭)", result)


def closure(scope):
    how = scope.pick("*", "1")
    inner = scope.inner(scope.hand_over(how))
    parameter = scope.draft.any_type(scope.variables, 0)
    pattern = pattern_of(inner, parameter)
    text, result = body(inner)
    lambda_ = f"(\\({pattern} : {render(parameter)}) {arrow(how)}{scope.draft.indented(text)})"
    scope.let(lambda_, ("arrow", how, parameter, result))


def clauses(scope, function, parameters, captured, rising=0.6):
    """The clauses of a function, less its name and type parameters. This fills in its type."""
    draft, texts, result = scope.draft, [], None
    for first in alternatives(parameters[0]) if scope.chance(0.6) else [None]:
        inner = Scope(draft, scope.variables + function.binders, captured, scope.depth)
        patterns = [first(inner)] if first else []
        # The compiler refuses a session pattern in one clause and a variable in another.
        patterns += [
            pattern_of(inner, it, 0 if first else 0.3) for it in parameters[len(patterns) :]
        ]
        if scope.chance(0.15):
            spare = [it for it in inner.values if not is_linear(it[1]) and scope.chance(0.3)]
            guard = f"const True {inner.use(spare[0])[0]}" if spare else "False"
            twin = Scope(draft, inner.variables, inner.values, inner.depth + 1)
            text, result = body(inner, result)
            guards = (
                f"| {guard} ={draft.indented(text)}¶| True ={draft.indented(body(twin, result)[0])}"
            )
            texts.append(" ".join(patterns) + draft.indented(guards))
        else:
            text, result = body(inner, result, may_use_where=True)
            texts.append(f"{' '.join(patterns)} ={draft.indented(text)}")
    function.type = arrows(parameters, result, lambda: scope.chance(rising))
    return texts


def local_function(scope):
    draft = scope.draft
    function = Function(draft.fresh("local"), [draft.variable()] * scope.pick(0, 1), None)
    parameters = [*function.binders, draft.any_type(scope.variables + function.binders)]
    texts = clauses(scope.inner([]), function, parameters, scope.hand_over("*"))
    lines = [signature(function, is_local=True), *(f"{clause_head(function)} {it}" for it in texts)]
    scope.define("¶".join(lines))
    call(scope, function)


def forwarding(caller, callee, count):
    """A clause that hands its parameters on."""
    names = " ".join(f"y{number}" for number in range(count))
    return f"{clause_head(caller)} {names} = {clause_head(callee)} {names}"


def user(draft, binders, parameters, first_step):
    """A small function whose body starts with the given step, and its text."""
    scope = Scope(draft, binders, depth=1)
    names = " ".join([scope.bind(it) for it in parameters])
    first_step(scope)
    text, result = body(scope)
    function = Function(draft.fresh("f"), binders, arrows(parameters, result))
    return (
        function,
        f"{signature(function)}\n{clause_head(function)} {names} ={draft.indented(text)}",
    )


def add_user(draft, binders, parameters, first_step):
    function, text = user(draft, binders, parameters, first_step)
    draft.functions.append(function)
    draft.blocks.append(text)


def add_function(draft):
    binders = [draft.parameter() for _ in range(draft.pick(0, 1, 1, 2, 2, 3))]
    function = Function(draft.fresh("f"), binders, None, has_multiplicity=draft.chance(0.15))
    parameters = [draft.any_type(binders, draft.pick(1, 1, 2)) for _ in range(draft.pick(1, 1, 2))]
    if function.has_multiplicity:
        binders.append(draft.variable(kind=draft.pick("mT", "1T")))
        parameters.append(("arrow", "m", draft.any_type(binders, 0), draft.any_type(binders, 0)))
    used = [variable for it in parameters for variable in free_variables(it)]
    parameters += [
        saturated(draft, it, binders) for it in binders if it not in used and draft.chance(0.9)
    ]
    texts = clauses(Scope(draft, []), function, parameters, [])
    lines = [signature(function), *(f"{clause_head(function)} {it}" for it in texts)]
    other = replace(function, name=draft.fresh("g"))
    draft.functions.append(function)
    match draft.pick(*range(12)):
        case 0:
            lines += [signature(other), forwarding(other, function, len(parameters))]
            lines = [f"mutual⇥{'¶'.join(lines)}⟭"]
        case 1:
            lines += [signature(other), f"{other.name} = {function.name}"]
        case 2:
            lines[0] = f"{other.name}, {lines[0]}"
            lines.append(forwarding(other, function, len(parameters)))
        case _:
            other = function
    draft.functions.append(other)
    draft.blocks.append("\n".join(lines))
    if any(is_arrow(it[2]) for it in binders) and draft.chance(0.6):
        own = [draft.parameter() for _ in range(draft.pick(0, 0, 1))]
        taken = [saturated(draft, it, own) for it in own] or [UNIT]
        add_user(draft, own, taken, lambda scope: call(scope, other))
