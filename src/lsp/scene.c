#include "lsp/scene.h"

#include "git/locate.h"
#include "project/imports.h"
#include "project/path.h"
#include "project/survey.h"
#include "project/write.h"
#include "workspace/exclusion.h"

#include <unistd.h>

static void copy_text(Buffer *bytes, const Source *text)
{
    array_reserve(bytes, text->length + SOURCE_PADDING);
    buffer_append(bytes, text->text, text->length);
}

static bool read_buffer(void *session, const char *identity, Buffer *bytes)
{
    const Document *document = session_document_of(session, identity);
    if (document != NULL && !document->is_lost) {
        copy_text(bytes, &document->text);
    }
    return document != NULL && !document->is_lost;
}

Document *scene_document(const Scene *scene, const File *file)
{
    return file->index == 0 ? scene->document : session_document_of(scene->session, file->identity);
}

static bool has_imports(const File *file)
{
    bool has = false;
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        has |= file->needs[language].header.imports.count > 0;
    }
    return has;
}

static bool is_excluded(Scene *scene, File *file)
{
    return workspace_exclusion(&scene->workspace, &scene->project, file, &scene->problems) !=
           NOT_EXCLUDED;
}

void scene_open(Scene *scene, Session *session, Document *document, const Source *text)
{
    *scene = (Scene){.session = session, .document = document};
    if (document->is_lost) {
        diagnose_path(&scene->problems, SEVERITY_ERROR, NULL,
                      "a change to this text was malformed, or took it past %d MiB; close the "
                      "file and open it again, or save it",
                      SOURCE_LIMIT_MIB);
    }
    if (document->is_lost || !workspace_open(&scene->workspace, session->start_folder,
                                             session->overrides, &scene->problems)) {
        return;
    }
    Project *project = &scene->project;
    workspace_start_project(&scene->workspace, project, NULL);
    project->environment.read_buffer = read_buffer;
    project->environment.buffers = session;
    Buffer bytes = {0};
    copy_text(&bytes, text);
    File *file = project_add_text(project, path_resolve_folder(&project->arena, document->path),
                                  NULL, &bytes);

    /* Nothing says where the imports of a detached text are. */
    if (document->is_detached && has_imports(file)) {
        return;
    }
    bool is_own = text == &document->text && !document->is_detached;
    if (is_own) {
        session_set_sign(session, document, project_signs(project, "/", true, 0, NULL));
    }
    project_resolve_imports(project);
    if (is_own) {
        catalogue_enter(&session->catalogue, project, file);
    }
    if (!is_excluded(scene, file)) {
        scene->subject = file;
        file->asked = true;
    }
}

void scene_close(Scene *scene)
{
    project_free(&scene->project);
    diagnostics_free(&scene->problems);
    workspace_close(&scene->workspace);
}

/* Files in the order in which they were found. */
typedef struct {
    Indices list;
    Array(bool) has; /* by file */
} FileSet;

static void add_file(FileSet *set, uint32_t index)
{
    array_extend(&set->has, index + 1);
    if (!set->has.items[index]) {
        set->has.items[index] = true;
        array_push(&set->list, index);
    }
}

static void add_files(FileSet *set, const Indices *files)
{
    array_each (at, files) {
        add_file(set, files->items[at]);
    }
}

static void search(Scene *scene, File *file)
{
    catalogue_search(&scene->session->catalogue, &scene->workspace, &scene->project, file);
}

static bool read_importers(Scene *scene, const File *file, uint32_t limit)
{
    return catalogue_read_importers(&scene->session->catalogue, &scene->project, file, limit);
}

/* The project is the git work tree, or else the folder that the subject's imports start from. */
static bool may_edit(Scene *scene, File *file)
{
    Git *git = &scene->workspace.git;
    const char *root = module_root(&scene->project, scene->subject, scene->subject->location);
    const char *work_tree = git_root_of(git, root);
    const char *own_tree = git_root_of(git, path_folder(&scene->project.arena, file->identity));
    bool is_inside = work_tree != NULL ? own_tree != NULL && strcmp(own_tree, work_tree) == 0
                                       : path_inside(root, file->identity) != NULL;
    bool is_writable = scene_document(scene, file) != NULL ||
                       (access(file->identity, F_OK) == 0 && !is_read_only(file->identity));
    return is_inside && is_writable && !is_excluded(scene, file);
}

void scene_ask_circle(Scene *scene)
{
    if (scene->subject == NULL) {
        return;
    }
    FileSet found = {0};
    Indices circle = {0};
    bool is_small = true;
    add_file(&found, scene->subject->index);
    for (uint32_t next = 0; is_small && next < found.list.count; next++) {
        File *file = scene->project.files.items[found.list.items[next]];
        if (file == scene->subject || may_edit(scene, file)) {
            array_push(&circle, file->index);
            search(scene, file);
            is_small = read_importers(scene, file, CIRCLE_LIMIT);
            add_files(&found, &file->imports);
            add_files(&found, &file->importers);
            is_small &= found.list.count <= CIRCLE_LIMIT;
        }
    }
    for (uint32_t at = 0; is_small && at < circle.count; at++) {
        scene->project.files.items[circle.items[at]]->asked = true;
    }
    array_free(&circle);
    array_free(&found.list);
    array_free(&found.has);
}

void scene_ask_subject(Scene *scene)
{
    array_each (at, &scene->project.files) {
        scene->project.files.items[at]->asked = scene->project.files.items[at] == scene->subject;
    }
}

static bool follows_neighbours(Scene *scene, File *file)
{
    return file->readable && !is_one_language(file_languages(&scene->project, file));
}

