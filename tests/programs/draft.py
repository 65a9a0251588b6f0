"""A program while it is being written.

Features meet here. Each one offers the types that it declares and draws on those of the others, so
that a protocol carries a datatype whose field is a polymorphic value, though nobody planned that.
"""

import random

from model import INT, named, subkind

# Linear whatever kinds are written anywhere, so losing one is always a fault in the program.
ALWAYS_LINEAR = [named("(!Int)", "1S"), named("(?Bool ; !Int)", "1S"), named("(Int 1-> Int)", "1T")]


class Chances:
    def __init__(self, seed):
        self.random, self.names = random.Random(seed), 0

    def chance(self, probability):
        return self.random.random() < probability

    def pick(self, *choices):
        return self.random.choice(choices)

    def fresh(self, stem):
        self.names += 1
        return f"{stem}{self.names}"


class Draft(Chances):
    def __init__(self, dialect, seed):
        super().__init__(f"{dialect}/{seed}")
        self.dialect = dialect
        # A portable program keeps to the words that all releases share, which is where `auto` has
        # the most to get wrong.
        self.portable = self.chance(0.25)
        self.has_absorbing = dialect != "3.0" and not self.portable
        self.close = "Skip" if self.portable else "End" if dialect == "3.0" else "Close"
        self.closing, self.shared = ("1A", "*A") if self.has_absorbing else ("1S", "*S")
        self.kinds = ["1T", "1T", "*T", "*T", "*T", "1S", "1S", "*S"]
        self.kinds += ["1A", "*A"] if self.has_absorbing else []
        self.blocks, self.types, self.identities = [], [], []
        self.spinner = None
        # Whether the program is valid by construction. Where that would take a copy of a compiler's
        # quirks, a feature gives up the claim and lets the compiler say.
        self.certain = True
        # Whether it loses or copies a linear value on purpose.
        self.unsound = False

    def any_type(self):
        if self.types and self.chance(0.55):
            return self.random.choice(self.types)
        return self.pick(INT, INT, INT, named("Bool", "*T"), *ALWAYS_LINEAR[:2])

    def kind_above(self, kind):
        return self.pick(kind, *(other for other in self.kinds if subkind(kind, other)))

    def define(self, stem, signature, *clauses):
        """Adds a function and returns its name. A clause starts after the name, and has § for it."""
        name = self.fresh(stem)
        lines = [f"{name} : {signature}", *(f"{name} {clause}" for clause in clauses)]
        self.blocks.append("\n".join(lines).replace("§", name))
        return name

    def identity(self, kind):
        """The name of an identity function that takes types of this kind. They call one another, so
        that a bound has a chain to travel along."""
        fitting = [name for name, binder in self.identities if subkind(kind, binder)]
        if fitting and self.chance(0.5):
            return self.random.choice(fitting)
        return self.new_identity(self.kind_above(kind))

    def new_identity(self, kind, sort="b"):
        body = self.passed("x", "a", kind) if self.chance(0.35) else "x"
        name = self.define("keep", f"⟦forall a«{sort}:{kind}» . ⟧a -> a", f"x = {body}")
        self.identities.append((name, kind))
        return name

    def passed(self, value, text, kind):
        """The value, sent through a polymorphic function by itself or as part of a larger one."""
        whole = kind[0] + "T"
        if self.chance(0.25):
            call = f"{self.identity(whole)} @({text}, Int) ({value}, 0)"
            return f"(let (y, _) = {call} in y)"
        return f"({self.identity(kind)} @{text} {value})"

    def consumed(self, value, text):
        """An expression of type () that uses the value up, whatever its type, by never ending."""
        if not self.spinner:
            self.spinner = self.define("spin", "⟦forall t«b:1T» . ⟧t -> ()", "x = § @t x")
        return f"{self.spinner} @{text} {value}"

    def use(self, type_, prefix=""):
        """Adds a function that makes some demand on the type which its kind can meet. The prefix
        binds its variables."""
        _, text, kind = type_
        if kind[0] == "*" and self.chance(0.3):
            self.define("share", f"{prefix}{text} -> ({text}, {text})", "x = (x, x)")
        elif kind[0] == "*" and self.chance(0.3):
            self.define("forget", f"{prefix}{text} -> Int", "x = 0")
        else:
            self.define("hold", f"{prefix}{text} -> {text}", f"x = {self.passed('x', text, kind)}")
