#include "project/project.h"

#include "base/encoding.h"
#include "base/memory.h"
#include "project/path.h"
#include "project/read.h"

#include <errno.h>

void project_init(Project *project, Environment environment)
{
    *project = (Project){.environment = environment};
}

static void file_free(File *file)
{
    for (size_t dialect = 0; dialect < DIALECT_COUNT; dialect++) {
        module_free(file->modules[dialect]);
    }
    source_free(file->source);
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        array_free(&file->needs[language].header.imports);
        array_free(&file->needs[language].files);
        array_free(&file->needs[language].targets);
        diagnostics_free(&file->needs[language].problems);
    }
    diagnostics_free(&file->problems);
    array_free(&file->changes);
    array_free(&file->imports);
    array_free(&file->importers);
}

void project_free(Project *project)
{
    array_each (at, &project->files) {
        file_free(project->files.items[at]);
    }
    array_free(&project->files);
    names_free(&project->identities);
    names_free(&project->agreements);
    names_free(&project->disagreements);
    reader_free(&project->reader);
    arena_free(&project->arena);
}

static File *known_file(Project *project, const char *identity)
{
    Name name = 0;
    return names_find(&project->identities, identity, strlen(identity), &name)
               ? project->files.items[name]
               : NULL;
}

static void take_text(Project *project, File *file, Buffer *bytes, int error)
{
    bytes->count = error == 0 ? bytes->count : 0;
    source_take(file->source, bytes);
    const char *path = file->source->path;
    const char *encoding = foreign_encoding(file->source);
    file->read_error = error;
    file->withheld = error == ENOMSG;
    if (error != 0) {
        diagnose_path(&file->problems, SEVERITY_ERROR, path, "cannot read this file: %s",
                      read_failure(error));
    } else if (encoding != NULL) {
        diagnose_path(&file->problems, SEVERITY_ERROR, path,
                      "this file is in %s, but FreeST needs UTF-8; convert it, as with 'iconv -f "
                      "%s -t UTF-8'",
                      encoding, encoding);
    } else if (foreign_line_ends(file->source)) {
        diagnose_path(&file->problems, SEVERITY_ERROR, path,
                      "the lines of this file end in a lone carriage return (CR), which FreeST "
                      "does not take for a line break; convert them to LF or CRLF");
    } else {
        file->readable = true;
        for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
            file->needs[language].header =
                reader_header(&project->reader, file->source, language, &project->arena);
        }
    }
}

static File *add_file(Project *project, const char *location, const char *identity,
                      const char *shown)
{
    Arena *arena = &project->arena;
    const Environment *environment = &project->environment;
    File *file = arena_allocate(arena, sizeof *file);
    file->source = arena_allocate(arena, sizeof *file->source);
    file->source->path = shown != NULL
                             ? arena_string(arena, shown)
                             : path_relative(arena, environment->working_folder, location);
    file->source->rooted_path = file->source->path;
    file->location = arena_string(arena, location);
    file->identity = identity;
    file->first_view = file;
    file->index = names_intern(&project->identities, identity, strlen(identity));
    file->settings =
        environment->settings(environment->configuration, path_folder(arena, location));
    diagnostics_append(&file->problems, &file->settings->errors);
    array_push(&project->files, file);
    return file;
}

static int read_bytes(const Project *project, const char *identity, Buffer *bytes)
{
    const Environment *environment = &project->environment;
    if (environment->read_buffer != NULL &&
        environment->read_buffer(environment->buffers, identity, bytes)) {
        return 0;
    }
    return environment->read != NULL ? environment->read(environment->reader, identity, bytes)
                                     : read_file(identity, bytes);
}

const char *project_identity(Project *project, const char *path)
{
    const Environment *environment = &project->environment;
    return environment->resolve != NULL
               ? environment->resolve(environment->reader, &project->arena, path)
               : path_resolve(&project->arena, path);
}

File *project_read(Project *project, const char *location, const char *shown)
{
    const char *identity = project_identity(project, location);
    File *file = known_file(project, identity);
    if (file == NULL) {
        Buffer bytes = {0};
        file = add_file(project, location, identity, shown);
        take_text(project, file, &bytes, read_bytes(project, identity, &bytes));
    }
    return file;
}

File *project_add_text(Project *project, const char *location, const char *shown, Buffer *bytes)
{
    File *file = add_file(project, location, path_resolve(&project->arena, location), shown);
    take_text(project, file, bytes, 0);
    return file;
}

/* A location that is already an identity needs no system call, which is the usual case. */
File *project_look_for(Project *project, const char *location, bool on_disk, int *failure)
{
    File *file = known_file(project, location);
    const char *identity = file == NULL ? project_identity(project, location) : location;
    file = known_file(project, identity);
    if (file != NULL) {
        *failure = file->read_error;
        return file;
    }
    Buffer bytes = {0};
    int error = read_bytes(project, identity, &bytes);
    if (error == ENOENT && on_disk) {
        error = read_file(identity, &bytes);
    }
    bool left_out = error == ENOENT && project->environment.read_absent != NULL;
    if (left_out) {
        error =
            project->environment.read_absent(project->environment.absent_reader, identity, &bytes);
    }
    *failure = error;
    if (error == ENOENT || error == ENOTDIR || error == EISDIR) {
        array_free(&bytes);
        return NULL;
    }
    file = add_file(project, location, identity, NULL);
    file->left_out = left_out;
    take_text(project, file, &bytes, error);
    return file;
}

/* It takes its index under a name that no identity has. */
File *project_view(Project *project, File *first, const char *location, const char *shown)
{
    const char *name = arena_format(&project->arena, "view at %s", location);
    File *view = known_file(project, name);
    if (view == NULL) {
        view = add_file(project, location, name, shown);
        view->identity = first->identity;
        view->left_out = first->left_out;
        view->first_view = first;
        view->next_view = first->next_view;
        first->next_view = view;
        Buffer bytes = {0};
        buffer_append(&bytes, first->source->text, first->source->length);
        take_text(project, view, &bytes, 0);
    }
    return view;
}

void project_add_reached(const Project *project, Indices *files, Direction direction)
{
    bool *listed = memory_zeroed(project->files.count, sizeof *listed);
    array_each (at, files) {
        listed[files->items[at]] = true;
    }
    array_each (next, files) {
        const File *file = project->files.items[files->items[next]];
        const Indices *neighbours = direction == TO_IMPORTS ? &file->imports : &file->importers;
        array_each (at, neighbours) {
            if (!listed[neighbours->items[at]]) {
                listed[neighbours->items[at]] = true;
                array_push(files, neighbours->items[at]);
            }
        }
    }
    free(listed);
}

bool file_is_hindered(const File *file, LanguageId language)
{
    return file->needs[language].includes_unreadable || file->read_error != 0 ||
           file->settings->errors.errors > 0 || (file->readable && file->problems.errors > 0);
}

Dialect file_next_dialect(const File *file, Dialects *candidates)
{
    LanguageId language = DIALECT_LANGUAGES[dialects_newest(*candidates)];
    Dialects likeliest = *candidates & file->needs[language].header.suggests;
    Dialect next = dialects_newest(likeliest != 0 ? likeliest : *candidates);
    *candidates &= ~dialects_only(next);
    return next;
}

Module *file_module(Project *project, File *file, Dialect dialect)
{
    if (file->modules[dialect] == NULL) {
        file->modules[dialect] = reader_parse(&project->reader, file->source, dialect);
    }
    return file->modules[dialect];
}
