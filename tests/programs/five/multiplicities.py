"""Functions with a binder that only an arrow -m-> holds down, and functions that call them."""

import re
from dataclasses import replace

from five.calls import call
from five.functions import add_user, clauses, forwarding
from five.model import UNIT, Function
from five.scope import Scope
from five.spelling import clause_head, signature


def add_wrapper(draft, function, count):
    """It passes on a multiplicity of its own, which has another name."""
    wrapper = replace(function, name=draft.fresh("g"))
    text = f"{signature(wrapper)}\n{forwarding(wrapper, function, count)}"
    draft.blocks.append(re.sub(r"(?<=[#:-])m(?=T»|\b)", "n", text))
    draft.functions.append(wrapper)
    return wrapper


def add_holder(draft):
    held = [draft.variable(kind="mT") for _ in range(draft.pick(1, 1, 1, 2))]
    others = [draft.variable() for _ in range(draft.pick(0, 0, 1))]
    function = Function(draft.fresh("f"), held + others, None, has_multiplicity=True)
    parameters = [draft.pick(it, it, ("pair", it, draft.type_below("*T", [], 0))) for it in held]
    parameters += others or [draft.any_type(held, 0)]
    # Deep in a body there are fewer steps, so that more of the binders stay as wide as m.
    texts = clauses(Scope(draft, [], depth=1), function, parameters, [], rising=0)
    lines = [signature(function), *(f"{clause_head(function)} {it}" for it in texts)]
    draft.blocks.append("\n".join(lines))
    draft.functions.append(function)
    if draft.chance(0.4):
        function = add_wrapper(draft, function, len(parameters))
    if draft.chance(0.8):
        binders = [draft.variable() for _ in range(draft.pick(0, 1, 1))]
        add_user(draft, binders, binders or [UNIT], lambda scope: call(scope, function))
