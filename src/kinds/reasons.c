#include "kinds/reasons.h"

/* An error is for reading, so it leaves out the middle of a long chain, and a flood is cut off. */
enum {
    STEPS_AT_EACH_END = 6,
    CONFLICT_LIMIT = 50
};

static const Constraint *constraint_at(const Reasons *reasons, uint32_t index)
{
    return graph_constraint(reasons->graph, index);
}

static const char *adjective(const Reasons *reasons, Term term)
{
    if (reasons->graph->system->terms.items[term].dimension == MULTIPLICITY) {
        return "linear";
    }
    return reasons->solution->low[term] == TOP ? "non-session" : "non-closing";
}

static void add_side(Buffer *text, const Reasons *reasons, Term term)
{
    const Site *site = term_site(reasons->graph->system, term);
    if (site != NULL) {
        site_describe(text, site);
    } else {
        buffer_add(text, "a type variable of a fixed kind");
    }
}

/* Fills in one of the sentences of kinds/cause.h. */
static void add_sentence(Buffer *text, const Reasons *reasons, const Constraint *constraint,
                         const char *sentence)
{
    for (; *sentence != '\0'; sentence++) {
        if (*sentence != '%') {
            array_push(text, *sentence);
        } else if (*++sentence == 't') {
            buffer_quote(text, constraint->span);
        } else if (*sentence == 'r') {
            const Constraints *system = reasons->graph->system;
            const Release *lower = term_site(system, constraint->lower)->outline->release;
            const Release *upper = term_site(system, constraint->upper)->outline->release;
            buffer_add(text, (lower < upper ? lower : upper)->name);
        } else if (*sentence == 'a') {
            buffer_add(text, adjective(reasons, constraint->lower));
        } else {
            add_side(text, reasons, *sentence == 'u' ? constraint->upper : constraint->lower);
        }
    }
}

static void add_related_place(const Reasons *reasons, const Constraint *constraint)
{
    if (constraint->related != 0) {
        Span place = {constraint->span.source, constraint->related, constraint->related};
        diagnose(reasons->out, SEVERITY_DETAIL, place, "%s",
                 constraint->cause == CAUSE_GUARDED    ? "this is the guard"
                 : constraint->cause == CAUSE_COPIED   ? "this is its first use"
                 : constraint->cause == CAUSE_ONE_PATH ? "this path does not use it"
                                                       : "this is the function that captures it");
    }
}

/* The site of a variable that has the level that it has because the text says so, or NULL. */
static const Site *stated_site(const Reasons *reasons, Term term, const Step *moves, Kind *kind)
{
    const Site *site = term_site(reasons->graph->system, term);
    bool is_variable = reasons->graph->system->terms.items[term].form == FORM_VARIABLE;
    return is_variable && moves[term].to == term && site_stated_kind(site, kind) ? site : NULL;
}

static void add_statement(const Reasons *reasons, const Site *site, Kind kind)
{
    if (site->outline->source->built_in) {
        return;
    }
    Buffer text = {0};
    site_describe(&text, site);
    if (site->state == SITE_WRITTEN) {
        buffer_format(&text, " is declared %s here", site_spelling(site, kind));
    } else {
        buffer_format(&text, " has no kind, which FreeST %s reads as *T; --add infers one",
                      site->outline->release->name);
    }
    diagnose_buffer(reasons->out, SEVERITY_DETAIL, site_place(site), &text);
}

/* Chains */

static void add_step(const Reasons *reasons, const Constraint *constraint, Buffer *text)
{
    if (constraint->span.source->built_in) {
        array_free(text);
        return;
    }
    diagnose_buffer(reasons->out, SEVERITY_DETAIL, constraint->span, text);
    add_related_place(reasons, constraint);
}

static void add_name_step(const Reasons *reasons, Term alias, const char *sentence)
{
    const Site *site = term_site(reasons->graph->system, alias);
    if (reasons->graph->system->terms.items[alias].form == FORM_ALIAS &&
        !site->outline->source->built_in) {
        diagnose(reasons->out, SEVERITY_DETAIL, site_name(site), "%s %s",
                 span_quote(site_name(site)).text, sentence);
    }
}

