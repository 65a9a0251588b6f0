#include "freest3/infer/declarations.h"

#include "freest3/infer/constructors.h"
#include "freest3/infer/definitions.h"
#include "freest3/infer/expansion.h"
#include "freest3/infer/formation.h"
#include "freest3/infer/kinding.h"
#include "freest3/infer/type_rules.h"
#include "freest3/types/lower.h"

/* Expanding a group can take exponential time, as it does in the compilers. This is more than they
 * can afford, since they also copy what they expand. */
enum {
    STEPS_FOR_A_GROUP = 1000000,
    STEPS_FOR_A_TYPE = 8
};

/* Names that refer to one another, and the types that their bodies are made of. */
typedef struct {
    const uint32_t *names;
    uint32_t count;
    TypeId first, last;
} Group;

static const TypeName *name_at(Inference *in, const Group *group, uint32_t at)
{
    return &types_of(in)->names.items[group->names[at]];
}

static void infer_lone_name(Inference *in, const Group *group)
{
    const TypeName *name = name_at(in, group, 0);
    NameKind *state = &in->names.items[group->names[0]];
    kinds_compute(in, group->first, group->last);
    require_formed(in, tree_of_name(in, name), group->first, group->last, true);
    state->own = in->kinds.items[name->body];
    state->dual = state->own.lopsided ? kind_of_dual(in, name->body) : state->own;
    require_definition(in, tree_of_name(in, name),
                       (Definition){name->body, state->own, name->unknown, false},
                       CAUSE_DEFINITION);
}

/* Returns false, having added nothing, if it would take too long. */
static bool expand_group(Inference *in, const Group *group)
{
    uint32_t terms = in->system->terms.count;
    uint32_t constraints = in->system->list.count;
    int64_t steps = STEPS_FOR_A_GROUP + (int64_t)STEPS_FOR_A_TYPE * (group->last - group->first);
    for (uint32_t at = 0; at < group->count && steps > 0; at++) {
        NameKind *state = &in->names.items[group->names[at]];
        state->own = expand_name(in, group->names[at], false, &steps);
        state->dual =
            state->own.lopsided ? expand_name(in, group->names[at], true, &steps) : state->own;
    }
    if (steps <= 0) {
        in->system->terms.count = terms;
        in->system->list.count = constraints;
    }
    return steps > 0;
}

/* In linear time instead: each name is taken at its declared kind inside the group, which makes
 * missing kinds exact. Since every name leads to every other, all close if one does. */
static void summarise_group(Inference *in, const Group *group)
{
    for (uint32_t at = 0; at < group->count; at++) {
        NameKind *state = &in->names.items[group->names[at]];
        state->own = kind_of_name(in, group->names[at]);
        state->dual = kind_of_dual_variable();
        state->done = true;
    }
    kinds_compute(in, group->first, group->last);
    bool any_closes = false;
    bool all_endless = true;
    for (uint32_t at = 0; at < group->count; at++) {
        const TypeName *name = name_at(in, group, at);
        Definition definition = {name->body, in->kinds.items[name->body], name->unknown, false};
        any_closes |= definition.kind.prekind == TERM_ABSORBING;
        all_endless &= definition.kind.endless;
        require_formed(in, tree_of_name(in, name), name->first, name->body, true);
        if (!term_is_constant(definition.kind.prekind)) {
            definition.kind.prekind = TERM_ABSORBING;
        }
        require_definition(in, tree_of_name(in, name), definition, CAUSE_DEFINITION);
    }
    for (uint32_t at = 0; at < group->count; at++) {
        const TypeName *name = name_at(in, group, at);
        NameKind *state = &in->names.items[group->names[at]];
        TypeKind body = in->kinds.items[name->body];
        body.endless = all_endless;
        if (body.prekind != TERM_TOP) {
            body.prekind = any_closes ? TERM_ABSORBING : state->own.prekind;
        }
        state->own = state->dual = kind_of_recursion(in, name->unknown, body, false);
    }
}

/* Under the paper's policy, what a use demands of a name is demanded of its declared kind too. */
static Term through_name(Inference *in, const TypeName *name, Term value, Dimension dimension)
{
    Term alias = term_alias(in->system, value, name->unknown);
    if (member_of_name(in, name)->declared_kinds) {
        Span span = site_name(in->system->unknowns.items[name->unknown].site);
        constraints_require(in->system, term_variable(in->system, name->unknown, dimension), alias,
                            CAUSE_DECLARED_USE, span);
    }
    return alias;
}

static void name_terms(Inference *in, const TypeName *name, TypeKind *kind)
{
    bool exact = kind->exact == kind->prekind;
    kind->multiplicity = through_name(in, name, kind->multiplicity, MULTIPLICITY);
    kind->prekind = through_name(in, name, kind->prekind, PREKIND);
    kind->exact = exact ? kind->prekind : term_alias(in->system, kind->exact, name->unknown);
}

static void publish(Inference *in, uint32_t index)
{
    const TypeName *name = &types_of(in)->names.items[index];
    NameKind *state = &in->names.items[index];
    bool named = in->trace_names || member_of_name(in, name)->declared_kinds;
    if (named) {
        name_terms(in, name, &state->own);
    }
    if (!state->own.lopsided) {
        state->dual = state->own;
    } else if (named) {
        name_terms(in, name, &state->dual);
    }
    state->done = true;
}

void infer_type_group(Inference *in, const uint32_t *names, uint32_t count)
{
    Types *types = types_of(in);
    Group group = {names, count, types->list.count, 0};
    kind_of(in, group.first - 1);
    lower_group(&in->scope, names, count);
    group.last = types->list.count - 1;
    array_extend(&in->kinds, group.last + 1);
    note_shareable_recs(in, group.first, group.last);

    bool recursive = name_at(in, &group, 0)->recursive;
    if (!recursive) {
        infer_lone_name(in, &group);
    } else if (!expand_group(in, &group)) {
        summarise_group(in, &group);
    }
    for (uint32_t at = 0; at < count; at++) {
        publish(in, names[at]);
    }
    /* From now on the bodies are seen only once unfolded, when their names stand for the whole. */
    for (uint32_t at = 0; recursive && at < count; at++) {
        const TypeName *name = name_at(in, &group, at);
        kinds_compute(in, name->first, name->body);
        require_formed(in, tree_of_name(in, name), name->first, name->body, true);
    }
    for (uint32_t at = 0; at < count; at++) {
        if (name_at(in, &group, at)->constructor_count > 0) {
            infer_constructors(in, names[at], recursive);
        }
    }
}
