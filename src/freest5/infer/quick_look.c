/* Omitted type arguments, found one application at a time.
 *
 * The compiler looks at each argument twice: once for its own type, and then against the solved
 * parameter. Here each is checked once, with the parameter's metas still open, and those that have
 * no type of their own wait until the rest have been seen. */
#include "freest5/infer/expressions.h"
#include "freest5/infer/fitting.h"
#include "freest5/infer/heads.h"
#include "freest5/infer/kinding.h"
#include "freest5/infer/lasting.h"
#include "freest5/infer/matching.h"
#include "freest5/infer/multiplicities.h"
#include "freest5/infer/releases.h"
#include "freest5/infer/site_kinds.h"
#include "freest5/infer/written.h"

static void freeze(Checker *c, uint32_t first)
{
    while (c->open.count > first) {
        TypeId meta = array_pop(&c->open);
        if (meta != THE_ERROR) {
            meta_of(&c->store, meta)->state = META_FROZEN;
        }
    }
}

static bool is_open_element(Checker *c, TypeId type)
{
    type = resolved(&c->store, type);
    return tag_of(&c->store, type) == TYPE_META && meta_of(&c->store, type)->state == META_LAX;
}

/* Where nothing else has solved a bare meta, an instance of its polymorphic argument does. */
static void solve_by_instances(Checker *c, Frame frame)
{
    Store *store = &c->store;
    for (uint32_t next = frame.deferred; next < c->deferred.count; next++) {
        Deferred *deferred = &c->deferred.items[next];
        TypeId meta = resolved(store, deferred->expected);
        if (deferred->argument.type != 0 && tag_of(store, meta) == TYPE_META &&
            meta_of(store, meta)->state == META_OPEN &&
            tree_has(c->tree, FEATURE_EAGER_INSTANCES)) {
            deferred->argument.type = instantiate_all(c, deferred->argument.type);
            match_types(c, meta, deferred->argument);
        }
    }
}

void frame_finish(Checker *c, Frame frame)
{
    solve_by_instances(c, frame);
    freeze(c, frame.open);
    for (uint32_t next = frame.deferred;
         next < c->deferred.count && !store_is_overwhelmed(&c->store); next++) {
        Deferred deferred = c->deferred.items[next];
        TypeId expected = with_solutions(&c->store, deferred.expected);
        if (deferred.argument.type == 0) {
            check_expression(c, deferred.argument.node, expected);
        } else if (has_open_meta(&c->store, expected) && !is_open_element(c, expected) &&
                   tag_of(&c->store, head_of(&c->store, expected).type) == TYPE_META) {
            give_up(c, deferred.argument.node); /* it is still stuck, on an outer application */
        } else {
            match_types(c, expected, deferred.argument);
            freeze(c, frame.open);
        }
    }
    c->deferred.count = frame.deferred;
}

void demands_settle(Checker *c)
{
    const Member *member = c->member;
    c->settles_demands = true;
    limits_settle(c);
    array_each (at, &c->demands) {
        Demand demand = c->demands.items[at];
        move_to_member(c, demand.member);
        if (is_unsolved_for_unseen_session(c, demand.type, demand.kind)) {
            give_up(c, demand.node);
        }
        TypeId kind = kind_of_type(c, demand.type);
        if (tag_of(&c->store, kind) == TYPE_PROPER_KIND &&
            (term_at(&c->store, kind)->mask & HAS_META)) {
            kind = make_proper_kind(&c->store, multiplicity_at_least(c, kind_multiplicity(c, kind)),
                                    kind_prekind(c, kind));
        }
        require_subkind(c, kind, demand.kind, demand.cause, demand.node);
    }
    inequalities_settle(c);
    c->settles_demands = false;
    c->demands.count = 0;
    move_to_member(c, member);
}

/* A polymorphic argument solves nothing, unless it is the whole solution. Left of `::` it is that
 * only if nothing else tells the type of the list, and for the new checker it never is. */
static bool waits_for_instantiation(Checker *c, TypeId parameter, TypeId argument)
{
    Store *store = &c->store;
    return (term_at(store, argument)->mask & HAS_BINDER) && has_open_meta(store, parameter) &&
           tag_of(store, head_of(store, argument).type) == TYPE_FORALL &&
           (tag_of(store, head_of(store, parameter).type) == TYPE_ARROW ||
            is_open_element(c, parameter) ||
            (tag_of(store, resolved(store, parameter)) == TYPE_META &&
             depends_on(c, FEATURE_EAGER_INSTANCES)));
}

/* When the compiler looks at an argument, it forgets the binders of that call. So what stays
 * unsolved of it is unrestricted only if a binder of the outer call makes it so. */
static void forget_binders(Checker *c, TypeId type)
{
    Store *store = &c->store;
    type = resolved(store, type);
    Type at = *term_at(store, type);
    if (!(at.mask & HAS_META) || !store_step(store)) {
        return;
    }
    if (at.tag != TYPE_META) {
        for (size_t position = 0; position < COUNT_OF(at.part); position++) {
            forget_binders(c, at.part[position]);
        }
    } else if (meta_of(store, type)->state == META_OPEN && meta_of(store, type)->kind != 0) {
        TypeId kind =
            make_proper_kind(store, THE_LINEAR, kind_prekind(c, meta_of(store, type)->kind));
        meta_of(store, type)->kind = kind;
    }
}

