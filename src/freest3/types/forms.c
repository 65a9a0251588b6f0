#include "freest3/types/forms.h"

/* A piece with a position is the branches of a choice from that one on, counting from 1. */
static TypeForm form_of_branches(const Scope *scope, Piece piece, bool dual)
{
    const Type *type = type_at(&scope->types, piece.type);
    bool shared = type->tag == TYPE_SHARED;
    type = shared ? type_at(&scope->types, type->left) : type;
    Part branch = scope->types.parts.items[type->left + piece.position - 1];
    bool is_last = piece.position == type->right;
    return (TypeForm){shared    ? (is_last ? "a%" : "a%, f1")
                      : is_last ? "a%: f0"
                                : "a%: f0, f1",
                      {{branch.type, 0}, {piece.type, piece.position + 1}},
                      names_text(scope->tree->names, branch.label),
                      dual};
}

static const char *text_of(const Type *type, bool outward)
{
    switch ((TypeTag)type->tag) {
    case TYPE_SKIP:
        return "aSkip";
    case TYPE_BASIC:
    case TYPE_END:
    case TYPE_BOUND:
    case TYPE_RIGID:
    case TYPE_NAME:
        return "a%";
    case TYPE_ARROW:
        return type->flavour == ARROW_UNRESTRICTED ? "fS0 -> F1" : "fS0 1-> F1";
    case TYPE_PAIR:
        return "a(F0, F1)";
    case TYPE_SEQUENCE:
        return "ss0 ; s1";
    case TYPE_MESSAGE:
        return outward ? "p!A0" : "p?A0";
    case TYPE_CHOICE:
        return outward ? "a+{f0}" : "a&{f0}";
    case TYPE_FORALL:
        return "fforall % . F1";
    case TYPE_REC:
        return "frec % . F1";
    default:
        return "a_";
    }
}

static Name name_of(const Types *types, TypeId id, bool dual)
{
    switch (type_tag(types, id)) {
    case TYPE_BASIC:
    case TYPE_END:
        return type_token(types, id, dual);
    case TYPE_NAME:
        return type_name(types, id)->name;
    case TYPE_BOUND:
    case TYPE_RIGID:
    case TYPE_FORALL:
    case TYPE_REC:
        return type_binder(types, id)->name;
    default:
        return TOKEN_WILDCARD;
    }
}

static TypeForm form_of(void *context, Piece piece, bool dual)
{
    const Scope *scope = context;
    const Types *types = &scope->types;
    if (piece.position != 0) {
        return form_of_branches(scope, piece, dual);
    }
    TypeId id = piece.type;
    for (; type_tag(types, id) == TYPE_DUAL; dual = !dual) {
        id = type_at(types, id)->left;
    }
    const Type *type = type_at(types, id);
    if (dual && type->tag >= TYPE_REC) {
        return (TypeForm){.text = "pdualof A0", .parts = {{id, 0}}};
    }
    bool shared = type->tag == TYPE_SHARED;
    type = shared ? type_at(types, type->left) : type;
    bool outward = (type->flavour == FLOW_OUT) != dual;
    bool is_choice = type->tag == TYPE_CHOICE;
    return (TypeForm){!shared     ? text_of(type, outward)
                      : is_choice ? (outward ? "a*+{f0}" : "a*&{f0}")
                      : outward   ? "p*!A0"
                                  : "p*?A0",
                      {{is_choice ? id : type->left, is_choice}, {type->right, 0}},
                      names_text(scope->tree->names, name_of(types, id, dual)),
                      dual};
}

Writer writer_of_3(Scope *scope)
{
    return (Writer){form_of, scope};
}