bool reasons_why_not_higher(const Reasons *reasons, Term variable)
{
    const Step *moves = reasons->solution->lowered_by;
    const char *subject = "it";
    Term term = variable;
    Kind kind;
    for (; moves[term].to != term; term = moves[term].to) {
        if (moves[term].constraint == NO_CONSTRAINT) {
            add_name_step(reasons, moves[term].to, "is defined in terms of it");
            continue;
        }
        const Constraint *constraint = constraint_at(reasons, moves[term].constraint);
        Buffer text = {0};
        bool is_passed =
            constraint->cause == CAUSE_ARGUMENT || constraint->cause == CAUSE_INSTANTIATED;
        buffer_add(&text, is_passed ? subject : "");
        add_sentence(&text, reasons, constraint,
                     is_passed ? " is passed for %u" : CAUSE_FACTS[constraint->cause].step);
        const Site *limit = stated_site(reasons, constraint->upper, moves, &kind);
        if (limit != NULL) {
            buffer_format(&text, ", declared %s", site_spelling(limit, kind));
        }
        add_step(reasons, constraint, &text);
        subject = "which";
    }
    const Site *end = term != variable ? stated_site(reasons, term, moves, &kind) : NULL;
    if (end != NULL) {
        add_statement(reasons, end, kind);
    }
    return term != variable;
}

bool reasons_why_not_lower(const Reasons *reasons, Term variable)
{
    const Step *moves = reasons->solution->raised_by;
    Term term = variable;
    for (; moves[term].to != term; term = moves[term].to) {
        if (moves[term].constraint == NO_CONSTRAINT) {
            Buffer sentence = {0};
            buffer_format(&sentence, "is %s by its definition here", adjective(reasons, term));
            add_name_step(reasons, term, buffer_string(&sentence));
            array_free(&sentence);
            continue;
        }
        const Constraint *constraint = constraint_at(reasons, moves[term].constraint);
        const CauseFacts *facts = &CAUSE_FACTS[constraint->cause];
        Buffer text = {0};
        add_sentence(&text, reasons, constraint,
                     facts->force == FORCE_REQUIRED ? facts->broken : facts->step);
        add_step(reasons, constraint, &text);
    }
    const Site *origin = term != variable ? term_site(reasons->graph->system, term) : NULL;
    if (origin != NULL && reasons->graph->system->terms.items[term].dimension == PREKIND &&
        reasons->solution->low[term] == origin->outline->release->lowest_prekind) {
        diagnose(reasons->out, SEVERITY_DETAIL,
                 site_place(term_site(reasons->graph->system, variable)), "FreeST %s has no A",
                 origin->outline->release->name);
    } else if (origin != NULL && !origin->outline->source->built_in) {
        Buffer text = {0};
        site_describe(&text, origin);
        buffer_format(&text, " may be %s", adjective(reasons, term));
        diagnose_buffer(reasons->out, SEVERITY_DETAIL, site_place(origin), &text);
    }
    return term != variable;
}

/* Conflicts */

typedef struct {
    Indices steps; /* constraints, from the one that breaks back to the one that began it */
    Term origin;
    const Inquiry *inquiry; /* about the one that breaks */
} Chain;

static Chain trace_conflict(const Reasons *reasons, uint32_t broken)
{
    const Step *moves = reasons->solution->raised_by;
    Chain chain = {.origin = constraint_at(reasons, broken)->lower};
    array_push(&chain.steps, broken);
    for (; moves[chain.origin].to != chain.origin; chain.origin = moves[chain.origin].to) {
        if (moves[chain.origin].constraint != NO_CONSTRAINT) {
            array_push(&chain.steps, moves[chain.origin].constraint);
        }
    }
    return chain;
}

/* The fault is the importer's if it has any part in the chain. Within a file, it is where a type
 * that is too high is passed, if one is; a definition is not wrong for being misused. */
static uint32_t step_to_blame(const Reasons *reasons, const Chain *chain)
{
    uint32_t best = 0;
    array_each (at, &chain->steps) {
        const Constraint *step = constraint_at(reasons, chain->steps.items[at]);
        uint32_t best_rank = constraint_at(reasons, chain->steps.items[best])->span.source->rank;
        bool passes = step->cause == CAUSE_ARGUMENT || step->cause == CAUSE_COMPOUND_ARGUMENT ||
                      step->cause == CAUSE_GIVEN || step->cause == CAUSE_INSTANTIATED;
        if (step->span.source->rank > best_rank ||
            (step->span.source->rank == best_rank && passes)) {
            best = at;
        }
    }
    return best;
}

