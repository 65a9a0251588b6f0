/* One program, layer by layer: the types of all its files, and then each one's definitions. */
#include "freest5/infer/program.h"

#include "base/memory.h"
#include "freest5/infer/expressions.h"
#include "freest5/infer/fitting.h"
#include "freest5/infer/layers.h"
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

typedef struct {
    Checker checker;
    Table table;
    Layers layers;
    Indices parts; /* by member of the latest program: its ProgramPart, plus one */
} Inference;

static void checker_init(Checker *c, const InferenceSetup *setup)
{
    *c = (Checker){.system = setup->system,
                   .evidence = setup->evidence,
                   .bindings.lexicon = setup->lexicon,
                   .usage.system = setup->system,
                   .diagnostics = setup->diagnostics,
                   .advice = setup->advice};
    store_init(&c->store);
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
    array_free(&c->built_ins_read);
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

void *checker_begin(InferenceSetup setup)
{
    Inference *in = memory_zeroed(1, sizeof *in);
    checker_init(&in->checker, &setup);
    in->table.c = &in->checker;
    array_extend(&in->table.declared, 1);
    layers_add(&in->layers, &in->table, 0);
    return in;
}

void checker_end(void *inference)
{
    Inference *in = inference;
    checker_free(&in->checker);
    array_free(&in->table.declared);
    array_free(&in->table.signatures);
    array_free(&in->table.parameters);
    array_free(&in->layers);
    array_free(&in->parts);
    free(in);
}

static void note_releases(Checker *c, Member *member)
{
    member->differs_in |= c->differs_in;
    member->laxer_in |= c->laxer_in;
    member->doubts += c->doubts;
    c->differs_in = c->laxer_in = c->doubts = 0;
}

static void check_layer(Table *table, Member *const *members, uint32_t count)
{
    Checker *c = table->c;
    if (c->has_type_errors) {
        return;
    }
    if (store_is_overwhelmed(&c->store)) {
        move_to_member(c, members[0]);
        give_up(c, node_child(c->tree, 0));
        return;
    }
    c->store.steps_left = STEPS_FOR_TYPES;
    declare_types(table, members, count);
    note_releases(c, members[count - 1]);
    for (uint32_t at = 0; !c->has_type_errors && at < count; at++) {
        move_to_member(c, members[at]);
        check_top_level(c);
        note_releases(c, members[at]);
    }
}

static void check_members(Inference *in, Turn turn)
{
    Checker *c = &in->checker;
    uint32_t first = layers_return(&in->layers, &in->table, turn.kept);
    if (signs_earlier_type(c, turn.members + first, turn.count - first)) {
        first = layers_return(&in->layers, &in->table, 0);
    }
    Indices ends =
        turn.is_last ? (Indices){0} : find_layer_ends(c, turn.members + first, turn.count - first);
    uint32_t next = first;
    array_each (at, &ends) {
        check_layer(&in->table, turn.members + next, first + ends.items[at] - next);
        next = first + ends.items[at];
        if (!c->has_type_errors && c->untyped.source == NULL && !c->has_lasting_metas) {
            demands_settle(c);
        }
        layers_add(&in->layers, &in->table, next);
    }
    array_free(&ends);
    check_layer(&in->table, turn.members + next, turn.count - next);
    if (!c->has_type_errors) {
        scope_end_program(c);
        demands_settle(c);
        shapes_settle(c);
        inequalities_settle(c);
    }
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
static void add_parts(Inference *in, Turn turn, uint32_t unlisted)
{
    Evidence *evidence = in->checker.evidence;
    for (in->parts.count = turn.kept; in->parts.count < turn.count;) {
        const Member *member = turn.members[in->parts.count];
        array_push(&evidence->parts,
                   (ProgramPart){member->first_unknown,
                                 member->first_unknown + member->module->outline.sites.count,
                                 in->parts.count > 0 ? array_last(&in->parts) : 0, false});
        array_push(&in->parts, evidence->parts.count);
    }
    array_push(&evidence->parts, (ProgramPart){unlisted, in->checker.system->unknowns.count,
                                               array_last(&in->parts), true});
}

void check_program(void *inference, Turn turn)
{
    Inference *in = inference;
    Checker *c = &in->checker;
    uint32_t errors = c->diagnostics->errors;
    uint32_t constraints = c->system->list.count;
    uint32_t ties = c->system->ties.count;
    uint32_t unknowns = c->system->unknowns.count;
    Lexicon *lexicon = c->bindings.lexicon;
    array_extend(&lexicon->notes, lexicon->names.spellings.count);
    c->built_in = turn.members[0]->module->tree.source->built_in ? turn.members[0] : NULL;
    check_members(in, turn);
    if (c->untyped.source != NULL && c->diagnostics->errors == errors) {
        c->system->list.count = constraints;
        c->system->ties.count = ties;
        leave_all_alone(c, turn.members, turn.count);
        diagnostics_limit_program(c->diagnostics);
        c->doubts += DOUBTS_OF_THE_UNTYPED;
        in->layers.count = 1;
    }
    note_releases(c, turn.members[turn.count - 1]);
    add_parts(in, turn, unknowns);
}
