"""A FreeST 5 program while it is being written, and random types drawn from what it declares."""

from draft import Chances
from five import library, operators
from five.kinds import is_arrow
from five.model import BOOL, CLOSE, UNIT, WAIT, Function, arrows, dual, kind_of
from five.spelling import clause_head, signature
from model import INT, SKIP, sequence, subkind

KINDS = ["1T"] * 4 + ["*T"] * 5 + ["1S", "1S", "*S", "1C", "*C"]
LEAVES = [INT, BOOL, UNIT, SKIP, CLOSE, WAIT, ("!", INT), ("*?", INT)]


class Draft(Chances):
    def __init__(self, release, seed):
        super().__init__(f"{release}/{seed}")
        self.is_dev = release == "5-dev"
        self.blocks, self.declared, self.functions, self.helpers = [], [], [], {}
        # Whether the kinds are sound by construction, whatever the compiler's inference does.
        self.certain = True
        self.has_lists = self.chance(0.12)
        self.has_operators = self.chance(0.4)
        # Whether a block may begin in the middle of a line, which pins the binders before it.
        self.hangs = self.chance(0.15)
        self.library = library.functions(self.is_dev) + library.OF_LISTS * self.has_lists

    def variable(self, letter="a", kind=None):
        return ("var", self.fresh(letter), kind or self.pick(*KINDS))

    def parameter(self):
        """A variable for a function or a declaration to bind, which may be an operator."""
        is_operator = self.has_operators and self.chance(0.45)
        return self.variable(kind=self.pick(*operators.KINDS) if is_operator else None)

    def define(self, stem, binders, type_, *clauses):
        """Adds a function. A clause starts after its type parameters, and has § for its name."""
        function = Function(self.fresh(stem), binders, type_)
        lines = [signature(function), *(f"{clause_head(function)} {it}" for it in clauses)]
        self.blocks.append("\n".join(lines).replace("§", function.name))
        return function

    def helper(self, stem):
        """`spin` uses up a value of any type, and `conjure` makes one, by never ending."""
        if stem not in self.helpers:
            it = self.variable(kind="1T")
            type_ = arrows([it], UNIT) if stem == "spin" else arrows([UNIT], it)
            self.helpers[stem] = self.define(stem, [it], type_, f"x = § @{it[1]} x").name
        return self.helpers[stem]

    def mailbox(self):
        """A function that makes a shared channel, for values of a type that no argument shows."""
        if "mailbox" not in self.helpers:
            it = self.variable(kind="1T")
            type_ = arrows([UNIT], ("pair", ("*?", it), ("*!", it)))
            body = f"_ = channel @(*?{it[1]})"
            self.helpers["mailbox"] = self.define("mailbox", [it], type_, body).name
        return self.helpers["mailbox"]

    def indented(self, text):
        """The text as a block: on new lines, or else hanging where it begins."""
        return f" ⟬{text}⟭" if self.hangs and self.chance(0.6) else f"⇥{text}⟭"

    # Types

    def type_below(self, kind, variables, depth=1):
        """A type that fits the kind. The variables have the best chance."""
        if is_arrow(kind):
            return operators.operator_below(self, kind, variables, depth)
        for _ in range(12):
            type_ = (self.any_type if kind[1] == "T" else self.session)(variables, depth)
            if subkind(kind_of(type_), kind):
                return type_
        return ("*?", INT)

    def application(self, declared, variables, depth):
        arguments = [self.type_below(it[2], variables, depth - 1) for it in declared.parameters]
        return ("app", declared, *arguments)

    def leaf(self, choices, variables, depth):
        """One of the choices, with arguments if it is an operator. Those nest only so far."""
        choices = [it for it in choices if depth >= -1 or not is_arrow(kind_of(it))]
        return operators.saturated(self, self.pick(*choices or [SKIP]), variables, min(depth, 0))

    def session(self, variables, depth=1):
        own = [it for it in variables if it[2][-1] != "T"]
        protocols = [it for it in self.declared if it.kind[1] != "T"]
        if depth <= 0 or (own and self.chance(0.25)):
            return self.leaf(own * 6 + LEAVES[3:], variables, depth)

        def rest(*more):
            return self.session([*variables, *more], depth - self.pick(1, 1, 1, 1, 0))

        match self.pick(*["message"] * 5, *["named"] * 6 * bool(protocols), *range(5)):
            case "named":
                named = self.application(self.pick(*protocols), variables, depth)
                named = dual(named) if self.chance(0.3) else named
                return sequence(named, rest()) if self.chance(0.3) else named
            case 0:
                return (self.pick("+", "&"), rest(), rest())
            case 1:
                return sequence(rest(), rest())
            case 2:
                return dual(rest())
            case 3:
                return (self.pick("*!", "*?"), self.any_type(variables, 0))
            case 4:
                sent = self.variable("e", self.pick("1T", "*T"))
                return (
                    self.pick("!type", "?type"),
                    sent,
                    sequence((self.pick(*"!?"), sent), rest()),
                )
        return sequence((self.pick(*"!?"), self.any_type(variables, depth - 1)), rest())

    def any_type(self, variables, depth=1):
        if depth <= 0 or self.chance(0.3):
            is_own = variables and self.chance(0.8)
            return self.leaf(variables if is_own else LEAVES, variables, depth)

        def part(*more):
            return self.any_type([*variables, *more], depth - self.pick(1, 1, 1, 1, 0))

        forms = ["pair", "pair", "arrow", "arrow", "forall", "exists", *["session"] * 3]
        forms += ["named"] * 6 * bool(self.declared) + ["list"] * 3 * self.has_lists
        forms += ["operator package"] * self.has_operators
        forms += ["linear list"] * 3 * (self.has_lists and self.is_dev)
        match self.pick(*forms):
            case "pair":
                return ("pair", part(), part())
            case "arrow":
                return ("arrow", self.pick("*", "*", "1"), part(), part())
            case "forall":
                it = self.variable("q", self.pick("1T", "*T"))
                return ("forall", it, arrows([it], self.pick(it, it, ("pair", it, it), part(it))))
            case "exists":
                it = self.variable("e", self.pick("1T", "*T", "*T", "1S"))
                return ("exists", it, self.pick(("pair", it, arrows([it], part(it))), part(it, it)))
            case "operator package":
                it = self.variable("e", self.pick(*operators.KINDS))
                inside = operators.saturated(self, it, variables)
                return ("exists", it, self.pick(inside, ("pair", inside, arrows([inside], part()))))
            case "linear list":
                return ("linear list", part())
            case "named":
                return self.application(self.pick(*self.declared), variables, depth)
            case "list":
                return ("list", self.type_below("*T", variables, 0))
        return self.session(variables, depth)
