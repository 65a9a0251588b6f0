/* One program: the types of all its files, and then each file's definitions in turn. */
#include "freest5/infer/program.h"

#include "base/memory.h"
#include "freest5/infer/expressions.h"
#include "freest5/infer/fitting.h"
#include "freest5/infer/multiplicities.h"
#include "freest5/infer/type_names.h"
#include "freest5/infer/variables.h"
#include "kinds/shapes.h"

/* A program's types are few beside its bodies, but may be as long as its files. */
enum {
    STEPS_FOR_TYPES = 1 << 30
};

/* A release in which a program's types cannot be worked out is less likely than any other. */
enum {
    DOUBTS_OF_THE_UNTYPED = 1 << 20
};

void *checker_begin(InferenceSetup setup)
{
    InferenceSetup *kept = memory_zeroed(1, sizeof *kept);
    *kept = setup;
    return kept;
}

void checker_end(void *checker)
{
    free(checker);
}

static void checker_init(Checker *c, const InferenceSetup *setup)
{
    *c = (Checker){.system = setup->system,
                   .evidence = setup->evidence,
                   .usage.system = setup->system,
                   .diagnostics = setup->diagnostics,
                   .advice = setup->advice};
    store_init(&c->store);
    c->store.steps_left = STEPS_FOR_TYPES;
    bindings_init(&c->bindings, setup->lexicon);
    usage_reset(&c->usage);
    array_extend(&c->variables, 1);
    array_extend(&c->signatures, 1);
}

static void checker_free(Checker *c)
{
    store_free(&c->store);
    bindings_free(&c->bindings);
    usage_free(&c->usage);
    array_free(&c->variables);
    array_free(&c->in_scope);
    array_free(&c->enclosures);
    array_free(&c->signatures);
    array_free(&c->arguments);
    array_free(&c->multiplicities);
    array_free(&c->inequalities);
    array_free(&c->undecided);
    array_free(&c->open);
    array_free(&c->deferred);
    array_free(&c->demands);
    array_free(&c->pairings);
    array_free(&c->solutions);
    array_free(&c->arrows);
    array_free(&c->variable_names);
    namesakes_free(&c->namesakes);
    free_variables_free(&c->free);
}

/* Sharing. Programs that begin with the same files would repeat those files' constraints. A
 * member's `unit` is a hash of the members before it, once its bodies are known to add nothing new
 * after those. */

static uint32_t with_member(uint32_t hash, const Member *member)
{
    return ((hash ^ (uint32_t)member->module->tree.source->rank) * 16777619U) | 1U;
}

/* Whether some value that is in scope could be linear, so that each of its uses counts. */
static bool has_unsettled_values(const Checker *c)
{
    for (uint32_t variable = 1; variable < c->variables.count; variable++) {
        if (!usage_is_settled(&c->usage, variable) && c->usage.tallies.items[variable].used) {
            return true;
        }
    }
    return false;
}

static void note_releases(Checker *c, Member *member)
{
    member->differs_in |= c->differs_in;
    member->laxer_in |= c->laxer_in;
    member->doubts += c->doubts;
    c->differs_in = c->laxer_in = c->doubts = 0;
}

static void check_members(Checker *c, Member *const *members, uint32_t count)
{
    ScopeMark scope = scope_open(c);
    uint32_t hash = 1;
    for (uint32_t at = 0; at < count; at++) {
        move_to_member(c, members[at]);
        uint32_t trail = c->usage.trail.count;
        bool trusted = members[at]->unit == hash;
        check_top_level(c, trusted);
        bool counts_uses = c->usage.trail.count > trail && has_unsettled_values(c);
        bool is_done = !counts_uses && !c->has_lasting_metas && c->untyped.source == NULL;
        members[at]->unit = trusted || is_done ? hash : 0;
        note_releases(c, members[at]);
        hash = with_member(hash, members[at]);
    }
    scope_close(c, scope);
    demands_settle(c);
    shapes_settle(c);
    inequalities_settle(c);
}

/* Constraints that rest on a type which is not known could only mislead. */
static void leave_all_alone(const Checker *c, Member *const *members, uint32_t count)
{
    for (uint32_t at = 0; at < count; at++) {
        array_each (site, &members[at]->module->outline.sites) {
            Unknown *unknown = &c->system->unknowns.items[members[at]->first_unknown + site];
            unknown->stay = STAYS_UNTYPED;
            unknown->in_session = false;
        }
        members[at]->unit = 0;
    }
    if (c->has_huge_kind) {
        diagnose(c->diagnostics, SEVERITY_NOTE, c->untyped,
                 "the kind of %s would have more than %d arrows, so the kinds of this program are "
                 "left as they are",
                 span_quote(c->untyped).text, SHAPE_LIMIT);
        return;
    }
    diagnose(
        c->diagnostics, SEVERITY_NOTE, c->untyped,
        store_is_overwhelmed(&c->store)
            ? "the types here are too large to work out, so the kinds of this program are left as "
              "they are"
            : "the type of this cannot be worked out, so the kinds of this program are left as "
              "they are; an annotation or a type argument here would help");
}

/* `unlisted` is the first of the unknowns that checking the program has added. */
static void add_parts(const Checker *c, Member *const *members, uint32_t count, uint32_t unlisted)
{
    for (uint32_t at = 0; at < count; at++) {
        uint32_t first = members[at]->first_unknown;
        array_push(&c->evidence->parts,
                   (ProgramPart){first, first + members[at]->module->outline.sites.count, false});
    }
    array_push(&c->evidence->parts, (ProgramPart){unlisted, c->system->unknowns.count, true});
}

void check_program(void *checker, Member *const *members, uint32_t count)
{
    Checker c;
    checker_init(&c, checker);
    uint32_t errors = c.diagnostics->errors;
    uint32_t constraints = c.system->list.count;
    uint32_t ties = c.system->ties.count;
    uint32_t unknowns = c.system->unknowns.count;
    c.built_in = members[0]->module->tree.source->built_in ? members[0] : NULL;
    declare_types(&c, members, count);
    note_releases(&c, members[count - 1]);
    if (c.diagnostics->errors == errors) {
        check_members(&c, members, count);
    }
    if (c.untyped.source != NULL && c.diagnostics->errors == errors) {
        c.system->list.count = constraints;
        c.system->ties.count = ties;
        leave_all_alone(&c, members, count);
        diagnostics_limit_program(c.diagnostics);
        c.doubts += DOUBTS_OF_THE_UNTYPED;
    }
    note_releases(&c, members[count - 1]);
    add_parts(&c, members, count, unknowns);
    checker_free(&c);
}
