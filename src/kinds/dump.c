#include "kinds/dump.h"

#include "base/memory.h"

typedef struct {
    Buffer *out;
    const Constraints *system;
    uint32_t *numbers; /* by term, from 1; 0 for a term of the built-in library */
    char closing;
} Dump;

static const TermNode *node_of(const Dump *dump, Term term)
{
    return &dump->system->terms.items[term];
}

static void add_place(const Dump *dump, const char *what, Span span)
{
    Position position = source_position(span.source, span.start);
    buffer_format(dump->out, "  -- %s %s, %s:%u:%u\n", what, span_quote(span).text,
                  span.source->path, position.line, position.column);
}

/* The level of a term that is constant in effect: the library's kinds never change. */
static const char *level_text(const Dump *dump, Term term)
{
    static const char *const LEVELS[] = {"*", "1", "A", "S", "T"};
    const TermNode *node = node_of(dump, term);
    if (node->form == FORM_VARIABLE) {
        term = term_constant(node->dimension,
                             term_site(dump->system, term)->written.in[node->dimension]);
    }
    return term == TERM_ABSORBING && dump->closing == 'C' ? "C" : LEVELS[term];
}

static void add_level(const Dump *dump, Term term)
{
    const TermNode *node = node_of(dump, term);
    bool multiplicity = node->dimension == MULTIPLICITY;
    if (dump->numbers[term] == 0) {
        buffer_add(dump->out, level_text(dump, term));
    } else if (node->form == FORM_VARIABLE) {
        buffer_format(dump->out, "%s(χ%u)", multiplicity ? "mult" : "pre", dump->numbers[term]);
    } else {
        buffer_format(dump->out, "%s%u", multiplicity ? "φ" : "ψ", dump->numbers[term]);
    }
}

/* A bound in one dimension is a bound on the kind, with the other dimension at its top. */
static void add_constraint(const Dump *dump, const Constraint *constraint)
{
    static const char *const SIGNS[] = {
        [FORCE_REQUIRED] = " <: ", [FORCE_HOLD] = " <:? ", [FORCE_ADVICE] = " ?<: "};
    const TermNode *lower = node_of(dump, constraint->lower);
    const char *sign = SIGNS[CAUSE_FACTS[constraint->cause].force];
    if (lower->form == FORM_VARIABLE && dump->numbers[constraint->lower] != 0 &&
        dump->numbers[constraint->upper] == 0) {
        buffer_format(dump->out, lower->dimension == MULTIPLICITY ? "χ%u%s%sT" : "χ%u%s1%s",
                      dump->numbers[constraint->lower], sign, level_text(dump, constraint->upper));
    } else {
        add_level(dump, constraint->lower);
        buffer_add(dump->out, sign);
        add_level(dump, constraint->upper);
    }
    add_place(dump, CAUSE_FACTS[constraint->cause].rule, constraint->span);
}

static void add_variables(const Dump *dump)
{
    uint32_t count = 0;
    array_each (at, &dump->system->unknowns) {
        const Unknown *unknown = &dump->system->unknowns.items[at];
        if (!unknown->site->outline->source->built_in) {
            dump->numbers[unknown->variable + MULTIPLICITY] =
                dump->numbers[unknown->variable + PREKIND] = ++count;
            buffer_format(dump->out, "χ%u", count);
            if (unknown->site->state == SITE_WRITTEN && !unknown->site->exotic) {
                buffer_format(dump->out, " = %s",
                              site_spelling(unknown->site, unknown->site->written));
            }
            const char *whats[] = {category_name(unknown->site->category), "a domain of",
                                   "the linearity of"};
            add_place(dump, whats[unknown->site->part], site_name(unknown->site));
        }
    }
}

static void mark_needed(const Dump *dump, Term term)
{
    if (node_of(dump, term)->form >= FORM_JOIN) {
        dump->numbers[term] = 1;
    }
}

/* Users come after their operands, so one pass backward finds every equation that is needed. */
static void mark_needed_equations(const Dump *dump, const Graph *graph)
{
    const Constraints *system = dump->system;
    graph_each_constraint (at, graph) {
        const Constraint *constraint = graph_constraint(graph, at);
        if (!constraint->span.source->built_in) {
            mark_needed(dump, constraint->lower);
            mark_needed(dump, constraint->upper);
        }
    }
    for (Term term = system->terms.count; term-- > 0;) {
        const TermNode *node = node_of(dump, term);
        if (node->form >= FORM_JOIN && dump->numbers[term] != 0) {
            mark_needed(dump, node->left);
            mark_needed(dump, node->form == FORM_ALIAS ? node->left : node->right);
        }
    }
}

static void add_equations(const Dump *dump)
{
    uint32_t count = 0;
    array_each (term, &dump->system->terms) {
        const TermNode *node = node_of(dump, term);
        if (node->form < FORM_JOIN || dump->numbers[term] == 0) {
            continue;
        }
        dump->numbers[term] = ++count;
        add_level(dump, term);
        buffer_add(dump->out, " = ");
        add_level(dump, node->left);
        if (node->form != FORM_ALIAS) {
            buffer_add(dump->out, node->form == FORM_JOIN ? " ⊔ " : " ⊓ ");
            add_level(dump, node->right);
        }
        array_push(dump->out, '\n');
    }
}

void constraints_dump(Buffer *out, const Graph *graph)
{
    const Constraints *system = graph->system;
    Dump dump = {out, system, memory_zeroed(system->terms.count, sizeof(uint32_t)), 'A'};
    if (system->unknowns.count > 0) {
        dump.closing = array_last(&system->unknowns).site->outline->release->closing;
    }
    add_variables(&dump);
    mark_needed_equations(&dump, graph);
    add_equations(&dump);
    graph_each_constraint (at, graph) {
        if (!graph_constraint(graph, at)->span.source->built_in) {
            add_constraint(&dump, graph_constraint(graph, at));
        }
    }
    free(dump.numbers);
}
