#include "analysis/permissions.h"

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
        bool wanted = file->asked && (request->wants == NULL ||
                                      request->wants(request->context, file->source, declaration));
        bool kept = declaration->kept && request->goal != GOAL_EXPLANATION;
        marks[declaration->leader] |=
            (uint8_t)((wanted ? WANTED : 0) | (kept ? KEPT : 0) |
                      (is_changed(file, declaration, &next_change) ? CHANGED : 0));
    }
    return marks;
}

unsigned file_finds(const Request *request, const File *file)
{
    return request->goal == GOAL_EXPLANATION ? FIND_MISSING
           : request->finds != 0             ? request->finds
           : file->settings->finds != 0      ? file->settings->finds
                                             : FIND_NARROW;
}

/* An explanation is of the kinds that --add would give the whole file. A default *T is widened only
 * if it is the default in the newest release too. */
static void permit_file(const Analysis *analysis, Reading reading, Permission *permissions)
{
    const Request *request = analysis->request;
    const File *file = reading.file;
    const Outline *outline = &reading.member->module->outline;
    bool disputed =
        state_of(analysis, file)->doubt == DISPUTED && request->goal != GOAL_EXPLANATION;
    unsigned finds = file_finds(request, file);
    uint8_t *marks = mark_declarations(request, file, outline);
    array_each (at, &outline->sites) {
        const Site *site = &outline->sites.items[at];
        unsigned mark = marks[outline->declarations.items[site->declaration].leader];
        bool wanted = mark == (WANTED | CHANGED) && !disputed &&
                      (request->wants_site == NULL || request->wants_site(request->context, site));
        bool stated = site->state == SITE_WRITTEN || outline->release->model == NULL;
        uint32_t unknown = reading.member->first_unknown + at;
        permissions[unknown] = (Permission){
            .add =
                request->goal == GOAL_EXPLANATION ? file->asked : wanted && (finds & FIND_MISSING),
            .generalize = wanted && (finds & FIND_NARROW) && stated,
            .reports = wanted,
            .kept = mark & KEPT,
            .dares = analysis->dares,
            .policy = (uint8_t)file->settings->policy,
        };
    }
    free(marks);
}

Permission *permissions_find(const Analysis *analysis, const Constraints *system,
                             const Readings *readings)
{
    Permission *permissions = memory_zeroed(system->unknowns.count, sizeof *permissions);
    array_each (at, readings) {
        if (readings->items[at].speaks) {
            permit_file(analysis, readings->items[at], permissions);
        }
    }
    array_each (unknown, &system->unknowns) {
        if (unknown_owner(system, unknown) != unknown) {
            permissions[unknown] = permissions[unknown_owner(system, unknown)];
            permissions[unknown].reports = false;
        }
    }
    return permissions;
}
