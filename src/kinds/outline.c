#include "kinds/outline.h"

const char *category_name(Category category)
{
    static const char *const NAMES[] = {
#define X(constant, name, title, role) name,
        CATEGORIES(X)
#undef X
    };
    return NAMES[category];
}

const char *const STAY_REASONS[] = {
#define X(constant, reason) [STAYS_##constant] = (reason),
    STAYS(X)
#undef X
};

Role site_role(const Site *site)
{
    static const uint8_t ROLES[] = {
#define X(constant, name, title, role) ROLE_##role,
        CATEGORIES(X)
#undef X
    };
    return (Role)ROLES[site->category];
}

bool site_names_a_type(const Site *site)
{
    return site->category == CATEGORY_DATA || site->category == CATEGORY_TYPE;
}

Span site_name(const Site *site)
{
    return (Span){site->outline->source, site->name_start, site->name_end};
}

Span site_place(const Site *site)
{
    if (site->state == SITE_WRITTEN) {
        return (Span){site->outline->source, site->at, site->end};
    }
    return site_name(site);
}

bool site_stated_kind(const Site *site, Kind *kind)
{
    *kind = site->state == SITE_WRITTEN ? site->written : KIND_PLAIN;
    return site->state == SITE_WRITTEN || site->outline->release->model == NULL;
}

Span site_owner(const Site *site)
{
    const Declaration *owner = &site->outline->declarations.items[site->declaration];
    return (Span){site->outline->source, owner->name_start, owner->name_end};
}

void site_describe(Buffer *buffer, const Site *site)
{
    bool is_domain = site->part == PART_DOMAIN;
    buffer_add(buffer, is_domain ? "an argument of " : "");
    buffer_quote(buffer, site_name(site));
    if (!site_names_a_type(site) && !(is_domain && site->name_start == site_owner(site).start)) {
        buffer_add(buffer, " in ");
        buffer_quote(buffer, site_owner(site));
    }
}

const Site *site_group(const Site *site, uint32_t *count)
{
    while (site->joined) {
        site--;
    }
    for (*count = 1; site + *count <= &array_last(&site->outline->sites) && site[*count].joined;) {
        ++*count;
    }
    return site;
}

uint32_t outline_sites_end(const Outline *outline, uint32_t declaration)
{
    return declaration + 1 < outline->declarations.count
               ? outline->declarations.items[declaration + 1].first_site
               : outline->sites.count;
}

uint32_t outline_free_variables(const Outline *outline, uint32_t declaration)
{
    uint32_t first = outline->declarations.items[declaration].first_site;
    uint32_t end = first;
    while (end < outline_sites_end(outline, declaration) &&
           outline->sites.items[end].state == SITE_IMPLICIT) {
        end++;
    }
    return end - first;
}

void outline_free(Outline *outline)
{
    array_free(&outline->declarations);
    array_free(&outline->sites);
    array_free(&outline->companions);
}

uint32_t outline_declaration_at(const Outline *outline, uint32_t offset)
{
    uint32_t low = 0;
    for (uint32_t high = outline->declarations.count; high - low > 1;) {
        uint32_t middle = low + (high - low) / 2;
        *(outline->declarations.items[middle].start <= offset ? &low : &high) = middle;
    }
    return low;
}

/* Free variables come first in their declaration, and the others in the order of their names. */
uint32_t outline_site_at(const Outline *outline, uint32_t declaration, uint32_t offset)
{
    uint32_t low = outline->declarations.items[declaration].first_site;
    for (uint32_t high = outline_sites_end(outline, declaration); low < high;) {
        uint32_t middle = low + (high - low) / 2;
        const Site *site = &outline->sites.items[middle];
        if (site->state == SITE_IMPLICIT || site->name_start < offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}
