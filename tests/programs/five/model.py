"""FreeST 5's types and kinds, as far as the generator needs them. It shares nothing with the tool.

Names, variables, pairs, messages and sequences are the tuples of FreeST 3's model. The others are:

    ("app", declared, argument, ...)   ("arrow", multiplicity, parameter, result)
    ("list", element)                  ("dual", session)      ("linear list", element)
    ("*!", payload)  ("*?", payload)   ("+", branch, ...)  ("&", branch, ...)
    ("forall", variable, body), and likewise "exists", "!type", "?type" and "lambda"
    ("call", operator, argument, ...), for a variable or a lambda. An "app" may lack arguments.

A multiplicity is "*", "1", or "m", the one variable that a function may bind.
"""

from dataclasses import dataclass, field

from five.kinds import joined, split
from model import SKIP, named, sequence

UNIT, BOOL = named("()", "*T"), named("Bool", "*T")
CLOSE, WAIT = named("Close", "1C"), named("Wait", "1C")
QUANTIFIERS = ("forall", "exists", "!type", "?type", "lambda")
OPPOSITES = [("!", "?"), ("*!", "*?"), ("+", "&"), ("!type", "?type"), (CLOSE, WAIT)]
OPPOSITE = {**dict(OPPOSITES), **{second: first for first, second in OPPOSITES}}


@dataclass(eq=False)
class Declared:
    name: str
    parameters: list
    kind: str = ""  # Once it has its parameters.
    body: tuple = None  # Of an alias.
    constructors: dict = field(default_factory=dict)  # The types of the fields, by constructor.

    @property
    def itself(self):
        return ("app", self, *self.parameters)


@dataclass
class Function:
    name: str
    binders: list
    type: tuple
    has_multiplicity: bool = False


def join(multiplicities):
    return max(multiplicities, key="*m1".index, default="*")


def multiplicity(type_):
    return kind_of(type_)[0]


def is_linear(type_):
    return multiplicity(type_) != "*"


def kind_of(type_):
    match type_:
        case ("name" | "var", _, kind):
            return kind
        case ("app", declared, *arguments):
            return joined(*(it[2] for it in declared.parameters[len(arguments) :]), declared.kind)
        case ("call", operator, *arguments):
            return joined(*split(kind_of(operator))[len(arguments) :])
        case ("lambda", variable, body):
            return joined(variable[2], kind_of(body))
        case ("pair" | "list", *parts):
            return join(map(multiplicity, parts)) + "T"
        case ("linear list", _):
            return "1T"
        case ("arrow", how, _, _):
            return how + "T"
        case ("forall", _, _):
            return "*T"
        case ("exists", _, body):
            return multiplicity(body) + "T"
        case ("!type" | "?type", _, body):
            return "1" + kind_of(body)[1]
        case ("dual", session):
            return kind_of(session)
        case ("+" | "&", *branches):
            return "1C" if all(kind_of(it)[1] == "C" for it in branches) else "1S"
        case ("seq", first, *rest):
            left, right = kind_of(first), kind_of(sequence(*rest))
            return left if left[1] == "C" else join([left[0], right[0]]) + right[1]
    return "*S" if type_ == SKIP else "*C" if type_[0][0] == "*" else "1S"


def parts(type_):
    return [part for part in type_[1:] if isinstance(part, tuple)]


def free_variables(type_):
    """In order of occurrence, with repeats."""
    if type_[0] == "var":
        return [type_]
    found = [variable for part in parts(type_) for variable in free_variables(part)]
    return [it for it in found if it != type_[1]] if type_[0] in QUANTIFIERS else found


def applied(operator, *arguments):
    if operator[0] in ("app", "call") or not arguments:
        return (*operator, *arguments)
    return ("call", operator, *arguments)


def substitute(type_, images):
    """The images are by variable, and "m" may have one too."""
    if type_[0] in ("var", "name"):
        return images.get(type_, type_)
    if type_[0] in QUANTIFIERS:
        return (*type_[:2], substitute(type_[2], {**images, type_[1]: type_[1]}))
    new = [substitute(it, images) if isinstance(it, tuple) else images.get(it, it) for it in type_]
    if type_[0] == "call":
        return applied(*new[1:])
    return sequence(*new[1:]) if type_[0] == "seq" else tuple(new)


def dual(session):
    return session[1] if session[0] == "dual" else ("dual", session)


def images_of(application):
    return dict(zip(application[1].parameters, application[2:]))


def dualised(front):
    if front[0] in ("+", "&"):
        return (OPPOSITE[front[0]], *map(dual, front[1:]))
    if front[0] in ("!type", "?type"):
        return (OPPOSITE[front[0]], front[1], dual(front[2]))
    if front[0] in OPPOSITE:
        return (OPPOSITE[front[0]], front[1])
    return front if front == SKIP else OPPOSITE.get(front, dual(front))


def head(type_):
    """The first constructor once aliases are unfolded, and what follows it if it is a session."""
    if type_[0] == "app" and type_[1].body:
        return head(substitute(type_[1].body, images_of(type_)))
    if type_[0] == "call" and type_[1][0] == "lambda":
        _, (_, variable, body), first, *rest = type_
        return head(applied(substitute(body, {variable: first}), *rest))
    if type_[0] == "dual":
        front, rest = head(type_[1])
        return dualised(front), rest if rest == SKIP else dual(rest)
    if type_[0] == "seq" and type_ != SKIP:
        front, rest = head(type_[1])
        rest = sequence(rest, *type_[2:])
        return head(rest) if front == SKIP else (front, rest)
    return type_, SKIP


def arrows(parameters, result, may_rise=lambda: False):
    """A function type whose arrows are as linear as the parameters before them, or more so."""
    multiplicities = ["*"]
    for parameter in parameters[:-1]:
        multiplicities.append(
            "1" if may_rise() else join([multiplicities[-1], kind_of(parameter)[0]])
        )
    for how, parameter in reversed(list(zip(multiplicities, parameters))):
        result = ("arrow", how, parameter, result)
    return result
