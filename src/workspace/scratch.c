#include "workspace/scratch.h"

#include "project/path.h"
#include "project/places.h"

#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    OPEN_FOLDERS = 16
};

/* A file, and an absolute path at which the compiler will find it. */
typedef struct {
    const File *file;
    const char *place;
} Visit;

typedef struct {
    Scratch *scratch;
    Project *project;
    LanguageId language;
    Names places;
    Array(Visit) visits;
    Names identities;
    Strings copies; /* by the Name of an identity: the place that has its text */
    int error;      /* the first */
} Copying;

static void note_result(Copying *copying, bool succeeded)
{
    copying->error = copying->error == 0 && !succeeded ? errno : copying->error;
}

static const char *in_scratch(Scratch *scratch, const char *place)
{
    return arena_format(&scratch->arena, "%s%s", scratch->folder, place);
}

static void make_link(Copying *copying, const char *place, const char *target)
{
    note_result(copying, symlink(in_scratch(copying->scratch, target),
                                 in_scratch(copying->scratch, place)) == 0 ||
                             errno == EEXIST);
}

/* Makes the folders along an absolute path, and returns it without "." and "..". With `follows`, a
 * link to a folder stays one, so that ".." after it leads where it does for the original. As at the
 * real root, ".." goes no higher than the scratch folder; `climbs_out` says whether it tried to. */
static const char *make_way(Copying *copying, const char *path, bool follows, bool *climbs_out)
{
    Arena *arena = &copying->scratch->arena;
    const char *place = "/";
    while (*path != '\0') {
        note_result(copying,
                    mkdir(in_scratch(copying->scratch, place), S_IRWXU) == 0 || errno == EEXIST);
        *climbs_out |= strcmp(place, "/") == 0 && has_prefix(path, "../");
        place = path_step(arena, place, &path);
        const char *target =
            follows && *path != '\0' ? project_identity(copying->project, place) : place;
        if (strcmp(target, place) != 0) {
            make_link(copying, place, make_way(copying, target, false, climbs_out));
            place = target;
        }
    }
    return place;
}

static void visit(Copying *copying, const File *file, const char *place)
{
    if (names_add(&copying->places, place, strlen(place))) {
        array_push(&copying->visits, (Visit){file, place});
    }
}

/* A path that would lead out of the scratch folder, to the old text, gets an edit in `edits`. */
static void place_imports(Copying *copying, Visit importer, Edits *edits)
{
    Arena *arena = &copying->scratch->arena;
    const Needs *needs = &importer.file->needs[copying->language];
    array_each (at, &needs->targets) {
        Import import = needs->header.imports.items[at];
        if (needs->targets.items[at] == NULL) {
            continue;
        }
        const char *path =
            import.is_path
                ? path_join(arena, path_folder(arena, importer.place), import.name)
                : import_location(copying->project, importer.file, importer.place, import);
        bool leads_out = import.name[0] == '/';
        const char *place = make_way(copying, path, import.is_path, &leads_out);
        visit(copying, needs->targets.items[at], place);
        if (leads_out) {
            const char *copy = in_scratch(copying->scratch, place);
            array_push(edits,
                       (Edit){import.span.start, import.span.end, copy, (uint32_t)strlen(copy)});
        }
    }
    const File *first =
        needs->files.count > 0 ? copying->project->files.items[needs->files.items[0]] : NULL;
    if (first != NULL && first->needs[copying->language].is_prelude) { /* no import need name it */
        visit(copying, first, make_way(copying, first->location, false, &(bool){false}));
    }
}

/* Merged by hand, since qsort might swap two insertions at one place. */
static Edits merged(const Edits *left, const Edits *right)
{
    Edits all = {0};
    for (uint32_t first = 0, second = 0; first < left->count || second < right->count;) {
        bool takes_left =
            second == right->count ||
            (first < left->count && compare_edits(&left->items[first], &right->items[second]) <= 0);
        array_push(&all, takes_left ? left->items[first++] : right->items[second++]);
    }
    return all;
}

static void copy_file(Copying *copying, Visit copied, const Edits *fixes, const Edits *redirections)
{
    Edits edits = merged(fixes != NULL ? fixes : &(Edits){0}, redirections);
    Buffer text = {0};
    splice(&text, copied.file->source, &edits);
    FILE *copy = fopen(in_scratch(copying->scratch, copied.place), "wbx");
    note_result(copying, copy != NULL);
    if (copy != NULL) {
        note_result(copying, fwrite(buffer_string(&text), 1, text.count, copy) == text.count);
        note_result(copying, fclose(copy) == 0);
    }
    array_free(&text);
    array_free(&edits);
}

/* A file that is known by two names is still one file, so the second is a link. The compiler may
 * come to either first, and look for the imports beside that. */
static void place_file(Copying *copying, Visit next, const Edits *fixes)
{
    Edits redirections = {0};
    place_imports(copying, next, &redirections);
    const char *identity = next.file->identity;
    Name name = names_intern(&copying->identities, identity, strlen(identity));
    if (name < copying->copies.count) {
        make_link(copying, next.place, copying->copies.items[name]);
    } else {
        array_push(&copying->copies, next.place);
        copy_file(copying, next, fixes, &redirections);
    }
    array_free(&redirections);
}

static const char *make_folder(Arena *arena, const char *working_folder)
{
    const char *parent = getenv("TMPDIR");
    parent = path_join(arena, working_folder, parent != NULL && *parent != '\0' ? parent : "/tmp");
    const char *pattern = path_join(arena, path_resolve(arena, parent), PACKAGE_NAME "-XXXXXX");
    return mkdtemp(arena_string(arena, pattern));
}

int scratch_make(Scratch *scratch, Project *project, const File *main, LanguageId language,
                 const Edits *const *edits)
{
    Arena *arena = &scratch->arena;
    *scratch = (Scratch){0};
    scratch->folder = make_folder(arena, project->environment.working_folder);
    if (scratch->folder == NULL) {
        return errno;
    }
    Copying copying = {.scratch = scratch, .project = project, .language = language};
    const char *location =
        strcmp(main->source->path, STDIN_NAME) == 0
            ? path_join(arena, path_folder(arena, main->location), "stdin" SOURCE_EXTENSION)
            : main->location;
    visit(&copying, main, make_way(&copying, location, false, &(bool){false}));
    scratch->main = in_scratch(scratch, copying.visits.items[0].place);
    array_each (at, &copying.visits) {
        place_file(&copying, copying.visits.items[at], edits[copying.visits.items[at].file->index]);
    }
    names_free(&copying.places);
    array_free(&copying.visits);
    names_free(&copying.identities);
    array_free(&copying.copies);
    return copying.error;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *where)
{
    (void)status;
    (void)type;
    (void)where;
    (void)remove(path);
    return 0;
}

void scratch_remove(Scratch *scratch)
{
    if (scratch->folder != NULL) {
        nftw(scratch->folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    }
    arena_free(&scratch->arena);
}
