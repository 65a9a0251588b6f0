"""Random polymorphic functions that copy, drop, branch, capture, communicate and call each other.

Each binder is given a kind at random, and the body then respects it: a linear value is used exactly
once, and any other is copied and dropped at will. So a function is valid as annotated, and the best
kinds are at least those.
"""

import re
from dataclasses import dataclass

from model import INT, SKIP, arrow, is_linear, kind_of, parts_of, render, sequence
from model import subkind, substitute, unify

SUPPORT = """\
data Colour«d:*T» = Red | Green

data Count«d:*T» = Zero | Next Count

data Box«d:1T» = Box (!Int;{close}) Int

type Menu«d:1S» = &{{Left: Skip, Right: ?Int}}

type Feed«d:1S» = +{{More: !Int;Feed, Done: Skip}}

type Call«d:{closing}» = +{{Ask: ?Int;Call, Quit: {close}}}

type Same«d:*T» = forall q«t:1T» . q -> q

same : Same
same x = x"""
COUNT = ("name", "Count", "*T")
MENU = ("name", "Menu", "1S")
FEED = ("name", "Feed", "1S")


@dataclass
class Function:
    name: str
    binders: list
    parameters: list
    result: tuple


class FunctionWriter:
    def __init__(self, draft):
        self.draft, self.random, self.chance = draft, draft.random, draft.chance
        self.kinds, self.close, self.closing = draft.kinds, draft.close, draft.closing
        self.receive_last = "receiveAndClose" if draft.close == "End" else "receiveAndWait"
        self.ground = [INT, SKIP, COUNT, ("name", "Box", "1T"), ("name", "Call", self.closing)]
        self.ground += [("name", "(*!Int)", draft.shared), *draft.types, *draft.types]
        self.functions, self.binders, self.scope, self.lines, self.names = [], [], [], [], 0

    # Signatures

    def value_type(self, binders):
        return self.random.choice(binders if self.chance(0.8) else self.ground)

    def session_type(self, binders):
        sessions = [binder for binder in binders if binder[2][1] != "T"] or [SKIP]
        payload, other = self.value_type(binders), self.random.choice(sessions)
        front = self.random.choice([("!", payload), ("?", payload), MENU, FEED, other])
        if other != SKIP and self.chance(0.15):
            return ("dual", other)
        return sequence(front, self.random.choice(sessions))

    def parameter_type(self, binders):
        first, second = self.value_type(binders), self.value_type(binders)
        kind = self.random.choice(["1T", "*T"])
        poly = ("poly", kind, kind == "*T" and self.chance(0.5))
        function = ("arrow", self.chance(0.3), first, second)
        return self.random.choice(
            [first] * 4
            + [("pair", first, second), function, poly]
            + [self.session_type(binders)] * 2
        )

    # Values in scope

    def bind(self, type_):
        self.names += 1
        self.scope.append((f"x{self.names}", type_))
        return f"x{self.names}"

    def find(self, wanted):
        """Takes a value whose type is wanted. One that is linear is then gone."""
        found = [entry for entry in self.scope if wanted(entry[1])]
        if not found:
            return None, None
        name, type_ = self.random.choice(found)
        if is_linear(type_) or self.chance(0.7):
            self.scope.remove((name, type_))
        return name, type_

    def let(self, expression, *types):
        names = ", ".join(self.bind(type_) for type_ in types)
        self.lines.append(f"let {f'({names})' if len(types) > 1 else names} = {expression} in")

    def route(self, value, type_, depth=2):
        """An expression that uses the value, and has its type."""
        if depth == 0 or self.chance(0.3):
            return value
        inner, other = self.route(value, type_, depth - 1), self.route(value, type_, depth - 1)
        text, kind = render(type_), kind_of(type_)
        binder = self.random.choice([kind, kind[0] + "T", "1T"])
        routes = [
            f"(\\y:{text} -> y) {inner}",
            f"(\\_:() 1-> {inner}) ()",
            f"if True then {inner} else {other}",
            f"case Next Zero of {{Zero -> {inner}, Next _ -> {other}}}",
            f"(\\\\r«b:{binder}» => \\y:r -> y) @{text} {inner}",
            f"{inner} |> same @{text}",
        ]
        if not self.draft.portable:
            routes.append(
                f"let (w, r) = new @(!{text};{self.close}) () in "
                f"fork (\\_:() 1-> send {inner} w |> close); {self.receive_last} @{text} r"
            )
        if not is_linear(type_):
            rivals = [name for name, its_type in self.scope if its_type == type_] or [value]
            routes += [
                f"(\\_:() -> {inner}) ()",
                f"id @{text} $ {inner}",
                f"if False then {inner} else {self.random.choice(rivals)}",
            ]
        return f"({self.random.choice(routes)})"

    def polymorphic_value(self, type_):
        _, kind, copies = type_
        if kind == "1T" and self.chance(0.3):
            return "same"
        if kind == "*T" and not copies and self.chance(0.3):
            return "id"
        return f"(\\\\r«t:{kind}» => \\y:r -> {'(y, y)' if copies else 'y'})"

    # Steps of a body. Each does nothing if there is no value that suits it.

    def move(self):
        name, type_ = self.find(lambda _: True)
        if name:
            self.let(self.route(name, type_), type_)

    def copy(self):
        name, type_ = self.find(lambda type_: not is_linear(type_))
        if name:
            self.let(f"({name}, {self.route(name, type_)})", type_, type_)

    def drop(self):
        name, type_ = self.find(lambda type_: not is_linear(type_))
        if name:
            ways = [f"{name};", f"let _ = {name} in", f"sink @{render(type_)} {name};"]
            self.lines.append(self.random.choice([*ways, f"fork (\\_:() 1-> {name});"]))

    def unpair(self):
        name, type_ = self.find(lambda type_: type_[0] == "pair")
        if name:
            self.let(name, *type_[1:])

    def capture(self):
        name, type_ = self.find(lambda _: True)
        if name:
            linear = is_linear(type_) or self.chance(0.5)
            self.let(
                f"\\_:Int {arrow(linear)} {self.route(name, type_)}", ("arrow", linear, INT, type_)
            )

    def with_value(self, wanted, needed):
        """Takes a value that is wanted, and one of the type that it needs; or else neither."""
        saved = list(self.scope)
        name, type_ = self.find(wanted)
        argument, its_type = self.find(lambda other: needed(type_, other)) if name else (None, None)
        if not argument:
            self.scope = saved
        return name, type_, argument, its_type

    def apply(self):
        name, type_, argument, _ = self.with_value(
            lambda it: it[0] == "arrow", lambda it, other: it[2] == other
        )
        if argument:
            self.let(f"{name} {self.route(argument, type_[2])}", type_[3])

    def apply_polymorphic(self):
        name, poly, argument, type_ = self.with_value(
            lambda it: it[0] == "poly", lambda it, other: subkind(kind_of(other), it[1])
        )
        if argument:
            self.let(
                f"{name} @{render(type_)} {argument}", ("pair", type_, type_) if poly[2] else type_
            )

    def send(self):
        name, type_, argument, _ = self.with_value(
            lambda it: it != SKIP and parts_of(it)[0][0] == "!",
            lambda it, other: parts_of(it)[0][1] == other,
        )
        if argument:
            self.let(f"send {argument} {name}", sequence(*parts_of(type_)[1:]))

    def communicate(self):
        name, type_ = self.find(
            lambda it: it != SKIP and (parts_of(it)[0][0] == "?" or parts_of(it)[0] in (MENU, FEED))
        )
        if not name:
            return
        front, rest = parts_of(type_)[0], sequence(*parts_of(type_)[1:])
        if front == MENU:
            right = f"let (_, c) = receive c in {self.route('c', rest)}"
            self.let(
                f"match {name} with {{Left c -> {self.route('c', rest)}, Right c -> {right}}}", rest
            )
        elif front == FEED:
            self.let(f"{name} |> select More |> send 1 |> select Done", rest)
        else:
            self.let(f"receive {name}", front[1], rest)

    def open_channel(self):
        sessions = [binder for binder in self.binders if binder[2][1] != "T"]
        parts = (
            [self.random.choice(sessions) for _ in range(self.random.randint(1, 2))]
            if sessions
            else []
        )
        if parts and not self.draft.portable and subkind(kind_of(sequence(*parts)), self.closing):
            duals = sequence(*(("dual", part) for part in parts))
            self.let(f"new @{render(sequence(*parts))} ()", sequence(*parts), duals)

    def argument_for(self, parameter, images):
        if parameter[0] == "poly":
            return self.polymorphic_value(parameter)
        if parameter[0] == "arrow" and parameter[2] == parameter[3] and parameter[2] in images:
            return f"(\\y:{render(images[parameter[2]])} {arrow(parameter[1])} y)"
        name, type_ = self.find(lambda other: unify(parameter, other, dict(images)))
        return name and unify(parameter, type_, images) and self.route(name, type_, 1)

    def call(self):
        saved, images = list(self.scope), {}
        function = self.random.choice(self.functions) if self.functions else None
        arguments = (
            [self.argument_for(parameter, images) for parameter in function.parameters]
            if function
            else [None]
        )
        for binder in function.binders if all(arguments) else []:
            fits = [
                type_ for type_ in self.binders + self.ground if subkind(kind_of(type_), binder[2])
            ]
            images.setdefault(binder, self.random.choice(fits))
        result = all(arguments) and substitute(function.result, images)
        if not result:
            self.scope = saved
            return
        types = "".join(f" @{render(images[binder])}" for binder in function.binders)
        self.let(f"{function.name}{types} Red {' '.join(arguments)}", result)

    # Declarations

    def body(self):
        steps = [self.move, self.copy, self.drop, self.unpair, self.capture, self.apply, self.send]
        steps += [self.apply_polymorphic, self.communicate, self.open_channel] + [self.call] * 8
        self.lines = []
        for _ in range(self.random.randint(1, 6)):
            self.random.choice(steps)()
        kept = [entry for entry in self.scope if is_linear(entry[1]) or self.chance(0.8)] or [
            ("0", INT)
        ]
        value, result = kept.pop()
        for name, type_ in reversed(kept):
            value, result = f"({name}, {value})", ("pair", type_, result)
        return "".join(f"\n    {line}" for line in [*self.lines, value]), result

    def function(self):
        name = self.draft.fresh("f")
        self.binders = [
            ("var", letter, self.random.choice(self.kinds))
            for letter in "abc"[: self.random.randint(1, 3)]
        ]
        parameters = [self.parameter_type(self.binders) for _ in range(self.random.randint(0, 2))]
        parameters += [
            binder for binder in self.binders if repr(binder) not in repr(parameters)
        ] or [self.binders[0]]
        self.scope = []
        names = " ".join(self.bind(parameter) for parameter in parameters)
        body, result = self.body()
        self.functions.append(Function(name, self.binders, parameters, result))

        # An arrow is linear once the function holds a linear parameter, and may be sooner.
        signature, linear = "Colour ->", False
        for parameter in parameters:
            signature += f" {render(parameter)} {arrow(linear)}"
            linear = linear or is_linear(parameter) or self.chance(0.7)
        binders = " ".join(f"{letter}«b:{kind}»" for _, letter, kind in self.binders)
        again = f"{name}{''.join(f' @{binder[1]}' for binder in self.binders)} Red {names}"
        clauses = self.random.choice(
            [
                f"{name} _ {names} ={body}",
                f"{name} Green {names} = {again}\n{name} Red {names} ={body}",
                f"{name} _ {names}\n  | 1 > 2 = {again}\n  | otherwise ={body}",
            ]
        )
        return f"{name} : ⟦forall {binders} . ⟧{signature} {render(result)}\n{clauses}"


def add_functions(draft):
    """Adds a few functions, and only the support that they name: a compiler's time is the cost."""
    writer = FunctionWriter(draft)
    blocks = [writer.function() for _ in range(draft.random.randint(1, 3))]
    for block in reversed(SUPPORT.format(close=draft.close, closing=draft.closing).split("\n\n")):
        name = re.match(r"(?:data |type )?(\w+)", block)[1]
        if re.search(rf"\b({name}|{name.replace('Count', 'Zero')})\b", " ".join(blocks)):
            blocks.insert(0, block)
    draft.blocks += blocks
