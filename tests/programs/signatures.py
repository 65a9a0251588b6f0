"""Random uses of `forall`: polymorphic values, shared signatures and linear top-level functions."""

from draft import ALWAYS_LINEAR
from model import INT, arrow, named, subkind


def add_polymorphic_value(draft):
    """Offers a `forall` type to the other features, and passes a function where it is expected.
    That ties their binders, so both are written with one kind."""
    kind = draft.pick("1T", "1T", "*T")
    if draft.chance(0.15):
        # This one is as linear as its binder, so whatever drops or copies it bounds the binder.
        draft.certain = False
        draft.types += [named(f"(forall q«t:{kind}» . q)", kind)] * 2
        return
    text = f"(forall q«t:{kind}» . q -> q)"
    if draft.chance(0.5):
        name = draft.fresh("Poly")
        draft.blocks.append(f"type {name}«d:*T» = {text[1:-1]}")
        text = name
    draft.types += [named(text, "*T")] * 2
    if draft.chance(0.25):
        return
    value = draft.new_identity(kind, "t") if draft.chance(0.75) else None
    if value and draft.chance(0.6):
        passed = draft.pick(f"{value} @b x", f"let (y, _) = {value} @(b, Int) (x, 0) in y")
        draft.define("tag", f"⟦forall b«b:{kind}» . ⟧b -> b", f"x = {passed}")
    value = value or f"(\\\\r«t:{kind}» => \\y:r -> y)"
    at = draft.pick(INT, *(type_ for type_ in [draft.any_type()] if subkind(type_[2], kind)))[1]
    way = draft.pick("argument", "argument", "field", "message", "pair")
    if way == "argument":
        taker = draft.define("at", f"{text} -> {at} -> {at}", f"f x = f @{at} x")
        draft.define("give", f"{at} -> {at}", f"x = {taker} {value} x")
    elif way == "field":
        box = draft.fresh("Box")
        draft.blocks.append(f"data {box}«d:*T» = {box} {text}")
        draft.define("at", f"{box} -> {at} -> {at}", f"({box} f) x = f @{at} x")
        draft.define("give", box, f"= {box} {value}")
    elif way == "message":
        draft.define("give", f"⟦forall s«b:1S» . ⟧!{text} ; s -> s", f"c = send {value} c")
    else:
        draft.define("give", f"(Int, {text})", f"= (0, {value})")


def add_shared_signature(draft):
    """Several names with one signature and different needs. One kind must serve them all, except in
    3.2 when the variable is free: it then infers a kind for each name."""
    names = [draft.fresh("twin") for _ in range(draft.pick(2, 2, 3))]
    kind = draft.pick(*draft.kinds)
    apart = draft.dialect == "3.2" and draft.chance(0.4)
    draft.certain &= not apart
    # A free variable is quantified outside a written forall, which the callers rely on.
    second = draft.pick("", "", "forall b«b:1T» . b -> ", "⟦forall b«b:1T» . ⟧b -> ")
    then = arrow(bool(second))
    result = "(a, b)" if second else "a"
    lines, needs = [], []
    for name in names:
        needs.append(draft.pick("1T", "*T") if apart else kind)
        passes = draft.chance(0.4) and not apart
        bodies = [draft.passed("x", "a", kind) if passes else "x"]
        bodies += ["fst @a @a (x, x)"] * 2 if needs[-1][0] == "*" else []
        body = draft.pick(*bodies)
        lines.append(f"{name} z x = ({body}, z)" if second else f"{name} x = {body}")
    prefix = "" if apart else f"⟦forall a«b:{kind}» . ⟧"
    if second.startswith("⟦"):
        # Were only the second forall left out, b would move in front of a.
        prefix, second = "" if apart else f"⟦forall a«b:{kind}» b«b:1T» . ⟧", "b -> "
    signature = f"{', '.join(names)} : {prefix}{second}a {then} {result}"
    draft.blocks.append("\n".join([signature, *lines]))
    for name, need in zip(names, needs):
        fitting = [it[1] for it in [INT, *ALWAYS_LINEAR, *draft.types] if subkind(it[2], need)]
        if fitting and draft.chance(0.6):
            at = draft.pick(*fitting)
            call = f"let (y, _) = {name} @{at} @Int 0 x in y" if second else f"{name} @{at} x"
            draft.define("call", f"{at} -> {at}", f"x = {call}")


def add_linear_function(draft):
    """A top-level function of linear type is used exactly once. Before 3.2 that may be by itself."""
    parameter, kind = draft.any_type(), draft.pick("1T", "*T")
    if draft.dialect != "3.2" and draft.chance(0.5):
        draft.certain = False
        draft.define("serve", f"⟦forall a«b:{kind}» . ⟧{parameter[1]} 1-> a", "c = § @a c")
        return
    name = draft.define(
        "once", f"⟦forall a«b:{kind}» . ⟧a 1-> a", f"x = {draft.passed('x', 'a', kind)}"
    )
    draft.define("result", "Int", f"= {name} @Int 1")
