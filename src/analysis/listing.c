#include "analysis/listing.h"

static const uint32_t NOWHERE = UINT32_MAX;

static bool is_current(const Analysis *analysis, const Listing *listing, Program program)
{
    return listing->files.count > 0 && listing->visit == analysis->visit &&
           listing->language == DIALECT_LANGUAGES[program.dialect];
}

static bool share_a_cycle(const Analysis *analysis, const File *first, const File *second,
                          LanguageId language)
{
    return state_of(analysis, first)->cycles[language] ==
           state_of(analysis, second)->cycles[language];
}

/* Cuts off what the program before left there, unless that is the same file. */
static void put(const Analysis *analysis, Listing *listing, File *file, Listed listed)
{
    Files *files = &listing->files;
    if (listed.position == files->count || files->items[listed.position] != file) {
        listing->kept = listed.position < listing->kept ? listed.position : listing->kept;
        files->count = listed.position;
        array_push(files, file);
    }
    Listed before = listed.position > 0
                        ? state_of(analysis, files->items[listed.position - 1])->listed
                        : (Listed){0};
    listed.built_ins = before.built_ins | file->needs[listing->language].built_ins;
    listed.has_prelude = before.has_prelude || file->needs[listing->language].is_prelude;
    state_of(analysis, file)->listed = listed;
}

/* A compiler loads a file once, by the name that it comes to first. */
static bool has_met(const Analysis *analysis, const Files *files, uint32_t count, const File *file)
{
    for (const File *view = file->first_view; view != NULL; view = view->next_view) {
        const FileState *state = state_of(analysis, view);
        uint32_t position = state->listed.position;
        if (state->visit == analysis->visit ||
            (position < count && files->items[position] == view)) {
            return true;
        }
    }
    return false;
}

/* Depth first, with a stack of its own, since a chain of imports may be of any length. A file that
 * is entered after the same files as before brings the same ones, unless it is within a cycle. */
void listing_move_to(Analysis *analysis, Listing *listing, Program program)
{
    typedef struct {
        File *file;
        uint32_t next, start;
    } Visit;
    Array(Visit) stack = {0};
    Files *files = &listing->files;
    listing->kept = files->count = is_current(analysis, listing, program) ? files->count : 0;
    listing->language = DIALECT_LANGUAGES[program.dialect];
    state_of(analysis, program.main)->visit = listing->visit = ++analysis->visit;
    array_push(&stack, (Visit){program.main, 0, 0});
    uint32_t count = 0;
    while (stack.count > 0) {
        Visit *visit = &array_last(&stack);
        const Indices *imports = &visit->file->needs[listing->language].files;
        if (visit->next == imports->count) {
            put(analysis, listing, visit->file,
                (Listed){.start = visit->start, .position = count++});
            stack.count--;
            continue;
        }
        File *imported = analysis->project->files.items[imports->items[visit->next++]];
        FileState *state = state_of(analysis, imported);
        uint32_t position = state->listed.position;
        bool is_there = position < files->count && files->items[position] == imported;
        if (has_met(analysis, files, count, imported)) {
            continue;
        }
        bool is_within = share_a_cycle(analysis, visit->file, imported, listing->language);
        if (is_there && !is_within && state->listed.start == count) {
            count = position + 1;
        } else {
            state->visit = analysis->visit;
            array_push(&stack, (Visit){imported, 0, is_within ? NOWHERE : count});
        }
    }
    files->count = count;
    listing->kept = listing->kept < count ? listing->kept : count - 1;
    array_free(&stack);
}

bool has_error_in(const Analysis *analysis, const File *file, const void *context)
{
    (void)analysis;
    return error_index_find(context, file->source->path) != NULL;
}

/* The programs of one cycle all have the same files. */
File *listing_search(Analysis *analysis, Listing *listing, Program program, FileTest *test,
                     const void *context)
{
    const Files *files = &listing->files;
    if (!is_current(analysis, listing, program) ||
        !share_a_cycle(analysis, program.main, array_last(files), listing->language)) {
        listing_move_to(analysis, listing, program);
        listing->found = listing->found < listing->kept ? listing->found : listing->kept;
    }
    while (listing->found < files->count &&
           !test(analysis, files->items[listing->found], context)) {
        listing->found++;
    }
    return listing->found < files->count ? files->items[listing->found] : NULL;
}

/* Grouping. The lists of files make a tree, in which each program is a path from the root. */

typedef struct {
    uint32_t parent;
    uint32_t programs; /* at it or below it */
    uint32_t next;     /* the next free place among theirs */
} Branch;

typedef struct {
    Names keys;
    Array(Branch) branches; /* by key, after the root */
} Beginnings;

static uint32_t branch_from(Beginnings *tree, uint32_t parent, uint32_t step)
{
    uint32_t key[] = {parent, step};
    uint32_t branch = names_intern(&tree->keys, (const char *)key, sizeof key) + 1;
    array_extend(&tree->branches, branch + 1);
    tree->branches.items[branch].parent = parent;
    return branch;
}

/* Returns the last branch of each program. A module means the same wherever it stands, so programs
 * that import modules need no order. */
static Indices add_programs(Analysis *analysis, Beginnings *tree, const Programs *programs)
{
    Listing listing = {0};
    Indices path = {0};
    Indices leaves = {0};
    array_each (at, programs) {
        Program program = programs->items[at];
        listing_move_to(analysis, &listing, program);
        bool goes_on = at > 0 && programs->items[at - 1].dialect == program.dialect;
        bool has_order = language_of(program.dialect)->includes_by_path;
        uint32_t known = goes_on && has_order ? listing.kept + 1 : 1;
        path.count = known < path.count ? known : path.count;
        array_extend(&path, 1);
        path.items[0] = branch_from(tree, 0, program.dialect);
        while (has_order && path.count < listing.files.count) {
            uint32_t step = listing.files.items[path.count - 1]->index;
            uint32_t branch = branch_from(tree, array_last(&path), step);
            array_push(&path, branch);
        }
        array_push(&leaves, branch_from(tree, array_last(&path), program.main->index));
    }
    array_free(&listing.files);
    array_free(&path);
    return leaves;
}

void programs_group(Analysis *analysis, Programs *programs)
{
    if (programs->count <= 2) {
        return;
    }
    Beginnings tree = {0};
    Indices leaves = add_programs(analysis, &tree, programs);
    Branch *branches = tree.branches.items;
    array_each (at, &leaves) {
        branches[leaves.items[at]].programs++;
    }
    for (uint32_t at = tree.branches.count; at-- > 1;) {
        branches[branches[at].parent].programs += branches[at].programs;
    }
    for (uint32_t at = 1; at < tree.branches.count; at++) {
        branches[at].next = branches[branches[at].parent].next;
        branches[branches[at].parent].next += branches[at].programs;
    }
    Programs grouped = {0};
    array_extend(&grouped, programs->count);
    array_each (at, programs) {
        grouped.items[branches[leaves.items[at]].next++] = programs->items[at];
    }
    array_free(programs);
    *programs = grouped;
    array_free(&leaves);
    array_free(&tree.branches);
    names_free(&tree.keys);
}
