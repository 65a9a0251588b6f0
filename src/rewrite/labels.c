#include "rewrite/labels.h"

static uint32_t end_of_line(Source *source, uint32_t offset)
{
    return span_trimmed(source_line(source, source_position(source, offset).line)).end;
}

static void add_label(Labels *labels, Label label, const char *start, const char *end, Arena *arena)
{
    if (start < end) {
        label.text =
            arena_format(arena, "%s%.*s", label.is_line ? "-- " : "", (int)(end - start), start);
        array_push(labels, label);
    }
}

static void add_annotation(Labels *labels, const Site *site, const Strings *kinds, Arena *arena)
{
    Buffer text = {0};
    const Site *first = site_group(site, &(uint32_t){0});
    Placing placing = first->outline->spell(&text, first, kinds->items, kinds->count);
    const char *middle = text.items + placing.lead;
    if (placing.is_line) {
        Label label = {site, end_of_line(site->outline->source, first->at), NULL, true};
        add_label(labels, label, text.items, middle, arena);
    } else {
        add_label(labels, (Label){.site = site, .offset = first->at}, text.items, middle, arena);
        add_label(labels, (Label){.site = site, .offset = first->end},
                  middle + (first->end - first->at), text.items + text.count, arena);
    }
    array_free(&text);
}

static int compare_labels(const void *left, const void *right)
{
    const Label *first = left;
    const Label *second = right;
    return first->offset != second->offset ? compare_numbers(first->offset, second->offset)
           : first->is_line != second->is_line
               ? compare_numbers(first->is_line, second->is_line)
               : compare_numbers(first->site->name_start, second->site->name_start);
}

/* The findings of one annotation are consecutive. */
Labels labels_of(const Findings *findings, const Source *source, Arena *arena)
{
    Labels labels = {0};
    Strings kinds = {0};
    const Finding *all = findings->list.items;
    for (uint32_t at = 0; at < findings->list.count;) {
        const Site *site = all[at].site;
        if (site->outline->source != source || all[at].rule != RULE_MISSING) {
            at++;
            continue;
        }
        uint32_t count = 0;
        const Site *member = site_group(site, &count);
        for (kinds.count = 0; kinds.count < count; member++) {
            bool is_found = at < findings->list.count && all[at].site == member;
            array_push(&kinds, is_found && all[at].rule == RULE_MISSING ? all[at].spelling : NULL);
            at += is_found;
        }
        add_annotation(&labels, site, &kinds, arena);
    }
    array_free(&kinds);
    array_sort(&labels, compare_labels);
    return labels;
}
