/* --format=json. The fields are described in man/freest-annotate.1, and are promised to stay. */
#include "report/json_values.h"

static json_t *line_of(Span span)
{
    return span.source != NULL ? json_integer(source_position(span.source, span.start).line)
                               : json_null();
}

static json_t *column_of(Span span)
{
    return span.source != NULL ? json_integer(source_position(span.source, span.start).column)
                               : json_null();
}

static json_t *related_sites(const Finding *finding)
{
    json_t *list = json_array();
    for (uint8_t at = 0; at < finding->related_count; at++) {
        const Site *site = finding->related[at];
        Span place = site->outline->source->built_in ? (Span){0} : site_place(site);
        json_push(list, json_pack("{so so so so}", "path",
                                  json_text(place.source != NULL ? place.source->path : NULL),
                                  "line", line_of(place), "column", column_of(place), "name",
                                  json_span_text(site_name(site))));
    }
    return list;
}

static json_t *message_of(const Finding *finding)
{
    Buffer message = {0};
    finding_message(&message, finding, WORDING_WHOLE);
    json_t *value = json_text(buffer_string(&message));
    array_free(&message);
    return value;
}

static json_t *edits_of(const Finding *finding)
{
    json_t *list = json_array();
    if (finding->edit.text == NULL) {
        return list;
    }
    Edits pieces = json_edit_pieces(finding_source(finding), &finding->edit);
    array_each (at, &pieces) {
        const Edit *edit = &pieces.items[at];
        json_push(list, json_pack("{si si so}", "start", (int)edit->start, "end", (int)edit->end,
                                  "text", json_bytes(edit->text, edit->length)));
    }
    array_free(&pieces);
    return list;
}

static json_t *finding_value(const Finding *finding)
{
    const Site *site = finding->site;
    Span place = site_place(site);
    return json_pack("{ss so so so ss so so ss? ss so so so}", "rule",
                     RULE_FACTS[finding->rule].name, "path", json_text(place.source->path), "line",
                     line_of(place), "column", column_of(place), "category",
                     category_name(site->category), "name", json_span_text(site_name(site)),
                     "declaration", json_span_text(site_owner(site)), "written",
                     finding->rule == RULE_REDUNDANT ? finding->spelling
                     : site->state == SITE_WRITTEN   ? site_spelling(site, site->written)
                                                     : NULL,
                     "inferred", finding->spelling, "message", message_of(finding), "edits",
                     edits_of(finding), "related", related_sites(finding));
}

static json_t *diagnostic_value(const Diagnostic *diagnostic, json_t *notes)
{
    return json_pack("{so so so so so*}", "path", json_text(diagnostic->path), "line",
                     line_of(diagnostic->span), "column", column_of(diagnostic->span), "message",
                     json_text(diagnostic->message), "notes", notes);
}

static void add_diagnostics(Output *output, const char *key, const Diagnostics *diagnostics,
                            Severity severity)
{
    buffer_format(&output->text, ",\n\"%s\": [", key);
    uint32_t count = 0;
    array_each (at, &diagnostics->list) {
        const Diagnostic *owner = &diagnostics->list.items[at];
        if (owner->severity != severity) {
            continue;
        }
        json_t *notes = json_array();
        for (const Diagnostic *next = owner + 1;
             next <= &array_last(&diagnostics->list) && next->severity == SEVERITY_DETAIL; next++) {
            json_push(notes, diagnostic_value(next, NULL));
        }
        json_emit_item(output, count++, diagnostic_value(owner, notes));
    }
    buffer_add(&output->text, "]");
}

static void add_statistics(Output *output, const Statistics *statistics)
{
    buffer_add(&output->text, ",\n\"statistics\": [");
    for (Category category = 0; category < CATEGORY_COUNT; category++) {
        if (!statistics_show(statistics, category)) {
            continue;
        }
        json_t *row = json_pack("{ss si si}", "category", category_name(category), "sites",
                                (int)statistics->sites[category], "more_general",
                                (int)statistics->more_general[category]);
        if (statistics->of_removal) {
            json_object_set_new(row, "written", json_integer(statistics->written[category]));
            json_object_set_new(row, "redundant", json_integer(statistics->redundant[category]));
        }
        json_emit_item(output, category, row);
    }
    buffer_add(&output->text, "]");
}

void report_json(Output *output, const Report *report)
{
    buffer_add(&output->text, "{\"findings\": [");
    array_each (at, &report->findings->list) {
        json_emit_item(output, at, finding_value(&report->findings->list.items[at]));
    }
    buffer_add(&output->text, "]");
    add_diagnostics(output, "errors", report->diagnostics, SEVERITY_ERROR);
    add_diagnostics(output, "notes", report->diagnostics, SEVERITY_NOTE);
    if (report->explanations != NULL) {
        add_diagnostics(output, "explanations", report->explanations, SEVERITY_ANSWER);
    }
    if (report->with_statistics) {
        add_statistics(output, &report->findings->statistics);
    }
    buffer_add(&output->text, "}\n");
}
