#include "kinds/shapes.h"

static KindShape *own_shape(Constraints *system, uint32_t unknown, uint32_t whole)
{
    if (system->unknowns.items[unknown].shape == 0) {
        system->unknowns.items[unknown].shape = system->shapes.count;
        array_push(&system->shapes, (KindShape){.whole = whole});
    }
    return unknown_shape(system, unknown);
}

static uint32_t add_part(Constraints *system, uint32_t unknown, KindPart part, Category category)
{
    uint32_t whole = own_shape(system, unknown, unknown)->whole;
    Site site = *system->unknowns.items[unknown].site;
    site.part = (uint8_t)part;
    site.category = (uint8_t)category;
    site.joined = false;
    uint32_t added = constraints_add_unlisted(system, site);
    own_shape(system, added, whole);
    return added;
}

uint32_t shape_domain_after(const Constraints *system, uint32_t unknown, uint32_t previous)
{
    return previous != 0 ? unknown_shape(system, previous)->next
                         : unknown_shape(system, unknown)->domain;
}

/* An arrow turns the order round, so a domain is the least where its result is the greatest, as a
 * pattern's variable is, and the other way round. All of a pattern's follows what it opens. */
static Category category_of_domain(const Site *site, const Site *whole)
{
    bool wants_least = site_role(site) == ROLE_DECLARATION || site_role(site) == ROLE_PATTERN;
    return wants_least && site_role(whole) != ROLE_PATTERN ? CATEGORY_FORALL : CATEGORY_PATTERN;
}

uint32_t shape_add_domain(Constraints *system, uint32_t unknown, uint32_t previous)
{
    uint32_t whole = own_shape(system, unknown, unknown)->whole;
    if (unknown_shape(system, whole)->size == SHAPE_LIMIT) {
        return 0;
    }
    unknown_shape(system, whole)->size++;
    const Unknown *unknowns = system->unknowns.items;
    uint32_t domain = add_part(system, unknown, PART_DOMAIN,
                               category_of_domain(unknowns[unknown].site, unknowns[whole].site));
    *(previous != 0 ? &unknown_shape(system, previous)->next
                    : &unknown_shape(system, unknown)->domain) = domain;
    return domain;
}

void shape_add_linearity(Constraints *system, uint32_t unknown, const Span *names, uint32_t count)
{
    Category category = (Category)system->unknowns.items[unknown].site->category;
    uint32_t linearity = add_part(system, unknown, PART_LINEARITY, category);
    KindShape *shape = unknown_shape(system, unknown);
    shape->linearity = linearity;
    shape->choices = UINT32_MAX >> (CHOICE_LIMIT - count);
    shape->variables =
        memcpy(arena_allocate(&system->arena, count * sizeof *names), names, count * sizeof *names);
}

static Span variable_of(const KindShape *shape)
{
    uint32_t first = 0;
    while (!(shape->choices >> first & 1)) {
        first++;
    }
    return shape->variables[first];
}

/* Returns whether the two have one shape. */
static bool link_parts(Constraints *system, uint32_t twin, uint32_t speaker)
{
    const KindShape *own = unknown_shape(system, twin);
    const KindShape *theirs = unknown_shape(system, speaker);
    bool same = (own->linearity != 0) == (theirs->linearity != 0);
    if (same && own->linearity != 0) {
        system->unknowns.items[own->linearity].speaker = theirs->linearity;
        same = spans_agree(variable_of(own), variable_of(theirs));
    }
    for (twin = own->domain, speaker = theirs->domain; twin != 0 && speaker != 0;
         twin = unknown_shape(system, twin)->next, speaker = unknown_shape(system, speaker)->next) {
        system->unknowns.items[twin].speaker = speaker;
        same &= link_parts(system, twin, speaker);
    }
    return same && twin == speaker;
}

void shapes_link_twins(Constraints *system)
{
    for (uint32_t at = 0; system->shapes.count > 1 && at < system->unknowns.count; at++) {
        Unknown *twin = &system->unknowns.items[at];
        if (twin->site->part == PART_WHOLE && twin->speaker != at &&
            !link_parts(system, at, twin->speaker)) {
            twin->stay = STAYS_UNSERVED;
        }
    }
}

bool shape_follows_variable(const Constraints *system, const Solution *solution, uint32_t unknown)
{
    return solution->low[term_variable(system, shape_linearity(system, unknown), MULTIPLICITY)] <
           solution->low[term_variable(system, unknown, MULTIPLICITY)];
}

static const char *plain_spelling(const Constraints *system, const Solution *solution,
                                  uint32_t unknown)
{
    return site_spelling(system->unknowns.items[unknown].site,
                         solution_kind(solution, system, unknown));
}

static void spell(Buffer *text, const Constraints *system, const Solution *solution,
                  uint32_t unknown)
{
    const KindShape *shape = unknown_shape(system, unknown);
    for (uint32_t at = shape->domain; at != 0; at = unknown_shape(system, at)->next) {
        bool is_arrow = unknown_shape(system, at)->domain != 0;
        buffer_add(text, is_arrow ? "(" : "");
        spell(text, system, solution, at);
        buffer_add(text, is_arrow ? ") -> " : " -> ");
    }
    const char *result = plain_spelling(system, solution, unknown);
    if (shape_follows_variable(system, solution, unknown)) {
        Span name = variable_of(shape);
        buffer_append(text, span_text(name), span_length(name));
        array_push(text, ' ');
        result++;
    }
    buffer_add(text, result);
}

const char *shape_spelling(const Constraints *system, const Solution *solution, uint32_t unknown,
                           Arena *arena)
{
    if (system->unknowns.items[unknown].shape == 0) {
        return plain_spelling(system, solution, unknown);
    }
    Buffer text = {0};
    spell(&text, system, solution, unknown);
    const char *spelling = arena_copy(arena, text.items, text.count);
    array_free(&text);
    return spelling;
}
