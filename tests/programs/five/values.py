"""An expression of a given type, on one line, and a pattern that takes a given type apart."""

from enum import Enum

from five.instances import complete, shown_by, yielding
from five.kinds import is_arrow
from five.model import BOOL, UNIT, WAIT, free_variables, head, images_of, is_linear, kind_of
from five.model import substitute
from five.spelling import arrow, binder, render
from model import INT, SKIP, sequence

LITERALS = {INT: "1", BOOL: "True", UNIT: "()"}


class Mode(Enum):
    ALONE = "it must have a type of its own"
    ARGUMENT = "a type is expected, but the compiler looks at a tuple's parts alone"
    EXPECTED = "a type is expected"


def routed(scope, value, type_):
    """An expression that uses the value, and has its type."""
    if scope.chance(0.7):
        return value
    text, kind = render(type_), kind_of(type_)
    own = scope.draft.variable(kind=scope.pick("1T", kind.replace("m", "1")))
    routes = [f"id {value}", f"{value} |> id", f"id $ {value}", f"fst ({value}, 1)"]
    routes += [f"if True then {value} else {value}", f"let y = {value} in y"]
    routes += [f"case {value} of y -> y", f"{value} : {text}", f"(\\(y : {text}) -> y) {value}"]
    routes += [f"(\\(_ : ()) {arrow(kind[0])} {value}) ()"]
    routes += [f"(\\@{binder(own)} (y : {own[1]}) -> y){scope.pick('', f' @{text}')} {value}"]
    return f"({scope.pick(*routes)})"


def on_one_line(scope, type_, mode):
    result = value_of(scope, type_, mode)
    scope.use_up()
    return " ; ".join([*(text for _, text in scope.items), result])


def lambda_of(scope, type_, mode):
    _, how, parameter, result = type_
    inner = scope.inner(scope.hand_over(how, 0.25))
    name = inner.bind(parameter)
    if mode == Mode.ALONE or scope.chance(0.3):
        name = f"({name} : {render(parameter)})"
    within = Mode.ALONE if mode == Mode.ALONE else Mode.EXPECTED
    return f"(\\{name} {arrow(how)} {on_one_line(inner, result, within)})"


def polymorphic_value(scope, type_, mode):
    """An abstraction, or else a function that is declared for the purpose. Both are tied."""
    is_named = not free_variables(type_) and "-m->" not in render(type_) and scope.chance(0.5)
    inner = scope.inner([] if is_named else scope.hand_over("*", 0.2))
    inner.variables = [] if is_named else inner.variables
    variable = inner.open(type_[1])
    body = substitute(type_[2], {type_[1]: variable})
    if is_named:
        text = on_one_line(inner, body, Mode.EXPECTED)
        return scope.draft.define("poly", [variable], body, f"= {text}").name
    within = Mode.ALONE if mode == Mode.ALONE else Mode.EXPECTED
    return f"(\\@{binder(variable)} -> {on_one_line(inner, body, within)})"


def constructed(scope, type_, mode):
    name, fields = next(iter(type_[1].constructors.items()))
    given = "".join(f" @{render(it)}" for it in type_[2:])
    takes_operator = any(is_arrow(it[2]) for it in type_[1].parameters)
    if mode == Mode.EXPECTED and not takes_operator and scope.chance(0.6):
        given = ""
    inner = Mode.ARGUMENT if given or not type_[2:] else Mode.ALONE
    values = [value_of(scope, substitute(it, images_of(type_)), inner) for it in fields]
    return f"({' '.join([name + given, *values])})"


def built(scope, type_, mode):
    """A new value from the type's own constructor, or None if it has none."""
    inner = Mode.EXPECTED if mode == Mode.EXPECTED else Mode.ALONE
    match type_:
        case ("pair", first, second):
            return f"({value_of(scope, first, inner)}, {value_of(scope, second, inner)})"
        case ("list", element):
            return f"({value_of(scope, element, inner)} :: ([] @{render(element)}))"
        case ("linear list", element):
            first = value_of(scope, element, inner)
            return scope.pick(f"[{first}]'", f"({first} ::' []')")
        case ("arrow", _, _, _):
            return lambda_of(scope, type_, mode)
        case ("forall", _, _):
            return polymorphic_value(scope, type_, mode)
        case ("app", declared, *_) if not declared.body:
            return constructed(scope, type_, mode)
        case ("exists", _, _) | ("app" | "call", *_) if mode == Mode.ALONE:
            value = built(scope, type_, Mode.EXPECTED)
            return value and f"({value} : {render(type_)})"
        case ("exists", variable, body):
            packed = scope.draft.type_below(variable[2], scope.variables, scope.pick(0, 0, 1))
            value = value_of(scope, substitute(body, {variable: packed}), Mode.EXPECTED)
            return f"(@{render(packed)}, {value})"
        case ("app", *_) | ("call", ("lambda", *_), *_) if head(type_)[1] == SKIP:
            return built(scope, head(type_)[0], mode)
    return LITERALS.get(type_)


