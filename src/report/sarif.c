/* --format=sarif: SARIF 2.1.0, with what GitHub's code scanning needs of it. */
#include "report/json_values.h"

#include <ctype.h>

static json_t *artifact(const char *path)
{
    Buffer uri = {0};
    for (const unsigned char *at = (const unsigned char *)path; *at != '\0'; at++) {
        if (isalnum(*at) || strchr("/-._~", *at) != NULL) {
            array_push(&uri, (char)*at);
        } else {
            buffer_format(&uri, "%%%02X", *at);
        }
    }
    json_t *value = json_pack("{ss}", "uri", buffer_string(&uri));
    array_free(&uri);
    return value;
}

/* In a message a brace begins a placeholder, unless it is doubled (section 3.11.5). */
static json_t *message(const char *text)
{
    Buffer doubled = {0};
    for (; *text != '\0'; text++) {
        buffer_repeat(&doubled, *text, *text == '{' || *text == '}' ? 2 : 1);
    }
    json_t *value = json_pack("{so}", "text", json_text(buffer_string(&doubled)));
    array_free(&doubled);
    return value;
}

static json_t *result_message(const Finding *finding)
{
    Buffer text = {0};
    finding_message(&text, finding, WORDING_WHOLE);
    json_t *value = message(buffer_string(&text));
    array_free(&text);
    return value;
}

static json_t *region(Span span)
{
    Position start = source_position(span.source, span.start);
    Position end = source_position(span.source, span.end);
    return json_pack("{si si si si}", "startLine", (int)start.line, "startColumn",
                     (int)start.column, "endLine", (int)end.line, "endColumn", (int)end.column);
}

static json_t *location(const char *path, Span span)
{
    return json_pack("{s{so so*}}", "physicalLocation", "artifactLocation", artifact(path),
                     "region", span.source != NULL ? region(span) : NULL);
}

static json_t *site_location(const Site *site)
{
    return location(site->outline->source->rooted_path, site_place(site));
}

static json_t *replacements(Source *source, const Edit *whole)
{
    json_t *list = json_array();
    Edits pieces = json_edit_pieces(source, whole);
    array_each (at, &pieces) {
        const Edit *edit = &pieces.items[at];
        json_push(list, json_pack("{so s{so}}", "deletedRegion",
                                  region((Span){source, edit->start, edit->end}), "insertedContent",
                                  "text", json_bytes(edit->text, edit->length)));
    }
    array_free(&pieces);
    return list;
}

static json_t *fixes(const Finding *finding)
{
    Source *source = finding_source(finding);
    if (finding->edit.text == NULL) {
        return NULL;
    }
    return json_pack("[{s{ss+} s[{so so}]}]", "description", "text",
                     finding->rule == RULE_REDUNDANT ? "Remove the kind " : "Write the kind ",
                     finding->spelling, "artifactChanges", "artifactLocation",
                     artifact(source->rooted_path), "replacements",
                     replacements(source, &finding->edit));
}

static json_t *result(const Finding *finding)
{
    json_t *related = json_array();
    for (uint8_t at = 0; at < finding->related_count; at++) {
        if (!finding->related[at]->outline->source->built_in) {
            json_push(related, site_location(finding->related[at]));
        }
    }
    return json_pack("{ss si ss so s[o] so so*}", "ruleId", RULE_FACTS[finding->rule].name,
                     "ruleIndex", (int)finding->rule, "level", "warning", "message",
                     result_message(finding), "locations", site_location(finding->site),
                     "relatedLocations", related, "fixes", fixes(finding));
}

static json_t *tool(void)
{
    json_t *rules = json_array();
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        const RuleFacts *facts = &RULE_FACTS[rule];
        json_push(rules, json_pack("{ss so so so}", "id", facts->name, "shortDescription",
                                   message(facts->summary), "fullDescription",
                                   message(facts->advice), "help", message(facts->advice)));
    }
    return json_pack("{s{ss ss so}}", "driver", "name", PACKAGE_NAME, "version", PACKAGE_VERSION,
                     "rules", rules);
}

static void add_notifications(Output *output, const Diagnostics *diagnostics)
{
    uint32_t count = 0;
    array_each (at, &diagnostics->list) {
        const Diagnostic *diagnostic = &diagnostics->list.items[at];
        if (diagnostic->severity == SEVERITY_DETAIL) {
            continue;
        }
        json_t *locations =
            diagnostic->path != NULL
                ? json_pack("[o]", location(diagnostic->rooted_path, diagnostic->span))
                : NULL;
        json_emit_item(output, count++,
                       json_pack("{ss so so*}", "level",
                                 diagnostic->severity == SEVERITY_ERROR ? "error" : "note",
                                 "message", message(diagnostic->message), "locations", locations));
    }
}

void report_sarif(Output *output, const Report *report)
{
    Buffer *out = &output->text;
    buffer_add(
        out,
        "{\"$schema\": \"https://json.schemastore.org/sarif-2.1.0.json\", \"version\": \"2.1.0\",\n"
        "\"runs\": [{\"columnKind\": \"unicodeCodePoints\",\n\"tool\": ");
    json_emit(output, tool());
    buffer_format(
        out, ",\n\"invocations\": [{\"executionSuccessful\": %s, \"toolExecutionNotifications\": [",
        report->diagnostics->errors == 0 ? "true" : "false");
    add_notifications(output, report->diagnostics);
    buffer_add(out, "]}],\n\"results\": [");
    array_each (at, &report->findings->list) {
        json_emit_item(output, at, result(&report->findings->list.items[at]));
    }
    buffer_add(out, "]}]}\n");
}
