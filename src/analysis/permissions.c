/* Which sites a run may touch: those of the files asked for, less the declarations that the keep
 * comment, --only or --since leave out. */
#include "analysis/trial.h"
#include "base/memory.h"

enum {
    WANTED = 1,
    CHANGED = 2,
    KEPT = 4
};

/* Declarations and ranges are both in order, so `*next` only ever moves forward. */
static bool is_changed(const File *file, const Declaration *declaration, uint32_t *next)
{
    const LineRanges *changes = &file->changes;
    if (changes->count == 0) {
        return true;
    }
    uint32_t first = source_position(file->source, declaration->start).line;
    while (*next < changes->count && changes->items[*next].last < first) {
        ++*next;
    }
    return *next < changes->count &&
           changes->items[*next].first <= source_position(file->source, declaration->end).line;
}

/* Marks are gathered at each function's signature, so that they cover its clauses too. */
static uint8_t *mark_declarations(const Request *request, const File *file, const Outline *outline)
{
    uint8_t *marks = memory_zeroed(outline->declarations.count, sizeof *marks);
    uint32_t next_change = 0;
    array_each (at, &outline->declarations) {
        const Declaration *declaration = &outline->declarations.items[at];
        bool wanted =
            request->wants == NULL || request->wants(request->context, file->source, declaration);
        bool kept = declaration->kept && request->goal != GOAL_EXPLANATION;
        marks[declaration->leader] |=
            (uint8_t)((wanted ? WANTED : 0) | (kept ? KEPT : 0) |
                      (is_changed(file, declaration, &next_change) ? CHANGED : 0));
    }
    return marks;
}

/* The oldest reading of a file, which speaks for all of them. */
static const Member *spokesman(const Analysis *analysis, const File *file)
{
    Member *const *member = state_of(analysis, file)->members;
    while (*member == NULL) {
        member++;
    }
    return *member;
}

static void permit_file(const Analysis *analysis, Trial *trial, Reading reading)
{
    const Request *request = analysis->request;
    const Outline *outline = &reading.member->module->outline;
    const Member *first = spokesman(analysis, reading.file);
    uint8_t *marks = mark_declarations(request, reading.file, outline);
    array_each (at, &outline->sites) {
        const Site *site = &outline->sites.items[at];
        if (marks[outline->declarations.items[site->declaration].leader] != (WANTED | CHANGED)) {
            continue;
        }
        uint32_t unknown = reading.member->first_unknown + at;
        Permission *permission = &trial->permissions[unknown];
        permission->add = request->add;
        permission->generalize = request->generalize;
        permission->reports = reading.member == first;
        if (!permission->reports) {
            array_push(&trial->system.ties,
                       (Tie){first->first_unknown + at, unknown, site_name(site)});
        }
    }
    free(marks);
}

void trial_permit(const Analysis *analysis, Trial *trial, bool as_written)
{
    trial->permissions = memory_zeroed(trial->system.unknowns.count, sizeof *trial->permissions);
    for (uint32_t next = 0; next < trial->readings.count && !as_written; next++) {
        Reading reading = trial->readings.items[next];
        /* An explanation is of the kinds that --add would give the whole file. */
        Permission usual = {.add =
                                analysis->request->goal == GOAL_EXPLANATION && reading.file->asked,
                            .policy = (uint8_t)reading.file->settings->policy};
        array_each (at, &reading.member->module->outline.sites) {
            trial->permissions[reading.member->first_unknown + at] = usual;
        }
        if (reading.file->asked) {
            permit_file(analysis, trial, reading);
        }
    }
}
