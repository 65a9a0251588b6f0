#include "project/views.h"

#include "project/places.h"

/* A location is compared with no more views than this, since a file may have any number. */
enum {
    COMPARISON_LIMIT = 8
};

typedef struct {
    const File *file;
    const char *left, *right; /* two of its locations */
    uint32_t parent;          /* the pair that imports it */
} Pair;

typedef Array(Pair) Pairs;

/* Whether the pair's imports are the same files. Their own locations are added to `pairs`. */
static bool imports_agree(Project *project, Pairs *pairs, uint32_t index, LanguageId language)
{
    Pair pair = pairs->items[index];
    const Header *header = &pair.file->needs[language].header;
    array_each (at, &header->imports) {
        Import import = header->imports.items[at];
        if (import.name == NULL) {
            continue;
        }
        const char *left = import_location(project, pair.file, pair.left, import);
        const char *right = import_location(project, pair.file, pair.right, import);
        const File *found = project_look_for(project, left, false, &(int){0});
        if (found != project_look_for(project, right, false, &(int){0})) {
            return false;
        }
        if (found != NULL && strcmp(left, right) != 0) {
            array_push(pairs, (Pair){found, left, right, index});
        }
    }
    return true;
}

static const char *key_of(Project *project, Pair pair)
{
    return arena_format(&project->arena, "%s//%s", pair.left, pair.right);
}

/* Whether they lead to the same files at every depth, as in a folder of links. What is learnt on
 * the way is kept, or a chain would be followed again from each of its files. */
static bool locations_agree(Project *project, Pair first)
{
    Pairs pairs = {0};
    Names seen = {0};
    bool agree = true;
    uint32_t at = 0;
    array_push(&pairs, first);
    for (; agree && at < pairs.count; at += agree) {
        const char *key = key_of(project, pairs.items[at]);
        agree = !names_find(&project->disagreements, key, strlen(key), &(Name){0});
        if (!names_find(&project->agreements, key, strlen(key), &(Name){0}) &&
            names_add(&seen, key, strlen(key))) {
            for (LanguageId language = 0; agree && language < LANGUAGE_COUNT; language++) {
                agree = imports_agree(project, &pairs, at, language);
            }
        }
    }
    for (Name name = 0; agree && name < seen.spellings.count; name++) {
        names_add(&project->agreements, names_text(&seen, name), names_length(&seen, name));
    }
    for (; !agree && at > 0; at = pairs.items[at].parent) {
        const char *key = key_of(project, pairs.items[at]);
        names_add(&project->disagreements, key, strlen(key));
    }
    names_free(&seen);
    array_free(&pairs);
    return agree;
}

File *view_at(Project *project, File *file, const char *location, const char *shown)
{
    if (strcmp(file->location, location) == 0) {
        return file;
    }
    File *view = file;
    for (int count = 0; view != NULL && count < COMPARISON_LIMIT; count++, view = view->next_view) {
        if (locations_agree(project, (Pair){file, view->location, location, 0})) {
            return view;
        }
    }
    return project_view(project, file, location, shown);
}

File *project_file(Project *project, const char *location, const char *shown)
{
    return view_at(project, project_read(project, location, shown), location, shown);
}

File *project_find(Project *project, const char *location, bool on_disk)
{
    File *file = project_look_for(project, location, on_disk, &(int){0});
    return file != NULL ? view_at(project, file, location, NULL) : NULL;
}

static void guard(File *view, const File *rival)
{
    view->rival = rival;
    view->changes.count = 0;
    array_push(&view->changes, (LineRange){0, 0});
}

void view_guard(File *view)
{
    bool is_sound = false;
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        const Needs *needs = &view->needs[language];
        is_sound |= needs->header.imports.count > 0 && needs->problems.errors == 0;
    }
    File **sound = &view->first_view->sound_view;
    if (is_sound && *sound != NULL) {
        guard(view, *sound);
        guard(*sound, view);
    } else if (is_sound) {
        *sound = view;
    }
}

void views_note_guarded(const Project *project, Diagnostics *notes)
{
    array_each (at, &project->files) {
        const File *view = project->files.items[at];
        if (view->asked && view->rival != NULL) {
            diagnose_path(notes, SEVERITY_NOTE, view->source->path,
                          "this file is left alone, because a symbolic link makes it one with %s, "
                          "where it imports or includes other files",
                          view->rival->source->path);
        }
    }
}
