"""Random session types: families of names, shared channels, and `rec` over a variable.

Whether a compiler takes one of these as closing depends on how it expands names and pushes duals
down. The kinds chosen here are therefore good guesses, and a guess makes the program uncertain.
"""

from model import named


def message(draft):
    return draft.pick("!", "?") + draft.any_type()[1]


def choice(draft, branches):
    draft.random.shuffle(branches)
    listed = ", ".join(f"L{number}: {branch}" for number, branch in enumerate(branches))
    return f"{draft.pick('+', '&')}{{{listed}}}"


def step(draft, onward, others, ending, must_end=False):
    """A contractive session that can go on as `onward`, and perhaps as one of the others or as the
    ending. With no ending it never stops."""

    def branch(tail):
        return f"{message(draft)} ; {tail}" if draft.chance(0.3) else tail

    if not (must_end and ending) and draft.chance(0.5):
        after = draft.pick(*others, ending or onward) if draft.chance(0.2) else None
        if after:
            return f"{message(draft)} ; {onward} ; {after}"
        return f"{message(draft)} ; {onward}"
    tails = [onward, *([draft.pick(*others)] if draft.chance(0.5) else [])]
    tails += [ending] if ending and (must_end or draft.chance(0.4)) else []
    return choice(draft, [branch(tail) for tail in tails])


def add_opening(draft, text, prefix=""):
    """Adds a function that makes a channel of the type, which is the one demand for kind A."""
    draft.certain = False
    text = draft.pick(*[text] * 8, *[f"(!Int ; {text})"] * 3, f"(dualof {text})")
    way = draft.pick("return", "return", "consume", "connect")
    if way == "return":
        draft.define("open", f"{prefix}() -> ({text}, dualof {text})", f"u = new @{text} ()")
    elif way == "consume" or draft.portable:
        draft.define("open", f"{prefix}() -> ()", f"u = {opened_and_consumed(draft, text)}")
    else:
        signature = f"forall p«b:{draft.closing}» . () -> ()"
        connect = draft.define("connect", signature, f"u = {opened_and_consumed(draft, 'p')}")
        draft.define("open", f"{prefix}() -> ()", f"u = {connect} @{text} ()")


def opened_and_consumed(draft, text):
    near, far = draft.consumed("near", text), draft.consumed("far", f"(dualof {text})")
    return f"let (near, far) = new @{text} () in {near} ; {far}"


def add_family(draft):
    """Names that each lead to the next, and mostly round to the first."""
    is_long = draft.chance(0.04)
    size = draft.random.randint(60, 72) if is_long else draft.pick(1, 1, 2, 2, 2, 3, 4)
    names = [draft.fresh("P") for _ in range(size)]
    ending = draft.pick(draft.close, draft.close, "Skip", None)
    duals = 0 if is_long else draft.pick(0, 0.3, 0.7)

    def reference(name):
        return f"dualof {name}" if draft.chance(duals) else name

    bodies = []
    for name in names[1:]:
        if bodies and draft.chance(0.2):
            bodies.append(reference(name))
        elif is_long:
            # The 3.2 compiler expands names, so a long ring can afford no branches.
            bodies.append(f"{draft.pick('!', '?')}Int ; {name}")
        else:
            bodies.append(step(draft, reference(name), list(map(reference, names)), ending))
    if ending and draft.chance(0.15):
        bodies.append(f"{message(draft)} ; {ending}")
    else:
        others = [reference(name) for name in (names[:1] if is_long else names)]
        bodies.append(step(draft, reference(names[0]), others, ending, must_end=True))

    # One branch that goes round is enough for a compiler to call a choice A.
    claims = draft.has_absorbing and "dualof" not in "".join(bodies) and draft.chance(0.5)
    claims = claims and not (ending == "Skip" and "{" not in bodies[-1])
    kind = "1A" if claims else "1S"
    draft.certain &= not claims
    draft.blocks += [f"type {name}«d:{kind}» = {body}" for name, body in zip(names, bodies)]
    if not is_long:
        draft.types += [named(name, kind) for name in names[:2]]
        for _ in range(draft.pick(0, 1, 1, 2)):
            draft.use(named(draft.pick(*names), kind))
    if is_long or draft.chance(0.4 if duals else 0.7):
        if claims or ending != "Skip":
            add_opening(draft, draft.pick(*names))
        elif not draft.portable:
            add_opening(draft, f"({draft.pick(*names)} ; {draft.close})")


def add_shared(draft):
    """A shared channel, in any of its spellings. The way back to its start may be through aliases."""
    name, kind = draft.fresh("Sh"), "*S"
    aliases = [draft.fresh("Al") for _ in range(draft.pick(0, 0, 1, 1, 2))]
    again, variable = draft.pick(name, *aliases[-1:] * 2), draft.fresh("x")
    body = draft.pick(
        f"{message(draft)} ; {again}",
        f"{message(draft)} ; {again}",
        choice(draft, [again, draft.pick(name, again)]),
        f"*{message(draft)}",
        f"*{draft.pick('+', '&')}{{L0, L1}}",
        f"rec {variable}«d:{kind}» . {message(draft)} ; {variable}",
    )
    if body[0] == "*" or body.startswith("rec"):
        kind = draft.pick(kind, draft.shared)
    draft.certain &= not aliases
    draft.blocks.append(f"type {name}«d:{kind}» = {body}")
    for alias, meaning in zip(aliases, [name, *aliases]):
        draft.blocks.append(f"type {alias}«d:{kind}» = {meaning}")
    draft.types.append(named(draft.pick(name, *aliases), kind))
    for _ in range(draft.pick(0, 1, 1, 2)):
        draft.use(named(draft.pick(name, *aliases), kind))
    if draft.chance(0.25):
        add_opening(draft, name)


def add_recursion(draft):
    """An unnamed `rec` that goes on as a polymorphic variable. Its kind and the variable's can each
    stand in for the other, so the tool has a choice to make."""
    variable, rest = draft.fresh("x"), draft.pick("1S", draft.closing)
    kind = draft.pick("1S", draft.closing)
    onward = f"dualof {variable}" if kind == "1S" and draft.chance(0.1) else variable
    ending = draft.pick("s", "s", "s", "dualof s", f"s ; {draft.close}")
    body = draft.pick(
        step(draft, onward, [variable], ending, must_end=True),
        step(draft, onward, [variable], ending, must_end=True),
        f"{draft.pick('!', '?')}{draft.pick(variable, 'Int')} ; {ending}",
    )
    closes = ending == "s ; Close" or (ending == "s" and rest == "1A")
    if not closes and "{" not in body:
        kind = "1S"
    draft.certain = False
    text, prefix = f"(rec {variable}«d:{kind}» . {body})", f"forall s«b:{rest}» . "
    if not draft.portable and (closes or kind == draft.closing) and draft.chance(0.8):
        add_opening(draft, text, prefix)
    else:
        draft.use(named(text, kind), prefix)
