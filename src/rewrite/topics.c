#include "rewrite/topics.h"

#include "rewrite/finding.h"

#include <ctype.h>

const char *kind_in_words(Kind kind, bool is_declared)
{
    static const char *const BINDERS[2][3] = {
        {"it is a session that closes or never ends, and its values may be copied or dropped",
         "it is a session, and its values may be copied or dropped",
         "its values may be copied or dropped"},
        {"it is a session that closes or never ends, and may be linear",
         "it is a session, and may be linear", "it may be any type, even a linear one"},
    };
    static const char *const DECLARATIONS[2][3] = {
        {"it is a session that never ends, and its values may be copied or dropped",
         "it is a session, and its values may be copied or dropped",
         "its values may be copied or dropped"},
        {"it is a session that closes or never ends, and each value must be used exactly once",
         "it is a session, and each value must be used exactly once",
         "each value must be used exactly once"},
    };
    return (is_declared ? DECLARATIONS : BINDERS)[kind.in[MULTIPLICITY]][kind.in[PREKIND]];
}

/* Rules */

static bool explain_report_rule(Diagnostics *out, const char *word, Nearest *nearest)
{
    for (const RuleFacts *rule = RULE_FACTS; rule < RULE_FACTS + RULE_COUNT; rule++) {
        nearest_consider(nearest, rule->name);
        if (strcmp(rule->name, word) == 0) {
            diagnose_path(out, SEVERITY_ANSWER, NULL, "%s: %s", word, rule->summary);
            diagnose_path(out, SEVERITY_DETAIL, NULL, "%s", rule->advice);
            return true;
        }
    }
    return false;
}

/* Each place in a sentence of kinds/cause.h gets a name to stand for it. */
static void add_case(Diagnostics *out, const char *sentence)
{
    Buffer text = {0};
    for (; *sentence != '\0'; sentence++) {
        if (*sentence != '%') {
            array_push(&text, *sentence);
        } else {
            sentence++;
            buffer_add(&text, *sentence == 'u' ? "'a'" : *sentence == 'l' ? "'b'" : "X");
        }
    }
    diagnose_path(out, SEVERITY_DETAIL, NULL, "%s", buffer_string(&text));
    array_free(&text);
}

static bool explain_inference_rule(Diagnostics *out, const char *word, Nearest *nearest)
{
    const char *last = NULL;
    for (const CauseFacts *cause = CAUSE_FACTS; cause < CAUSE_FACTS + CAUSE_COUNT; cause++) {
        nearest_consider(nearest, cause->rule);
        if (strcmp(cause->rule, word) != 0) {
            continue;
        }
        if (last == NULL) {
            diagnose_path(out, SEVERITY_ANSWER, NULL,
                          "%s is a rule of inference, which limits a kind in these cases", word);
        }
        if (last == NULL || strcmp(last, cause->step) != 0) {
            add_case(out, last = cause->step);
        }
    }
    return last != NULL;
}

/* Kinds */

static void explain_proper_kind(Diagnostics *out, const char *spelling)
{
    static const char *const PREKINDS[] = {"a session that closes or never ends", "a session",
                                           "any type"};
    Kind kind = kind_from_spelling(spelling);
    diagnose_path(out, SEVERITY_ANSWER, NULL, "%.2s is a kind: %c means %s, and %c means %s",
                  spelling, spelling[0], spelling[0] == '1' ? "linear" : "unrestricted",
                  spelling[1], PREKINDS[kind.in[PREKIND]]);
    diagnose_path(out, SEVERITY_DETAIL, NULL, "on a type variable: %s", kind_in_words(kind, false));
    diagnose_path(out, SEVERITY_DETAIL, NULL, "on a declared type: %s", kind_in_words(kind, true));
    diagnose_path(out, SEVERITY_DETAIL, NULL,
                  "a type may stand where a higher kind is expected: * <: 1, and %c <: S <: T",
                  spelling[1] == 'A' ? 'A' : 'C');
    if (kind.in[PREKIND] == ABSORBING) {
        diagnose_path(out, SEVERITY_DETAIL, NULL, "FreeST 5 writes C where 3.1 and 3.2 write A");
    }
}

/* One of the six kinds, or a multiplicity variable and a prekind. Returns its end, or NULL. */
static const char *explain_part(Diagnostics *out, const char *start)
{
    const char *end = start + 1;
    while (islower((unsigned char)*start) && (isalnum((unsigned char)*end) || *end == '\'')) {
        end++;
    }
    const char *prekind = end + strspn(end, " ");
    if (*prekind == '\0' || strchr("TSCA", *prekind) == NULL) {
        return NULL;
    }
    if (*start == '1' || *start == '*') {
        explain_proper_kind(out, (char[]){*start, *prekind, '\0'});
    } else if (islower((unsigned char)*start)) {
        int length = (int)(end - start);
        diagnose_path(out, SEVERITY_ANSWER, NULL,
                      "%.*s %c is a kind: *%c where the caller gives * for #%.*s, and 1%c where it "
                      "gives 1",
                      length, start, *prekind, *prekind, length, start, *prekind);
    } else {
        return NULL;
    }
    return prekind + 1;
}

static bool explain_kind(Diagnostics *out, const char *word)
{
    Diagnostics parts = {0};
    const char *at = word;
    while (at != NULL && *(at += strspn(at, " ()->")) != '\0') {
        at = explain_part(&parts, at);
    }
    bool is_kind = at != NULL && parts.list.count > 0;
    if (is_kind && strstr(word, "->") != NULL) {
        diagnose_path(out, SEVERITY_ANSWER, NULL,
                      "%s is the kind of a type with parameters: it takes a type of each kind "
                      "before an arrow, and then has the last",
                      word);
    }
    if (is_kind) {
        diagnostics_sort(&parts); /* which drops repeats */
        diagnostics_append(out, &parts);
    }
    diagnostics_free(&parts);
    return is_kind;
}

bool explain_topic(Diagnostics *out, const char *word, Nearest *nearest)
{
    return explain_report_rule(out, word, nearest) || explain_inference_rule(out, word, nearest) ||
           explain_kind(out, word);
}

/* Signatures */

static void explain_written(Diagnostics *out, const Site *site)
{
    Buffer text = {0};
    site_describe(&text, site);
    if (site->state != SITE_WRITTEN) {
        buffer_add(&text, " has no kind, so the compiler chooses one");
    } else if (site->exotic) {
        buffer_format(&text, " is %s", span_quote(site_place(site)).text);
    } else {
        buffer_format(&text, " is %s: %s", site_spelling(site, site->written),
                      kind_in_words(site->written, site_role(site) == ROLE_DECLARATION));
    }
    diagnose_path(out, SEVERITY_DETAIL, site->outline->source->path, "%s", buffer_string(&text));
    array_free(&text);
}

void explain_signature(Diagnostics *out, const Outline *outline, uint32_t declaration)
{
    const Declaration *it = &outline->declarations.items[declaration];
    Buffer text = {0};
    for (const char *at = outline->source->text + it->start; at < outline->source->text + it->end;
         at++) {
        if (!isspace((unsigned char)*at) || (text.count > 0 && array_last(&text) != ' ')) {
            array_push(&text, isspace((unsigned char)*at) ? ' ' : *at);
        }
    }
    diagnose_path(out, SEVERITY_ANSWER, outline->source->path, "in FreeST %s, %s",
                  outline->release->name, buffer_string(&text));
    array_free(&text);
    for (uint32_t at = it->first_site; at < outline_sites_end(outline, declaration); at++) {
        explain_written(out, &outline->sites.items[at]);
    }
}
