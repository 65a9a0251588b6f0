/* One document in its project, for the length of one answer: the settings, and just those files
 * that bear on it, from their buffers or else from the disk. */
#ifndef LSP_SCENE_H
#define LSP_SCENE_H

#include "analysis/salvage.h"
#include "lsp/session.h"

enum {
    CIRCLE_LIMIT = 64
};

/* It must not move. */
typedef struct {
    Session *session;
    Document *document;
    Workspace workspace;
    Diagnostics problems; /* that keep the document from being analysed at all */
    Project project;
    File *subject;
    bool follows_neighbours; /* some text that bears on it does, for its language */
    const Fix *only_fix;     /* if not NULL, no other sites may change */
} Scene;

/* `text` stands for the document's own. The subject alone is asked about, unless it is excluded. */
void scene_open(Scene *scene, Session *session, Document *document, const Source *text);
void scene_close(Scene *scene);

/* Asks about the subject's circle too: the files of its project that imports connect it with, if
 * there are no more than the limit. A finding may then hold together with one of theirs. */
void scene_ask_circle(Scene *scene);

/* Back to the subject alone. */
void scene_ask_subject(Scene *scene);

/* The files that bear on those asked about: their importers, and all that any of them import. */
Indices scene_relevant_files(Scene *scene);

/* Whether the editor's text is known for each of those, so that edits may be offered. */
bool scene_is_certain(Scene *scene);

/* It changes with anything in those files that an analysis depends on. */
uint64_t scene_fingerprint(Scene *scene, const Indices *relevant);

/* It may be called many times. An outcome is good until the scene is closed. */
Outcome scene_analyse(Scene *scene, Request request);

/* The same, without the declarations that have errors. The salvage must start out zeroed. */
bool scene_salvage(Scene *scene, Salvage *salvage, Request request, Outcome *outcome);

/* The buffer that a file is open in, or NULL. */
Document *scene_document(const Scene *scene, const File *file);

#endif
