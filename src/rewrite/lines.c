#include "rewrite/lines.h"

#include "base/names.h"

static uint32_t line_of(Source *source, uint32_t offset)
{
    return source_position(source, offset).line;
}

/* The line that `end` is on counts even if `end` is its start, since new text may run into it. */
static LineRun lines_touched(Source *source, uint32_t start, uint32_t end)
{
    uint32_t first = line_of(source, start);
    uint32_t last = line_of(source, end);
    return (LineRun){first, last > source_line_count(source) ? last : last + 1};
}

static bool is_empty(LineRun run)
{
    return run.first == run.end;
}

/* So that a line put above another shows as just that. */
static LineChange without_equal_ends(Source *before, Source *after, LineChange change)
{
    while (!is_empty(change.before) && !is_empty(change.after)) {
        if (spans_agree(source_line(before, change.before.end - 1),
                        source_line(after, change.after.end - 1))) {
            change.before.end--;
            change.after.end--;
        } else if (spans_agree(source_line(before, change.before.first),
                               source_line(after, change.after.first))) {
            change.before.first++;
            change.after.first++;
        } else {
            break;
        }
    }
    return change;
}

static void add_change(LineChanges *changes, LineChange change)
{
    if (changes->count > 0 && array_last(changes).before.end == change.before.first) {
        array_last(changes).before.end = change.before.end;
        array_last(changes).after.end = change.after.end;
    } else if (!is_empty(change.before) || !is_empty(change.after)) {
        array_push(changes, change);
    }
}

/* Edits that share a line are taken together. */
LineChanges lines_changed(Source *before, Source *after, const Edits *edits)
{
    LineChanges changes = {0};
    uint32_t old_end = 0;
    uint32_t new_end = 0;
    for (uint32_t next = 0; next < edits->count;) {
        uint32_t old_start = edits->items[next].start;
        uint32_t new_start = new_end + (old_start - old_end);
        do {
            const Edit *edit = &edits->items[next++];
            new_end += edit->start - old_end + edit->length;
            old_end = edit->end;
        } while (next < edits->count &&
                 line_of(before, old_end) == line_of(before, edits->items[next].start));
        LineChange touched = {lines_touched(before, old_start, old_end),
                              lines_touched(after, new_start, new_end)};
        add_change(&changes, without_equal_ends(before, after, touched));
    }
    return changes;
}

static Name line_name(Names *lines, Source *source, uint32_t number)
{
    Span line = span_trimmed(source_line(source, number));
    return names_intern(lines, span_text(line), span_length(line));
}

bool lines_have_fix(Source *copy, Source *before, Source *after, const Edits *edits)
{
    Names lines = {0};
    Array(int32_t) surplus = {0};
    Source *const texts[] = {copy, after};
    for (size_t side = 0; side < COUNT_OF(texts); side++) {
        for (uint32_t number = source_line_count(texts[side]); number > 0; number--) {
            Name name = line_name(&lines, texts[side], number);
            array_extend(&surplus, name + 1);
            surplus.items[name] += side == 0 ? 1 : -1;
        }
    }
    bool has_all = true;
    LineChanges changes = lines_changed(before, after, edits);
    array_each (at, &changes) {
        LineRun made = changes.items[at].after;
        for (uint32_t number = made.first; number < made.end && has_all; number++) {
            Name name = line_name(&lines, after, number);
            has_all = name < surplus.count && surplus.items[name] >= 0;
        }
    }
    array_free(&changes);
    array_free(&surplus);
    names_free(&lines);
    return has_all;
}
