"""Calls of polymorphic functions and constructors, whose type arguments are given or left out."""

from five.model import UNIT, arrows, free_variables, is_linear, kind_of, parts, substitute
from five.spelling import render
from five.values import Mode, value_of
from model import INT, parts_of, sequence, subkind


def unify(pattern, type_, images):
    """Extends `images` so that the pattern becomes the type, and says whether that worked."""
    if pattern in images and images[pattern] is None:
        images[pattern] = type_
    if pattern in images:
        return images[pattern] == type_
    if pattern[0] == "seq" and len(pattern) > 1:
        first, *rest = parts_of(type_) or [type_]
        return unify(pattern[1], first, images) and unify(
            sequence(*pattern[2:]), sequence(*rest), images
        )
    return len(pattern) == len(type_) and all(
        unify(mine, theirs, images)
        if isinstance(mine, tuple) and isinstance(theirs, tuple)
        else images.get(mine, mine) == theirs
        for mine, theirs in zip(pattern, type_)
    )


def instantiation(scope, function, parameters):
    """Type arguments that suit the values in scope, as far as there are any."""
    has_own = any(it[2] == "mT" for it in scope.variables)
    how = scope.pick("*", "1", *["m"] * has_own) if function.has_multiplicity else "m"
    images = {"m": how, **dict.fromkeys(function.binders)}
    kinds = {it: it[2].replace("m", how) for it in function.binders}
    for parameter in parameters:
        for _, type_ in scope.draft.random.sample(scope.values, len(scope.values)):
            tried = dict(images)
            if unify(parameter, type_, tried) and all(
                not tried[it] or subkind(kind_of(tried[it]), kind) for it, kind in kinds.items()
            ):
                images = tried
                break
    for it, kind in kinds.items():
        images[it] = images[it] or scope.draft.type_below(
            kind, scope.variables, scope.pick(0, 0, 1)
        )
    return images


def shown_by(type_, within=()):
    """The variables that the compiler's matching is sure to solve from a value of the type."""
    match type_:
        case ("var", _, _) | ("dual", ("var", _, _)):
            return free_variables(type_)
        case ("seq", ("!" | "?", payload), *rest):
            return shown_by(payload, within) + shown_by(sequence(*rest), within)
        case ("app", declared, *arguments) if declared.body:
            inside = [] if declared in within else shown_by(declared.body, (*within, declared))
            shown = [it for name, it in zip(declared.parameters, arguments) if name in inside]
            return [variable for it in shown for variable in shown_by(it, within)]
        case ("pair" | "list" | "arrow" | "app" | "!" | "?" | "*!" | "*?" | "+" | "&", *_):
            return [variable for part in parts(type_) for variable in shown_by(part, within)]
    return []


def spine(type_):
    return [type_[2], *spine(type_[3])] if type_[0] == "arrow" else []


def call(scope, function=None):
    """Applies a function to all its arguments, or to the first few."""
    draft = scope.draft
    function = function or scope.pick(*draft.functions * scope.chance(0.75) or draft.library)
    parameters, result = spine(function.type), function.type
    if len(parameters) > 1 and scope.chance(0.25):
        parameters = parameters[: draft.random.randrange(1, len(parameters))]
    images = instantiation(scope, function, parameters)
    # Lambdas without types wait for the other arguments.
    waiting = [it[0] == "arrow" and scope.chance(0.4) for it in parameters]
    shown = [it for type_, waits in zip(parameters, waiting) if not waits for it in shown_by(type_)]
    given = list(function.binders)
    may_omit = scope.chance(0.75)
    while may_omit and given and given[-1] in shown:
        given.pop()
    words = [function.name]
    shows_multiplicity = any(it[:2] == ("arrow", "m") for it in parameters)
    if function.has_multiplicity and not (shows_multiplicity and may_omit):
        words.append(f"#{images['m']}")
    words += [f"@{render(images[it])}" for it in given]
    for parameter, waits in zip(parameters, waiting):
        is_known = waits or all(it in given for it in free_variables(parameter))
        mode = Mode.ARGUMENT if is_known else Mode.ALONE
        words.append(value_of(scope, substitute(parameter, images), mode))
        result = result[3]
    ways = [" ".join(words)]
    if parameters:
        ways += [f"{words[-1]} |> {' '.join(words[:-1])}", f"{' '.join(words[:-1])} $ {words[-1]}"]
    scope.let(scope.pick(ways[0], *ways), substitute(result, images))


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