static void add_conflict_step(const Reasons *reasons, const Chain *chain, uint32_t at,
                              Severity severity)
{
    const Constraint *step = constraint_at(reasons, chain->steps.items[at]);
    const CauseFacts *facts = &CAUSE_FACTS[step->cause];
    bool is_error = severity == SEVERITY_ERROR;
    Buffer text = {0};
    buffer_add(&text, is_error ? "no kind fits: " : "");
    add_sentence(&text, reasons, step, is_error || at > 0 ? facts->broken : facts->step);
    Kind kind;
    const Site *limit = term_site(reasons->graph->system, step->upper);
    if (at == 0 && step->cause != CAUSE_DATATYPE && step->cause != CAUSE_LINEAR_PARTIAL &&
        step->cause != CAUSE_UNPACKED && limit != NULL && site_stated_kind(limit, &kind)) {
        buffer_format(&text, ", which must be %s", site_spelling(limit, kind));
    }
    const Inquiry *inquiry = chain->inquiry;
    if (at == 0 && is_error) {
        buffer_append(&text, inquiry->ending.items, inquiry->ending.count);
    }
    if (is_error || !step->span.source->built_in) {
        diagnose_buffer(reasons->out, severity, step->span, &text);
        /* The arrows of a function that captures say more than the place where it begins. */
        if (at > 0 || inquiry->binding.source == NULL) {
            add_related_place(reasons, step);
        }
    }
    if (at == 0) {
        diagnostics_append(reasons->out, &inquiry->details);
    }
    array_free(&text);
}

static void report_conflict(const Reasons *reasons, const Chain *chain)
{
    uint32_t count = chain->steps.count;
    uint32_t blamed = step_to_blame(reasons, chain);
    add_conflict_step(reasons, chain, blamed, SEVERITY_ERROR);
    Kind kind;
    const Site *origin = stated_site(reasons, chain->origin, reasons->solution->raised_by, &kind);
    if (origin != NULL) {
        add_statement(reasons, origin, kind);
    }
    for (uint32_t at = count; at-- > 0;) {
        if (at != blamed && (at < STEPS_AT_EACH_END || count - at <= STEPS_AT_EACH_END)) {
            add_conflict_step(reasons, chain, at, SEVERITY_DETAIL);
        }
    }
    const Site *limit =
        term_site(reasons->graph->system, constraint_at(reasons, chain->steps.items[0])->upper);
    if (limit != NULL && site_stated_kind(limit, &kind)) {
        add_statement(reasons, limit, kind);
    }
    if (limit != NULL && limit->outline->source->built_in) {
        diagnostics_doubt_library(reasons->out);
    }
}

/* One mistake can break several constraints: on one variable, or at one place. But each misuse of
 * a value whose type has a linear name is a mistake of its own. */
static bool repeats(const Reasons *reasons, const Indices *reported, const Constraint *broken)
{
    const Site *site = term_site(reasons->graph->system, broken->lower);
    bool is_misuse = site != NULL && site_names_a_type(site) && broken->upper == TERM_UNRESTRICTED;
    array_each (at, reported) {
        const Constraint *earlier = constraint_at(reasons, reported->items[at]);
        if ((earlier->lower == broken->lower && !term_is_constant(broken->lower) && !is_misuse) ||
            (earlier->span.source == broken->span.source &&
             earlier->span.start == broken->span.start)) {
            return true;
        }
    }
    return false;
}

void reasons_for_conflicts(const Reasons *reasons, Advice *advice)
{
    const Indices *conflicts = &reasons->solution->conflicts;
    Indices reported = {0};
    for (uint32_t at = 0; at < conflicts->count && reported.count < CONFLICT_LIMIT; at++) {
        const Constraint *broken = constraint_at(reasons, conflicts->items[at]);
        if (repeats(reasons, &reported, broken)) {
            continue;
        }
        array_push(&reported, conflicts->items[at]);
        const Inquiry *inquiry = advice_ask(advice, (Cause)broken->cause, broken->span);
        if (!advice_is_repeated(advice, inquiry)) {
            Chain chain = trace_conflict(reasons, conflicts->items[at]);
            chain.inquiry = inquiry;
            report_conflict(reasons, &chain);
            array_free(&chain.steps);
        }
    }
    array_free(&reported);
}
