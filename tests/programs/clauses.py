"""Random pattern matching: catch-alls, nested patterns, guards, and clauses that others hide.

What a clause may do depends on the values that reach it. They are few, so they are simply listed,
and struck off as clauses take them. A value is a constructor, and for the one constructor that is
looked into, the constructor of its last field.
"""

from datatypes import declare_datatype
from model import arrow, is_linear


class Match:
    def __init__(self, draft):
        self.draft = draft
        self.inner = declare_datatype(draft) if draft.chance(0.3) else None
        self.data = declare_datatype(draft, self.inner and self.inner.type)
        *plain, self.last = self.data.constructors
        self.left = [(constructor, None) for constructor in plain]
        self.left += [(self.last, it) for it in (self.inner.constructors if self.inner else [None])]
        self.values = list(self.left)
        # A second parameter, which each clause that runs must hand back.
        self.kind = draft.pick("1T", "1T", "*T", "1S")
        self.extra = draft.pick("a", "a", "(!Int)")
        self.uses = []

    def variable(self, type_, may_drop):
        """A pattern that matches anything. The clause uses it up, unless it may do otherwise."""
        name = self.draft.fresh("v")
        if may_drop and self.draft.chance(0.75):
            return self.draft.pick("_", name)
        self.uses.append(self.draft.consumed(name, type_[1]))
        return name

    def catch_all(self, data, constructors):
        """It stands only for the constructors that reach it, so only their fields can be lost."""
        if len(set(constructors)) == len(data.constructors):
            return self.variable(data.type, not is_linear(data.type))
        self.draft.certain &= not is_linear(data.type)
        return self.draft.pick("_", self.draft.fresh("other"))

    def may_catch_all(self, outer, inner):
        """Whether the row loses nothing. Once a value has been matched the compilers seldom let a
        catch-all variable be used, so the values that reach it must hold nothing linear."""
        if inner or (outer and not (outer == self.last and self.inner)):
            return True
        data, level = (self.inner, 1) if outer else (self.data, 0)
        reaching = {value[level] for value in self.left if outer in (None, value[0])}
        if len(reaching) == len(data.constructors):
            return bool(outer)
        return not any(is_linear(field) for it in reaching for field in data.constructors[it])

    def fields(self, types):
        return [self.variable(type_, not is_linear(type_)) for type_ in types]

    def pattern(self, outer, inner, reached):
        if not outer:
            return self.catch_all(self.data, [value[0] for value in reached])
        types = self.data.constructors[outer]
        if outer != self.last or not self.inner:
            return f"({' '.join([outer, *self.fields(types)])})"
        if inner:
            last = f"({' '.join([inner, *self.fields(self.inner.constructors[inner])])})"
        else:
            last = self.catch_all(self.inner, [value[1] for value in reached])
        return f"({' '.join([outer, *self.fields(types[:-1]), last])})"

    def row(self, outer, inner):
        """The pattern and the body of a clause. One that nothing reaches is free to misbehave."""
        reached = [it for it in self.left if outer in (None, it[0]) and inner in (None, it[1])]
        self.left = [value for value in self.left if value not in reached]
        self.uses, draft = [], self.draft
        pattern, result = self.pattern(outer, inner, reached), "e"
        if not reached:
            draft.certain = False
            result = draft.pick("e", "let (y, _) = (e, e) in y", "e ; e")
            self.uses = self.uses[: draft.pick(0, 9)]
        elif draft.chance(0.2):
            result = draft.passed("e", self.extra, self.kind if self.extra == "a" else "1S")
        return pattern, " ; ".join([*self.uses, result])

    def rows(self):
        draft, rows = self.draft, []
        while self.left:
            outer, inner = draft.pick(*(self.values if draft.chance(0.15) else self.left))
            if draft.chance(0.6) and self.may_catch_all(None, None):
                outer, inner = None, None
            elif draft.chance(0.4) and self.may_catch_all(outer, None):
                inner = None
            rows.append(self.row(outer, inner))
        if draft.chance(0.3):
            rows.append(self.row(*draft.pick((None, None), *self.values)))
        return rows


def add_clauses(draft):
    match = Match(draft)
    rows = match.rows()
    prefix = f"⟦forall a«b:{match.kind}» . ⟧" if match.extra == "a" else ""
    then = arrow(is_linear(match.data.type))
    signature = f"{prefix}{match.data.name} -> {match.extra} {then} {match.extra}"
    if draft.chance(0.25):
        branches = ", ".join(f"{pattern} -> {body}" for pattern, body in rows)
        clauses = [f"d e = case d of {{{branches}}}"]
    else:
        clauses = [
            f"{pattern} e | 1 > 2 = {body} | otherwise = {body}"
            if draft.chance(0.1)
            else f"{pattern} e = {body}"
            for pattern, body in rows
        ]
    draft.define("sort", signature, *clauses)
