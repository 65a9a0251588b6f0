"""The steps of a body that need no block of their own. Each does nothing if no value suits it."""

from five.model import CLOSE, WAIT, dual, head, is_linear, kind_of, substitute
from five.spelling import render
from five.values import Mode, pattern_of, routed, value_of
from model import SKIP, sequence


def with_head(scope, *tags):
    """Takes a value that has one of these at its head. Returns its name, head and rest."""
    name, type_ = scope.take(lambda it: head(it)[0] in tags or head(it)[0][0] in tags)
    return (name, *head(type_)) if name else (None, None, None)


def move(scope):
    name, type_ = scope.take(lambda _: True)
    if name:
        scope.let(routed(scope, routed(scope, name, type_), type_), type_)


def copy(scope):
    name, type_ = scope.take(lambda it: not is_linear(it))
    if name:
        scope.let(f"({name}, {routed(scope, name, type_)})", ("pair", type_, type_))


def drop(scope):
    name, _ = scope.take(lambda it: not is_linear(it))
    if name:
        scope.do(scope.pick(name, f"const () {name}", f"fork (\\_ -1-> {name})", f"(id {name})"))


def take_apart(scope):
    name, type_ = scope.take(lambda it: head(it)[0][0] in ("pair", "?"))
    if name:
        scope.define(f"{pattern_of(scope, type_, 1, may_open=False)} = {name}")


def build(scope):
    type_ = scope.draft.any_type(scope.variables)
    if scope.chance(0.5):
        scope.let(value_of(scope, type_, Mode.ALONE), type_)
    else:
        value = value_of(scope, type_, Mode.EXPECTED)
        name = scope.bind(type_)
        scope.define(f"{name} : {render(type_)}¶{name} = {value}")


def apply(scope):
    name, front, _ = with_head(scope, "arrow", "forall")
    if not name:
        return
    mode = Mode.ARGUMENT
    if front[0] == "forall":
        given = scope.draft.type_below(front[1][2], scope.variables, 0)
        front = substitute(front[2], {front[1]: given})
        name, mode = scope.pick((f"{name} @{render(given)}", mode), (name, Mode.ALONE))
    scope.let(f"{name} {value_of(scope, front[2], mode)}", front[3])


def applied(scope, function, channel):
    return scope.pick(
        f"{function} {channel}", f"{channel} |> {function}", f"{function} $ {channel}"
    )


def communicate(scope):
    name, front, rest = with_head(scope, "!", "?", "+", "!type", "*!", "*?", CLOSE, WAIT)
    match front:
        case ("!", payload):
            value = value_of(scope, payload, Mode.ALONE)
            if rest == CLOSE and scope.chance(0.5):
                scope.do(applied(scope, f"sendAndClose {value}", name))
            else:
                scope.let(applied(scope, f"send {value}", name), rest)
        case ("?", payload):
            scope.let(applied(scope, "receive", name), ("pair", payload, rest))
        case ("+", *branches):
            number = scope.draft.random.randrange(len(branches))
            scope.let(applied(scope, f"select L{number}", name), sequence(branches[number], rest))
        case ("!type", variable, body):
            sent = scope.draft.type_below(variable[2], scope.variables, 0)
            after = sequence(substitute(body, {variable: sent}), rest)
            scope.let(applied(scope, f"sendType @{render(sent)}", name), after)
        case ("*!", payload) if rest == SKIP:
            scope.let(f"send_ {value_of(scope, payload, Mode.ALONE)} {name}", front)
        case ("*?", payload) if rest == SKIP:
            scope.let(f"receive_ {name}", payload)
        case ("name", word, _):
            scope.do(applied(scope, word.lower(), name))
        case (_, _):
            scope.do(f"{scope.draft.helper('spin')} {name}")


def open_channel(scope):
    type_ = scope.draft.session(scope.variables)
    if kind_of(type_)[1] != "C":
        type_ = sequence(type_, CLOSE)
    scope.define(f"({scope.bind(type_)}, {scope.bind(dual(type_))}) = channel @{render(type_)}")


STEPS = [move, copy, drop, take_apart, build, apply, apply, open_channel] + [communicate] * 4