static void pass(Checker *c, TypeId parameter, Typed argument)
{
    NodeId bare = node_bare(c->tree, argument.node);
    if (argument.type == 0 && is_call(c->tree, bare)) {
        argument.type = open_call(c, bare);
    }
    forget_binders(c, argument.type);
    if (argument.type != 0 && !waits_for_instantiation(c, parameter, argument.type)) {
        match_types(c, parameter, argument);
    } else if (argument.type != 0 ||
               (has_open_meta(&c->store, parameter) && needs_expected_type(c->tree, bare))) {
        if (argument.type == 0 && node_kind(c->tree, bare) == NODE_LAMBDA) {
            match_lambda_arrows(c, bare, parameter);
        }
        array_push(&c->deferred, (Deferred){parameter, argument});
    } else {
        c->seen_twice = node_kind(c->tree, bare) == NODE_TUPLE ? bare : 0;
        check_expression(c, bare, parameter);
    }
}

/* A binder takes the next argument if that is of its own sort, and otherwise becomes a meta.
 * Returns whether it took it. */
static bool open_binder(Checker *c, TypeId *type, TypeId forall, NodeKind sort, NodeId argument)
{
    Store *store = &c->store;
    TypeId kind = part_of(store, part_of(store, forall, 0), 0);
    if (sort == (kind != 0 ? NODE_TYPE_ARGUMENT : NODE_MULTIPLICITY)) {
        TypeId given = kind != 0 ? read_argument(c, node_last_child(argument))
                                 : read_multiplicity(c, argument);
        if (kind != 0) {
            demand_fit(c, given, kind, CAUSE_GIVEN, node_last_child(argument));
        }
        *type = binder_open(store, forall, given);
        return true;
    }
    *type = tag_of(store, kind) == TYPE_ARROW_KIND ? give_up(c, argument)
            : sort == NODE_TYPE_ARGUMENT || sort == NODE_MULTIPLICITY
                ? instantiate(c, forall)
                : binders_instantiate(store, forall, &c->open);
    return false;
}

/* A meta that is applied is a function, of which nothing more is known. */
static TypeId assume_function(Checker *c, Typed meta)
{
    TypeId parts[3];
    for (size_t at = 0; at < COUNT_OF(parts); at++) {
        parts[at] = make_meta(&c->store, at < 2 ? constant_kind(LINEAR, TOP) : 0, META_OPEN);
        array_push(&c->open, parts[at]);
    }
    TypeId arrow = make_function(&c->store, TYPE_ARROW, parts[0], parts[1], parts[2]);
    match_types(c, meta.type, (Typed){arrow, meta.node});
    return arrow;
}

static TypeId reject_argument(Checker *c, Typed function, NodeId argument)
{
    if (c->repeats_free) {
        return give_up(c, argument);
    }
    report_error(c, argument, "%s takes no %s here", quote_of(c, function.node).text,
                 node_kind(c->tree, argument) == NODE_MULTIPLICITY ? "multiplicity"
                                                                   : "type argument");
    return THE_ERROR;
}

static TypeId apply_one(Checker *c, Typed function, Typed argument)
{
    Store *store = &c->store;
    NodeKind sort = argument.type == 0 ? node_kind(c->tree, argument.node) : NODE_VARIABLE;
    Head head = likely_head(c, function.type);
    for (; tag_of(store, head.type) == TYPE_FORALL; head = likely_head(c, function.type)) {
        if (open_binder(c, &function.type, head.type, sort, argument.node)) {
            return function.type;
        }
    }
    if (sort == NODE_TYPE_ARGUMENT || sort == NODE_MULTIPLICITY) {
        return head.type == THE_ERROR ? THE_ERROR : reject_argument(c, function, argument.node);
    }
    if (tag_of(store, head.type) == TYPE_META) {
        head.type = assume_function(c, function);
    }
    if (tag_of(store, head.type) != TYPE_ARROW) {
        if (head.type != THE_ERROR) {
            report_error(c, argument.node, "%s is one argument too many for %s",
                         quote_of(c, argument.node).text, quote_of(c, function.node).text);
        }
        pass(c, THE_ERROR, argument);
        return THE_ERROR;
    }
    pass(c, part_of(store, head.type, 0), argument);
    return part_of(store, head.type, 1);
}

TypeId apply_arguments(Checker *c, Typed function, uint32_t base)
{
    uint32_t errors = c->diagnostics->errors;
    for (uint32_t next = base, end = c->arguments.count; next < end; next++) {
        function.type = apply_one(c, function, c->arguments.items[next]);
    }
    if (c->diagnostics->errors > errors) {
        suspect_prelude(c, function.node);
    }
    return function.type;
}
