"""Chooses the type arguments of a call, and says which of them the compiler can find by itself."""

from dataclasses import dataclass

from five.kinds import fits, is_arrow
from five.model import Function, free_variables, kind_of, parts
from model import parts_of, sequence


@dataclass
class Instance:
    function: Function
    parameters: list  # Those that get an argument, which may be the first few or none.
    result: tuple
    images: dict  # By binder, and by "m".


def unify(pattern, type_, images):
    """Extends `images` so that the pattern becomes the type, and says whether that worked."""
    if pattern in images and images[pattern] is None:
        images[pattern] = type_
    if pattern in images:
        return images[pattern] == type_
    if pattern[0] == "call" and type_[0] == "app" and len(type_) >= len(pattern):
        first = len(type_) - len(pattern) + 2
        type_ = ("call", type_[:first], *type_[first:])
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


def extended(images, pattern, type_):
    """New images under which the pattern is the type, or None if none fit their binders."""
    images = dict(images)
    if unify(pattern, type_, images) and all(
        fits(kind_of(image), it[2].replace("m", images["m"]))
        for it, image in images.items()
        if image and it != "m"
    ):
        return images
    return None


def instances(scope, function):
    """One for each number of arguments, with no type arguments chosen yet."""
    has_own = any(it[2] == "mT" for it in scope.variables)
    how = scope.pick("*", "1", *["m"] * has_own) if function.has_multiplicity else "m"
    found = [Instance(function, [], function.type, {"m": how, **dict.fromkeys(function.binders)})]
    while (last := found[-1]).result[0] == "arrow":
        found.append(
            Instance(function, [*last.parameters, last.result[2]], last.result[3], last.images)
        )
    return found


def complete(scope, instance):
    """Chooses the remaining type arguments, to suit the values in scope as far as there are any."""
    images = dict(instance.images)
    for parameter in instance.parameters:
        values = scope.draft.random.sample(scope.values, len(scope.values))
        images = next(filter(None, (extended(images, parameter, it) for _, it in values)), images)
    for it in instance.function.binders:
        kind = it[2].replace("m", images["m"])
        images[it] = images[it] or scope.draft.type_below(
            kind, scope.variables, scope.pick(0, 0, 1)
        )
    instance.images = images


def yielding(scope, type_):
    """An instance of some function whose result has the type, or None."""
    found = []
    for function in scope.draft.functions + scope.pick(scope.draft.library, []):
        for instance in instances(scope, function):
            instance.images = extended(instance.images, instance.result, type_)
            found += [instance] if instance.images else []
    return scope.pick(*found) if found else None


def shown_by(type_, within=()):
    """The variables that the compiler's matching is sure to solve from a value of the type."""
    match type_:
        case ("var", _, _) | ("dual", ("var", _, _)):
            return [it for it in free_variables(type_) if not is_arrow(it[2])]
        case ("app", declared, *arguments) if len(arguments) < len(declared.parameters):
            return []
        case ("seq", ("!" | "?", payload), *rest):
            return shown_by(payload, within) + shown_by(sequence(*rest), within)
        case ("app", declared, *arguments) if declared.body:
            inside = [] if declared in within else shown_by(declared.body, (*within, declared))
            shown = [it for name, it in zip(declared.parameters, arguments) if name in inside]
            return [variable for it in shown for variable in shown_by(it, within)]
        case ("pair" | "list" | "arrow" | "app" | "!" | "?" | "*!" | "*?" | "+" | "&", *_):
            return [variable for part in parts(type_) for variable in shown_by(part, within)]
    return []
