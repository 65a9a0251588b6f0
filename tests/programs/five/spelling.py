"""The text of types and signatures, with the marks of forms.py and later.py."""

from five.kinds import joined
from five.model import QUANTIFIERS, free_variables

# The first letter of a variable tells its sort. Tied binders share a name, up to an underscore.
SORTS = {"a": "b", "q": "t", "l": "t", "e": "d"}


def binder(variable):
    _, name, kind = variable
    return f"⟨{name}«{SORTS[name[0]]}:{kind}»⟩"


def arrow(how):
    return "->" if how == "*" else f"-{how}->"


def render(type_):
    """Whatever is not a single word is in brackets."""
    match type_:
        case ("name" | "var", text, _):
            return text
        case ("app", declared, *arguments):
            text = " ".join([declared.name, *map(render, arguments)])
            return f"({text})" if arguments else text
        case ("call", *parts):
            return f"({' '.join(map(render, parts))})"
        case ("lambda", variable, body):
            return f"(\\{binder(variable)} -> {render(body)})"
        case ("pair", first, second):
            return f"({render(first)}, {render(second)})"
        case ("list", element):
            return f"⦃{render(element)}⦄"
        case ("linear list", element):
            return f"[{render(element)}]'"
        case ("arrow", _, _, _):
            return f"({unbracketed(type_)})"
        case ("dual", session):
            return f"(Dual {render(session)})"
        case ("seq", *parts):
            return f"({' ; '.join(map(render, parts))})" if parts else "Skip"
        case ("+" | "&" as sign, *branches):
            listed = "⦙".join(f"L{number}: {render(it)}" for number, it in enumerate(branches))
            return f"({sign}{{⦅{listed}⦆}})"
        case (word, variable, body) if word in QUANTIFIERS:
            then = {"forall": " ->", "exists": ","}.get(word, " .")
            text = f"({word} {binder(variable)}{then} {render(body)})"
            return f"({text})" if word == "exists" else text
    return f"({type_[0]}{render(type_[1])})"


def unbracketed(type_):
    if type_[0] == "arrow":
        return f"{render(type_[2])} {arrow(type_[1])} {unbracketed(type_[3])}"
    return render(type_)


def signature(function, is_local=False):
    """The forall may be left implicit where --add would write the very same one."""
    binders = ["#m"] * function.has_multiplicity + list(map(binder, function.binders))
    prefix = f"forall {' '.join(binders)} -> " if binders else ""
    in_order = list(dict.fromkeys(free_variables(function.type))) == function.binders
    if prefix and in_order and not is_local:
        prefix = f"⦗{prefix}⦘" if function.has_multiplicity else f"⟦{prefix}⟧"
    return f"{function.name} : {prefix}{unbracketed(function.type)}"


def clause_head(function):
    binders = ["#m"] * function.has_multiplicity + [f"@{it[1]}" for it in function.binders]
    return " ".join([function.name, *binders])


def kind_signature(declared):
    kinds = [*(it[2] for it in declared.parameters), declared.kind]
    return f"⟪type {declared.name}«d:{joined(*kinds)}»⟫"
