#include "workspace/scratch.h"

#include "base/memory.h"
#include "project/imports.h"
#include "project/path.h"

#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    OPEN_FOLDERS = 16
};

typedef struct {
    Scratch *scratch;
    Project *project;
    LanguageId language;
    const char **places; /* by file: the absolute path that its copy stands for, or NULL */
    Indices placed;
    int error; /* the first */
} Copying;

static void note_result(Copying *copying, bool succeeded)
{
    copying->error = copying->error == 0 && !succeeded ? errno : copying->error;
}

static const char *in_scratch(Scratch *scratch, const char *place)
{
    return arena_format(&scratch->arena, "%s%s", scratch->folder, place);
}

/* Makes the folders along an absolute path, and returns it without "." and "..". As at the real
 * root, ".." goes no higher than the scratch folder; `climbs_out` says whether it tried to. */
static const char *make_way(Copying *copying, const char *path, bool *climbs_out)
{
    Arena *arena = &copying->scratch->arena;
    const char *place = "/";
    while (*(path += strspn(path, "/")) != '\0') {
        note_result(copying,
                    mkdir(in_scratch(copying->scratch, place), S_IRWXU) == 0 || errno == EEXIST);
        const char *part = arena_copy(arena, path, strcspn(path, "/"));
        path += strlen(part);
        if (strcmp(part, "..") == 0) {
            *climbs_out |= strcmp(place, "/") == 0;
            place = path_folder(arena, place);
        } else if (strcmp(part, ".") != 0) {
            place = path_join(arena, place, part);
        }
    }
    return place;
}

/* A file that is known by two names is still one file, so the second is a link. */
static void place_file(Copying *copying, const File *file, const char *place)
{
    const char *first = copying->places[file->index];
    if (first == NULL) {
        copying->places[file->index] = place;
        array_push(&copying->placed, file->index);
    } else if (strcmp(first, place) != 0) {
        note_result(copying, symlink(in_scratch(copying->scratch, first),
                                     in_scratch(copying->scratch, place)) == 0 ||
                                 errno == EEXIST);
    }
}

/* The file that an import led to, or NULL for a built-in one. `path` gets where the copy of the
 * importer will look for it. */
static const File *imported_file(Copying *copying, const File *importer, const char *name,
                                 const char **path)
{
    Project *project = copying->project;
    Arena *arena = &copying->scratch->arena;
    const char *place = copying->places[importer->index];
    const char *as_path =
        path_resolve(arena, path_join(arena, path_folder(arena, importer->location), name));
    const Indices *files = &importer->needs[copying->language].files;
    array_each (at, files) {
        const File *file = project->files.items[files->items[at]];
        const char *module = file->needs[copying->language].header.module.name;
        if (strcmp(file->identity, as_path) == 0) {
            *path = path_join(arena, path_folder(arena, place), name);
            return file;
        }
        if (module != NULL && strcmp(module, name) == 0) {
            *path =
                path_join(arena, module_root(project, importer, place), module_path(arena, name));
            return file;
        }
    }
    return NULL;
}

/* A path that would lead out of the scratch folder, to the old text, gets an edit in `edits`. */
static void place_imports(Copying *copying, const File *importer, Edits *edits)
{
    const Needs *needs = &importer->needs[copying->language];
    array_each (at, &needs->header.imports) {
        Import import = needs->header.imports.items[at];
        const char *path = NULL;
        const File *imported = imported_file(copying, importer, import.name, &path);
        if (imported == NULL) {
            continue;
        }
        bool leads_out = import.name[0] == '/';
        const char *place = make_way(copying, path, &leads_out);
        place_file(copying, imported, place);
        if (leads_out) {
            const char *copy = in_scratch(copying->scratch, place);
            array_push(edits,
                       (Edit){import.span.start, import.span.end, copy, (uint32_t)strlen(copy)});
        }
    }
    array_each (at, &needs->files) { /* a library's Prelude, which no import names */
        const File *file = copying->project->files.items[needs->files.items[at]];
        if (copying->places[file->index] == NULL) {
            place_file(copying, file, make_way(copying, file->location, &(bool){false}));
        }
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

static void copy_file(Copying *copying, const File *file, const Edits *fixes)
{
    Edits redirections = {0};
    place_imports(copying, file, &redirections);
    Edits edits = merged(fixes != NULL ? fixes : &(Edits){0}, &redirections);
    Buffer text = {0};
    splice(&text, file->source, &edits);
    FILE *copy = fopen(in_scratch(copying->scratch, copying->places[file->index]), "wbx");
    note_result(copying, copy != NULL);
    if (copy != NULL) {
        note_result(copying, fwrite(buffer_string(&text), 1, text.count, copy) == text.count);
        note_result(copying, fclose(copy) == 0);
    }
    array_free(&text);
    array_free(&edits);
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
    Copying copying = {.scratch = scratch,
                       .project = project,
                       .language = language,
                       .places = memory_zeroed(project->files.count, sizeof *copying.places)};
    const char *location =
        strcmp(main->source->path, STDIN_NAME) == 0
            ? path_join(arena, path_folder(arena, main->location), "stdin" SOURCE_EXTENSION)
            : main->location;
    place_file(&copying, main, make_way(&copying, location, &(bool){false}));
    scratch->main = in_scratch(scratch, copying.places[main->index]);
    array_each (next, &copying.placed) {
        uint32_t index = copying.placed.items[next];
        copy_file(&copying, project->files.items[index], edits[index]);
    }
    array_free(&copying.placed);
    free(copying.places);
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
