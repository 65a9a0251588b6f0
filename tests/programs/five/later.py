"""What only 5-dev has: its spellings, and steps of a body. The spellings come from these marks:

    ⦃a⦄  a list type      ⦅A⦙B⦆  the branches of a choice      ⦗forall #m a -> ⦘  as ⟦ ⟧, in 5-dev
"""

import re

from five.model import arrows, head, is_linear, kind_of
from five.spelling import render
from five.values import Mode, value_of
from model import INT, named, sequence

TEXT = named("String", "*T")
LITERALS = [r'"\SOH\SO\&H\^\"', r'"a\ \"', r'"\1114111\x7F\o17 -- {-"', '""""""']
LITERALS += ['"""\n\tone "quote" or ""two""\n"""', r"""['\'', '\DEL', '\^A', '"']"""]
COMMENTS = ["{- a {- nested -} comment -}", "{-- ruled --}", '{- "-} {- -- -}']
SEMICOLON = "(;) : ⟦forall ⟨a0«b:*T»⟩ ⟨a00«b:1T»⟩ -> ⟧a0 -> a00 -> a00\n_ ; rest = rest"


def with_wildcards(draft, block):
    """A function's first clause need not name the binders that its block does not mention again."""

    def binder(found):
        is_unused = len(re.findall(rf"\b{found[2]}\b", block.split("\n", 1)[-1])) == 1
        return f"{found[1]}_" if is_unused and draft.chance(0.5) else found[0]

    def clause(found):
        return found[1] + re.sub(r"( [@#])(\w+)", binder, found[2])

    return re.sub(r"(?m)^(f\d+)((?: [@#]\w+)+)", clause, block)


def spelled(draft, block):
    """The block without this file's marks."""

    def is_later():
        return draft.is_dev and draft.chance(0.5)

    def branches(found):
        return ", ".join(found[1].split("⦙")[:: -1 if is_later() else 1])

    while "⦃" in block or "⦅" in block:
        block = re.sub(
            "⦃([^⦃⦄]*)⦄", lambda it: f"([] {it[1]})" if is_later() else f"[{it[1]}]", block
        )
        block = re.sub("⦅([^⦅⦆]*)⦆", branches, block)
    block = re.sub("⦗(.*?)⦘", r"⟦\1⟧" if draft.is_dev else r"\1", block)
    if is_later():
        block = with_wildcards(draft, block)
    return f"{draft.pick(*COMMENTS)}\n{block}" if is_later() and draft.chance(0.3) else block


def literal(scope):
    scope.let(scope.pick(*LITERALS), TEXT)


def shared_input(scope):
    name, type_ = scope.take(lambda it: it[0] == "*?")
    if name:
        scope.define(f"(*?{scope.bind(type_[1])}) = {name}")


def prenex_send(scope):
    name, type_ = scope.take(lambda it: head(it)[0][0] == "!")
    if name:
        (_, payload), rest = head(type_)
        value = value_of(scope, payload, Mode.ARGUMENT)
        scope.let(f"send @{render(payload)} @{render(rest)} {value} {name}", rest)


def cons_function(scope):
    name, type_ = scope.take(lambda it: not is_linear(it) and it[0] != "forall")
    if name and scope.draft.has_lists:
        scope.let(scope.pick(f"(::) {name} []", f"({name} ::) []"), ("list", type_))
    elif name:
        scope.let(f"(::') {name} []'", ("linear list", type_))


def section(scope):
    name, type_ = scope.take(lambda it: it[0] != "forall")
    if name:
        scope.let(f"({name} |>) (\\(y : {render(type_)}) -> y)", type_)


def right_section(scope):
    """It is an unrestricted lambda that captures its operand, and it needs an expected type."""
    name, type_ = scope.take(lambda it: not is_linear(it) and it[0] != "forall")
    if name and type_ == INT:
        scope.let(f"({scope.pick('+', '*', '/')} {name})", arrows([INT], INT))
    elif name:
        result = scope.draft.any_type(scope.variables, 0)
        operator, wanted = "$", arrows([arrows([type_], result)], result)
        if type_[0] == "arrow":
            operator, wanted = "|>", type_
        scope.let(f"(({operator} {name}) : {render(wanted)})", wanted)


def linear_list(scope):
    name, type_ = scope.take(lambda it: scope.draft.has_lists and it[0] != "forall")
    if name:
        other = value_of(scope, type_, Mode.ALONE)
        ways = [f"[{name}, {other}]'", f"{name} ::' [{other}]'", f"[{name}]' ++' [{other}]'"]
        scope.let(scope.pick(*ways), ("linear list", type_))


def settled_later(scope):
    """A call leaves a type argument open, and then a use of its result settles it."""
    name, type_ = scope.take(lambda it: it[0] != "forall" and "forall" not in render(it))
    if name:
        first, second = scope.draft.fresh("x"), scope.draft.fresh("x")
        scope.define(f"({first}, {second}) = {scope.draft.mailbox()} ()")
        scope.do(f"send_ {name} {second}")
        scope.let(f"receive_ {first}", type_)


def sender_used_twice(scope):
    """The multiplicity of a partial call stays open until its value is copied."""
    name, type_ = scope.take(lambda it: kind_of(it)[0] == "*" and it[0] != "forall")
    if name:
        sender, channel = scope.draft.fresh("x"), render(
            sequence(("!", type_), named("Close", "1C"))
        )
        scope.define(f"{sender} = sendAndClose {name}")
        for _ in range(2):
            scope.do(f"{sender} ({scope.draft.helper('conjure')} @{channel} ())")


def polymorphic_subject(scope):
    name = scope.draft.fresh("x")
    scope.let(f"(case Nothing of⇥Just {name} -> {name} + 1¶Nothing -> 0⟭)", INT)


STEPS = [literal, shared_input, prenex_send, cons_function, section, settled_later]
STEPS += [sender_used_twice, polymorphic_subject, right_section, linear_list]
