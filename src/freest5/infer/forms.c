#include "freest5/infer/forms.h"

void name_variable(Checker *c, TypeId variable, Name name)
{
    array_extend(&c->variable_names, term_at(&c->store, variable)->value + 1);
    c->variable_names.items[term_at(&c->store, variable)->value] = name;
}

Name name_of_variable(const Checker *c, TypeId variable)
{
    uint32_t number = term_at(&c->store, variable)->value;
    return number < c->variable_names.count ? c->variable_names.items[number] : 0;
}

static const char *name_in_scope(const Checker *c, TypeId type)
{
    const Type *own = term_at(&c->store, type);
    Name name = own->tag == TYPE_VARIABLE ? name_of_variable(c, type) : 0;
    array_each (at, &c->bindings.entries) {
        const Type *meant = term_at(&c->store, c->bindings.entries.items[at].in[SPACE_TYPE]);
        if (meant->tag == own->tag && meant->value == own->value) {
            name = c->bindings.entries.items[at].name;
        }
    }
    return name != 0 ? names_text(c->tree->names, name) : "_";
}

/* The position of a piece says whether it is in a shared choice. */
static const char *text_of(const Type *type, bool outward, bool in_shared)
{
    bool shared = type->flavour & SHARED;
    switch ((TypeTag)type->tag) {
    case TYPE_BASIC:
    case TYPE_NAME:
    case TYPE_VARIABLE:
        return "a%";
    case TYPE_SKIP:
        return "aSkip";
    case TYPE_END:
        return outward ? "aClose" : "aWait";
    case TYPE_APPLY:
        return "pP0 A1";
    case TYPE_ARROW:
        return type->part[2] == THE_UNRESTRICTED ? "fS0 -> F1" : "fS0 -1-> F1";
    case TYPE_FORALL:
        return "fforall A0 -> F1";
    case TYPE_EXISTS:
        return "a(exists A0, F1)";
    case TYPE_TUPLE:
        return type->value > 0 ? "a(F0)" : "a()";
    case TYPE_LIST:
        return type->flavour & PRIMED ? "a[F0]'" : type->part[0] == THE_CHAR ? "aString" : "a[F0]";
    case TYPE_MESSAGE:
        return shared ? (outward ? "p*!A0" : "p*?A0") : outward ? "p!A0" : "p?A0";
    case TYPE_EXCHANGE:
        return outward ? "s!type A0 . s1" : "s?type A0 . s1";
    case TYPE_CHOICE:
        return shared ? (outward ? "a*+{f0}" : "a*&{f0}") : outward ? "a+{f0}" : "a&{f0}";
    case TYPE_BRANCH:
        return in_shared ? "a%" : "a%: f0";
    case TYPE_PARTS:
        return "af0, f1";
    case TYPE_SEQUENCE:
        return "ss0 ; s1";
    default:
        return "a_";
    }
}

static TypeForm form_of(void *checker, Piece piece, bool dual)
{
    Checker *c = checker;
    TypeId id = resolved(&c->store, undelayed(&c->store, piece.type));
    for (; tag_of(&c->store, id) == TYPE_DUAL; dual = !dual) {
        id = resolved(&c->store, part_of(&c->store, id, 0));
    }
    const Type *type = term_at(&c->store, id);
    bool is_named = type->tag == TYPE_NAME || type->tag == TYPE_VARIABLE;
    if (dual && (is_named || type->tag == TYPE_APPLY)) {
        return (TypeForm){.text = "pDual A0", .parts = {{id, 0}}};
    }
    uint32_t in_shared = type->tag == TYPE_PARTS ? piece.position : type->flavour & SHARED;
    return (TypeForm){
        text_of(type, ((type->flavour & OUTWARD) != 0) != dual, piece.position),
        {{type->part[0], in_shared}, {type->part[1], in_shared}},
        is_named ? name_in_scope(c, id)
        : type->tag == TYPE_BASIC || type->tag == TYPE_BRANCH
            ? names_text(c->tree->names, type->value)
            : NULL,
        dual,
    };
}

Writer writer_of_5(Checker *c)
{
    return (Writer){form_of, c};
}