/* Of the open documents, one for each folder and language is enough. */
static void read_neighbours(Scene *scene, File *file)
{
    Session *session = scene->session;
    catalogue_read_witnesses(&session->catalogue, &scene->workspace, &scene->project, file);
    if (scene->follows_neighbours) {
        return;
    }
    Names seen = {0};
    array_each (at, &session->documents) {
        const Document *other = session->documents.items[at];
        Arena *arena = &scene->project.arena;
        const char *key =
            arena_format(arena, "%u %s", other->sign, path_folder(arena, other->path));
        if (other->sign != 0 && names_add(&seen, key, strlen(key))) {
            project_find(&scene->project, other->path, false);
        }
    }
    names_free(&seen);
    project_resolve_imports(&scene->project);
    scene->follows_neighbours = true;
}

Indices scene_relevant_files(Scene *scene)
{
    const Project *project = &scene->project;
    FileSet found = {0};
    array_each (at, &project->files) {
        if (project->files.items[at]->asked) {
            search(scene, project->files.items[at]);
            add_file(&found, at);
        }
    }
    array_each (next, &found.list) {
        File *file = project->files.items[found.list.items[next]];
        read_importers(scene, file, UINT32_MAX);
        add_files(&found, &file->importers);
        if (follows_neighbours(scene, file)) {
            read_neighbours(scene, file);
        }
    }
    array_each (next, &found.list) {
        add_files(&found, &project->files.items[found.list.items[next]]->imports);
    }
    array_free(&found.has);
    return found.list;
}

bool scene_is_certain(Scene *scene)
{
    Indices relevant = scene_relevant_files(scene);
    bool is_certain = !scene->document->is_detached;
    array_each (at, &relevant) {
        const Document *document =
            scene_document(scene, scene->project.files.items[relevant.items[at]]);
        is_certain &= document == NULL || !document->is_lost;
    }
    array_free(&relevant);
    return is_certain;
}

static uint64_t mix(uint64_t hash, const void *bytes, size_t length)
{
    for (size_t at = 0; at < length; at += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, (const char *)bytes + at,
               length - at < sizeof word ? length - at : sizeof word);
        hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    return hash + length;
}

static uint64_t mix_messages(uint64_t hash, const Diagnostics *problems)
{
    array_each (at, &problems->list) {
        hash =
            mix(hash, problems->list.items[at].message, strlen(problems->list.items[at].message));
    }
    return hash;
}

/* A sum, so that each document of a circle comes to the same one. */
uint64_t scene_fingerprint(Scene *scene, const Indices *relevant)
{
    uint64_t sum = mix_messages(1, &scene->problems);
    array_each (at, relevant) {
        File *file = scene->project.files.items[relevant->items[at]];
        const Document *document = scene_document(scene, file);
        const char *folder = path_folder(&scene->project.arena, file->location);
        unsigned facts[] = {
            file->asked,
            file->settings->dialects,
            file->settings->policy,
            file->imports.count,
            document != NULL && document->is_lost,
            follows_neighbours(scene, file) ? nearest_signs(&scene->project, folder, NULL) : 0};
        uint64_t hash = mix(mix(1, file->identity, strlen(file->identity)), facts, sizeof facts);
        sum += mix(mix_messages(hash, &file->problems), file->source->text, file->source->length);
    }
    return sum;
}

static bool is_chosen_by_name(void *context, Source *source, const Declaration *declaration)
{
    Scene *scene = context;
    return patterns_match(scene->session->only, source->text + declaration->name_start,
                          declaration->name_end - declaration->name_start, &scene->problems);
}

static bool is_namesake(const Site *left, const Site *right)
{
    return left->category == right->category && spans_agree(site_name(left), site_name(right)) &&
           spans_agree(site_owner(left), site_owner(right));
}

static uint32_t namesakes_before(const Site *site)
{
    uint32_t count = 0;
    for (const Site *other = site->outline->sites.items; other < site; other++) {
        count += other->name_start != site->name_start && is_namesake(other, site);
    }
    return count;
}

/* Also between a text and its rewrite, where offsets differ, and one name may have two sites. */
static bool is_same_site(const Site *left, const Site *right)
{
    return left->outline->source->path == right->outline->source->path &&
           is_namesake(left, right) && namesakes_before(left) == namesakes_before(right);
}

static bool is_part_of_fix(void *context, const Site *site)
{
    const Fix *fix = ((const Scene *)context)->only_fix;
    for (uint32_t at = 0; at < fix->count; at++) {
        if (is_same_site(fix->parts[at].site, site)) {
            return true;
        }
    }
    return false;
}

/* Reads the files that bear on a request, and fills in the rest of it. */
static Request prepare(Scene *scene, Request request)
{
    Indices relevant = scene_relevant_files(scene);
    array_free(&relevant);
    if (request.wants == NULL) {
        request.wants = scene->session->only->list.count > 0 ? is_chosen_by_name : NULL;
        request.wants_site = scene->only_fix != NULL ? is_part_of_fix : NULL;
        request.context = scene;
    }
    request.keeps_trees = true;
    return request;
}

Outcome scene_analyse(Scene *scene, Request request)
{
    Outcome outcome = {0};
    if (scene->subject != NULL) {
        request = prepare(scene, request);
        analyse(&scene->project, &request, &outcome);
    }
    return outcome;
}

bool scene_salvage(Scene *scene, Salvage *salvage, Request request, Outcome *outcome)
{
    return scene->subject != NULL &&
           salvage_begin(salvage, &scene->project, prepare(scene, request), outcome);
}
