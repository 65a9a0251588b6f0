"""The values in scope while a body is written, and the bindings that the body has so far.

A linear value is used exactly once. Any other mostly is too, so that its kind could be wider than
the generator's, but now and then it is copied or dropped.
"""

from five.model import free_variables, is_linear, multiplicity
from model import subkind


class Scope:
    def __init__(self, draft, variables, values=(), depth=0):
        self.draft, self.chance, self.pick = draft, draft.chance, draft.pick
        self.variables, self.values, self.depth = list(variables), list(values), depth
        self.opened = []  # The type variables that must not escape.
        self.items = []  # Each is a definition, or an expression to put before a ';'.

    def bind(self, type_):
        self.values.append((self.draft.fresh("x"), type_))
        return self.values[-1][0]

    def open(self, variable):
        """A new name for the variable of a quantifier."""
        opened = ("var", self.draft.fresh(f"{variable[1].split('_')[0]}_"), variable[2])
        self.variables.append(opened)
        self.opened.append(opened)
        return opened

    def may_escape(self, type_):
        return not any(variable in self.opened for variable in free_variables(type_))

    def use(self, value):
        if is_linear(value[1]) or self.chance(0.85):
            self.values.remove(value)
        return value

    def take(self, wanted):
        """The name and the type of some value whose type is wanted, or else two Nones."""
        found = [value for value in self.values if wanted(value[1])]
        return self.use(self.pick(*found)) if found else (None, None)

    def hand_over(self, how="1", share=0.4):
        """Takes some values that a function of that multiplicity may capture."""
        fitting = [it for it in self.values if subkind(multiplicity(it[1]) + "T", how + "T")]
        return [self.use(value) for value in fitting if self.chance(share)]

    def inner(self, values):
        return Scope(self.draft, self.variables, values, self.depth + 1)

    def let(self, expression, type_):
        self.define(f"{self.bind(type_)} = {expression}")

    def define(self, text):
        self.items.append(("definition", text))

    def do(self, expression):
        self.items.append(("statement", expression))

    def use_up(self):
        """Uses what is left, or drops it if it may."""
        for name, type_ in self.values:
            if is_linear(type_) or self.chance(0.85):
                self.do(f"{self.draft.helper('spin')} {name}")
        self.values = []

    def text(self, result, may_use_where=False):
        """The body in one of the layouts that the language has."""
        if may_use_where and self.items and self.chance(0.25):
            lines = [text if sort == "definition" else f"_ = {text}" for sort, text in self.items]
            return f"{result}¶where{self.draft.indented('¶'.join(lines))}"
        lines, in_let = [], False
        for sort, text in self.items:
            if sort == "statement":
                lines.append(f"{text} ;")
            elif in_let and self.chance(0.5):
                lines[-1] = f"{lines[-1].removesuffix('⟭ in')}¶{text}⟭ in"
            else:
                lines.append(f"let ⟬{text}⟭ in")
            in_let = sort == "definition"
        return "¶".join([*lines, result])
