"""Kinds, held as text: "1T", "mT", or arrows such as "(*T -> 1T) -> *T"."""

from model import subkind

STEPS = [("*C", "1C"), ("*C", "*S"), ("1C", "1S"), ("*S", "1S"), ("*S", "*T"), ("1S", "1T")]
STEPS += [("*T", "1T")]


def is_arrow(kind):
    return "->" in kind


def split(kind):
    """The domains in order, and then the proper kind of the result."""
    found, depth = [""], 0
    for piece in kind.split(" -> "):
        found[-1] += piece
        depth += piece.count("(") - piece.count(")")
        found[-1:] = [found[-1] + " -> "] if depth else [found[-1], ""]
    return [it[1:-1] if it[0] == "(" else it for it in found[:-1]]


def joined(*kinds):
    """The kind of an operator from its domains and its result, which may be an arrow itself."""
    return " -> ".join([*(f"({it})" if is_arrow(it) else it for it in kinds[:-1]), kinds[-1]])


def fits(low, high):
    lows, highs = split(low), split(high)
    return (
        len(lows) == len(highs)
        and subkind(lows[-1], highs[-1])
        and all(map(fits, highs[:-1], lows[:-1]))
    )


def neighbours(kind, upward=True):
    """The kinds one step away. An arrow goes up with its result, and down with a domain."""
    if is_arrow(kind):
        parts = split(kind)
        return [
            joined(*parts[:at], moved, *parts[at + 1 :])
            for at, part in enumerate(parts)
            for moved in neighbours(part, upward == (at == len(parts) - 1))
        ]
    if kind[0] not in "1*":
        return [("1" if upward else "*") + kind[-1]]
    return [step[upward] for step in STEPS if step[not upward] == kind]
