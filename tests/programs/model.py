"""FreeST's types and kinds, as far as the generator needs them. It shares nothing with the tool.

A type is a tuple whose first item is its tag:

    ("name", text, kind)     Int, Close, a declared name, or anything else without variables
    ("var", name, kind)      ("dual", variable)
    ("pair", first, second)  ("arrow", linear, parameter, result)
    ("!", payload)           ("?", payload)
    ("seq", part, ...)       flat, and never of exactly one part; with none it is Skip
    ("poly", kind, copies)   forall c . c -> c, or c -> (c, c) if it copies

Rendered text marks each annotation, so that any of them can be left out later: see forms.py.
"""

INT = ("name", "Int", "*T")
SKIP = ("seq",)


def named(text, kind):
    return ("name", text, kind)


def subkind(low, high):
    """FreeST 5 has C for A, and a variable m between the two multiplicities."""
    return all(order.index(a) <= order.index(b) for order, a, b in zip(["*m1", "ACST"], low, high))


def parts_of(session):
    return session[1:] if session[0] == "seq" else (session,)


def sequence(*sessions):
    parts = tuple(part for session in sessions for part in parts_of(session))
    return parts[0] if len(parts) == 1 else ("seq", *parts)


def kind_of(type_):
    match type_:
        case ("name" | "var", _, kind):
            return kind
        case ("pair", first, second):
            return "1T" if is_linear(first) or is_linear(second) else "*T"
        case ("arrow", linear, _, _):
            return "1T" if linear else "*T"
        case ("poly", _, _):
            return "*T"
        case ("seq", *parts):
            closes = any(kind_of(part)[1] == "A" for part in parts)
            return ("1" if any(map(is_linear, parts)) else "*") + ("A" if closes else "S")
    return "1S"


def is_linear(type_):
    return kind_of(type_)[0] == "1"


def substitute(type_, images):
    """Returns None if the result needs the dual of anything but a variable."""
    if type_[0] == "var":
        return images[type_]
    parts = [substitute(part, images) if isinstance(part, tuple) else part for part in type_[1:]]
    if None in parts or (type_[0] == "dual" and parts[0][0] != "var"):
        return None
    return sequence(*parts) if type_[0] == "seq" else (type_[0], *parts)


def unify(pattern, type_, images):
    """Extends `images` so that the pattern becomes the type, and says whether that worked."""
    if pattern[0] == "var":
        return images.setdefault(pattern, type_) == type_ and subkind(kind_of(type_), pattern[2])
    if pattern[0] == "seq" and len(pattern) > 1:
        parts = parts_of(type_)
        return (
            len(parts) > 0
            and unify(pattern[1], parts[0], images)
            and unify(sequence(*pattern[2:]), sequence(*parts[1:]), images)
        )
    return len(pattern) == len(type_) and all(
        unify(mine, theirs, images) if isinstance(mine, tuple) else mine == theirs
        for mine, theirs in zip(pattern, type_)
    )


def render(type_):
    match type_:
        case ("name" | "var", text, _):
            return text
        case ("dual", variable):
            return f"(dualof {render(variable)})"
        case ("pair", first, second):
            return f"({render(first)}, {render(second)})"
        case ("arrow", linear, parameter, result):
            return f"({render(parameter)} {arrow(linear)} {render(result)})"
        case ("poly", kind, copies):
            return f"(forall p«t:{kind}» . p -> {'(p, p)' if copies else 'p'})"
        case ("seq", *parts):
            return f"({';'.join(map(render, parts))})" if parts else "Skip"
    return f"({type_[0]}{render(type_[1])})"


def arrow(linear):
    return "1->" if linear else "->"
