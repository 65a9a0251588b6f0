#include "lsp/diagnostics.h"

#include "lsp/locations.h"
#include "lsp/writing.h"
#include "project/path.h"

enum {
    SHOW_AS_ERROR = 1,
    SHOW_AS_WARNING = 2,
    SHOW_AS_INFORMATION = 3,
    SHOW_AS_HINT = 4
};

enum {
    CAUSE_LIMIT = 20 /* errors of another file, shown with one that follows from them */
};

typedef Array(const Diagnostic *) Related;

/* What is about the whole file goes on its first line. */
static void begin_diagnostic(Buffer *out, Document *document, Span place, uint32_t severity,
                             const char *message)
{
    place.end = place.source != NULL ? place.end : (uint32_t)strcspn(document->text.text, "\r\n");
    write_item(out, "{\"source\":\"" PACKAGE_NAME "\"");
    ruler_write_range(&document->ruler, out, place.start, place.end);
    write_number(out, "severity", severity);
    write_string(out, "message", message);
}

/* What is about the built-in library has no place of its own, so it gets that of `owner`. */
static void write_related(Buffer *out, Scene *scene, const Diagnostic *note,
                          const Diagnostic *owner)
{
    bool is_built_in = note->span.source != NULL && note->span.source->built_in;
    write_item(out, "{");
    write_location(out, scene, is_built_in ? owner : note);
    write_string(out, "message", note->message);
    buffer_add(out, "}");
}

void write_finding(Buffer *out, Scene *scene, Document *document, const Finding *finding)
{
    Span place = site_place(finding->site);
    Buffer text = {0};
    finding_message(&text, finding, WORDING_WHOLE);
    begin_diagnostic(out, document, place,
                     finding->rule == RULE_MISSING ? SHOW_AS_HINT : SHOW_AS_WARNING,
                     buffer_string(&text));
    write_string(out, "code", RULE_FACTS[finding->rule].name);
    uint8_t count = scene->session->client.hides_related ? 0 : finding->related_count;
    buffer_add(out, count > 0 ? ",\"relatedInformation\":[" : "");
    for (uint8_t at = 0; at < count; at++) {
        text.count = 0;
        site_describe(&text, finding->related[at]);
        buffer_string(&text);
        Diagnostic note = {.span = site_place(finding->related[at]), .message = text.items};
        write_related(out, scene, &note, &(Diagnostic){.span = place});
    }
    buffer_add(out, count > 0 ? "]}" : "}");
    array_free(&text);
}

/* The notes go into the message if the client would not show them. Where it does not say, that is
 * done only if they `are_needed`. */
static void write_with_notes(Buffer *out, Scene *scene, Document *document, const Diagnostic *own,
                             const Related *related, bool are_needed)
{
    const Client *client = &scene->session->client;
    bool folds = client->hides_related || (!client->shows_related && are_needed);
    Buffer text = {0};
    buffer_add(&text, own->message);
    for (uint32_t at = 0; folds && at < related->count; at++) {
        add_as_line(&text, related->items[at], own->span.source);
    }
    begin_diagnostic(out, document, own->span,
                     own->severity == SEVERITY_ERROR ? SHOW_AS_ERROR : SHOW_AS_INFORMATION,
                     buffer_string(&text));
    buffer_add(out, client->hides_related ? "" : ",\"relatedInformation\":[");
    for (uint32_t at = 0; !client->hides_related && at < related->count; at++) {
        write_related(out, scene, related->items[at], own);
    }
    buffer_add(out, client->hides_related ? "}" : "]}");
    array_free(&text);
}

void write_diagnostic(Buffer *out, Scene *scene, Document *document, const Diagnostics *all,
                      uint32_t index)
{
    const Diagnostic *own = &all->list.items[index];
    Related related = {0};
    for (uint32_t at = index + 1;
         at < all->list.count && all->list.items[at].severity == SEVERITY_DETAIL; at++) {
        array_push(&related, &all->list.items[at]);
    }
    for (uint32_t at = 0; own->cause != NULL && at < all->list.count && related.count < CAUSE_LIMIT;
         at++) {
        const Diagnostic *other = &all->list.items[at];
        if (other->severity == SEVERITY_ERROR && other->path == own->cause) {
            array_push(&related, other);
        }
    }
    write_with_notes(out, scene, document, own, &related,
                     own->cause != NULL &&
                         strcmp(path_base_name(own->cause), CONFIGURATION_FILE) == 0);
    array_free(&related);
}

void write_echo(Buffer *out, Scene *scene, Document *document, const Diagnostic *other,
                const char *opening)
{
    Buffer text = {0};
    buffer_format(&text, "%s %s", opening, other->path);
    buffer_string(&text);
    write_with_notes(out, scene, document,
                     &(Diagnostic){.severity = SEVERITY_NOTE, .message = text.items},
                     &(Related){&other, 1, 1}, true);
    array_free(&text);
}
