/* The text of new annotations. */
#include "freest5/syntax/features.h"
#include "freest5/syntax/literals.h"
#include "freest5/syntax/syntax.h"

static void add_span(Buffer *text, Span span)
{
    buffer_append(text, span_text(span), span_length(span));
}

static const char *after_comment(const Site *site, const char *at, const char *end)
{
    Dialect dialect = (Dialect)(site->outline->release - RELEASES);
    bool nests = dialects_have(FEATURE_FACTS[FEATURE_NESTED_COMMENTS].releases, dialect);
    const char *after = skip_comment(at, end, nests);
    return after != NULL ? after : skip_comment(at, end, !nests); /* as a Prelude may be read */
}

/* A kind is several tokens. If comments or line breaks stand among them, those stay, and only its
 * multiplicity and its prekind change. */
static void respell(Buffer *text, const Site *site, const char *kind)
{
    Span old = site_place(site);
    const char *at = span_text(old);
    const char *end = at + span_length(old);
    if (strspn(at, "1*TSC() \t") >= span_length(old)) {
        buffer_add(text, kind);
        return;
    }
    const char *prekind = kind + strlen(kind) - 1;
    while (at < end) {
        const char *next = *at == '{'   ? after_comment(site, at, end)
                           : *at == '-' ? memchr(at, '\n', (size_t)(end - at))
                                        : at + 1;
        if (*at == '1' || *at == '*') {
            buffer_append(text, kind,
                          (size_t)(prekind - kind) - (is_blank(*next) && prekind[-1] == ' '));
        } else {
            buffer_append(text, is_ascii_letter(*at) ? prekind : at, (size_t)(next - at));
        }
        at = next;
    }
}

static void add_binder(Buffer *text, const Site *site, const char *kind)
{
    array_push(text, '(');
    add_span(text, site_name(site));
    buffer_add(text, site->outline->habits.binder_colon);
    buffer_add(text, kind);
    array_push(text, ')');
}

/* A kind that is written beside a parameter, on one line and without its comments. */
static void repeat_written(Buffer *text, const Site *site)
{
    if (!site->exotic) {
        buffer_add(text, site_spelling(site, site->written));
        return;
    }
    const char *end = site->outline->source->text + site->end;
    array_push(text, '(');
    for (const char *at = span_text(site_place(site)); at < end;) {
        const char *next = *at == '{'             ? after_comment(site, at, end)
                           : has_prefix(at, "--") ? memchr(at, '\n', (size_t)(end - at))
                                                  : at + 1;
        if (next == at + 1 && !is_blank(*at)) {
            array_push(text, *at);
        } else if (array_last(text) != ' ') {
            array_push(text, ' ');
        }
        at = next;
    }
    array_push(text, ')');
}

/* With what keeps the declaration in its column. */
static void add_line_break(Buffer *text, Source *source, uint32_t offset)
{
    Position position = source_position(source, offset);
    Span line = source_line(source, position.line);
    buffer_add(text, source_line_break(source, offset));
    for (uint32_t at = position.line > 1 ? line.start : source_start(source); at < offset; at++) {
        if (((unsigned char)source->text[at] & 0xC0) != 0x80) {
            array_push(text, source->text[at] == '\t' ? '\t' : ' ');
        }
    }
}

/* The first site is the result, and the others are its parameters. */
static void add_kind_signature(Buffer *text, const Site *sites, const char *const *kinds,
                               uint32_t count)
{
    buffer_add(text, "type ");
    add_span(text, site_name(sites));
    buffer_add(text, sites->outline->habits.declaration_colon);
    for (uint32_t at = 1; at < count; at++) {
        if (kinds[at] == NULL) {
            repeat_written(text, &sites[at]);
        } else {
            buffer_format(text, strchr(kinds[at], '>') != NULL ? "(%s)" : "%s", kinds[at]);
        }
        buffer_add(text, " -> ");
    }
    buffer_add(text, *kinds);
}

static void add_multiplicities(Buffer *text, const Site *site)
{
    const Outline *outline = site->outline;
    uint32_t at = 0;
    for (uint32_t end = outline->companions.count; at < end;) {
        uint32_t middle = at + (end - at) / 2;
        bool is_before = outline->companions.items[middle].declaration < site->declaration;
        *(is_before ? &at : &end) = middle + is_before;
    }
    for (; at < outline->companions.count &&
           outline->companions.items[at].declaration == site->declaration;
         at++) {
        Companion name = outline->companions.items[at];
        array_push(text, '#');
        add_span(text, (Span){outline->source, name.start, name.end});
        array_push(text, ' ');
    }
}

Placing spell_kinds(Buffer *text, const Site *sites, const char *const *kinds, uint32_t count)
{
    Placing placing = {0};
    if (sites->state == SITE_WRITTEN) {
        respell(text, sites, *kinds);
    } else if (site_names_a_type(sites)) {
        add_kind_signature(text, sites, kinds, count);
        placing = (Placing){text->count, true};
        add_line_break(text, sites->outline->source, sites->at);
    } else if (sites->state == SITE_OMITTED) {
        add_binder(text, sites, *kinds);
        placing.lead = sizeof "(" - 1;
    } else {
        buffer_add(text, "forall ");
        add_multiplicities(text, sites);
        for (uint32_t at = 0; at < count; at++) {
            if (kinds[at] != NULL) {
                add_binder(text, &sites[at], kinds[at]);
                array_push(text, ' ');
            }
        }
        buffer_add(text, "-> ");
    }
    return placing;
}
