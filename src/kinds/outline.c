#include "kinds/outline.h"

const char *category_name(Category category)
{
    static const char *const NAMES[] = {
#define X(constant, name, title) name,
        CATEGORIES(X)
#undef X
    };
    return NAMES[category];
}

bool site_is_binder(const Site *site)
{
    return site->category == CATEGORY_FORALL || site->category == CATEGORY_LAMBDA;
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
        return (Span){site->outline->source, site->at, site->at + sizeof "1T" - 1};
    }
    return site_name(site);
}

bool site_stated_kind(const Site *site, Kind *kind)
{
    *kind = site->state == SITE_WRITTEN ? site->written : KIND_PLAIN;
    return site->state == SITE_WRITTEN || !site->outline->infers_omitted;
}

Span site_owner(const Site *site)
{
    const Declaration *owner = &site->outline->declarations.items[site->declaration];
    return (Span){site->outline->source, owner->name_start, owner->name_end};
}

void site_describe(Buffer *buffer, const Site *site)
{
    buffer_add(buffer, span_quote(site_name(site)).text);
    if (!site_names_a_type(site)) {
        buffer_add(buffer, " in ");
        buffer_add(buffer, span_quote(site_owner(site)).text);
    }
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
}