def application(scope, instance, is_expected=False):
    """A call, in which the type arguments that the compiler should find are mostly left out."""
    complete(scope, instance)
    function, parameters, images = instance.function, instance.parameters, instance.images
    # Lambdas without types, and polymorphic functions, wait for the other arguments.
    waiting = [it[0] == "arrow" and scope.chance(0.4) for it in parameters]
    evident = [it for it, waits in zip(parameters, waiting) if not waits]
    shown = [it for type_ in evident + [instance.result] * is_expected for it in shown_by(type_)]
    given, may_omit = list(function.binders), scope.chance(0.8)
    while may_omit and given and given[-1] in shown:
        given.pop()
    words = [function.name]
    shows_multiplicity = any(it[:2] == ("arrow", "m") for it in parameters)
    # A multiplicity that nothing solves counts as linear, which only the result could show.
    is_idle = "-m->" not in render(instance.result) and images["m"] == "1" and scope.chance(0.6)
    if function.has_multiplicity and not ((shows_multiplicity or is_idle) and may_omit):
        words.append(f"#{images['m']}")
    words += [f"@{render(images[it])}" for it in given]
    scope.depth += 1
    for parameter, waits in zip(parameters, waiting):
        is_known = waits or all(it in given for it in free_variables(parameter))
        mode = Mode.ARGUMENT if is_known else Mode.ALONE
        words.append(value_of(scope, substitute(parameter, images), mode))
    scope.depth -= 1
    ways = [" ".join(words)]
    if parameters:
        ways += [f"{words[-1]} |> {' '.join(words[:-1])}", f"{' '.join(words[:-1])} $ {words[-1]}"]
    return scope.pick(ways[0], *ways)


def value_of(scope, type_, mode):
    if scope.depth < 3 and scope.chance(0.2) and (instance := yielding(scope, type_)):
        return f"({application(scope, instance, mode != Mode.ALONE)})"
    name, _ = scope.take(lambda other: other == type_)
    if name:
        return routed(scope, name, type_)
    name, _ = scope.take(lambda other: head(other) == head(type_))
    if name:
        # An equal type may have another kind, and an inferred argument has the one first met.
        scope.draft.certain = False
        return name
    value = built(scope, type_, mode) if scope.depth < 5 else None
    if value:
        return value
    is_inferred = mode == Mode.EXPECTED and scope.chance(0.5)
    return f"({scope.draft.helper('conjure')}{'' if is_inferred else ' @' + render(type_)} ())"


def pattern_of(scope, type_, share=0.5, may_open=True):
    """A pattern that cannot fail. With `may_open`, it may bind type variables."""
    front, rest = head(type_)

    def part(inner):
        return pattern_of(scope, inner, 0.3, may_open)

    if not is_linear(type_) and scope.chance(0.06):
        return scope.pick("_", None) or f"{scope.bind(type_)}@({scope.bind(type_)})"
    match front if scope.chance(share) else None:
        case ("pair", first, second):
            return f"({part(first)}, {part(second)})"
        case ("?", payload):
            # The snapshot forgets the type variables that the first of two patterns binds.
            return f"(?{pattern_of(scope, payload, 0.3, False)} ; {part(rest)})"
        case ("exists" | "?type" as word, variable, body) if may_open:
            opened = scope.open(variable)
            inside = substitute(body, {variable: opened})
            if word == "exists":
                return f"(@{binder(opened)}, {part(inside)})"
            return f"(?type {binder(opened)} . {part(sequence(inside, rest))})"
        case _ if front == WAIT and rest == SKIP and scope.chance(share):
            return "Wait"
    return scope.bind(type_)


def alternatives(type_):
    """For each way in which a value of the type can be, a function from a scope to a pattern."""
    front, rest = head(type_)

    def listing(before, types, between=" "):
        return (
            lambda scope: f"({between.join([*before, *(pattern_of(scope, it) for it in types)])})"
        )

    if front[0] == "&":
        branches = enumerate(front[1:])
        return [listing([f"&L{number}"], [sequence(it, rest)]) for number, it in branches]
    if front[0] == "app":
        return [
            listing([name], [substitute(it, images_of(front)) for it in fields])
            for name, fields in front[1].constructors.items()
        ]
    if front[0] == "list":
        return [lambda _: "[]", listing([], [front[1], front], " :: ")]
    if front[0] == "linear list":
        return [lambda _: "[]'", listing([], [front[1], front], " ::' ")]
    return [lambda scope: pattern_of(scope, type_, 1)]
