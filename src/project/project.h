/* The files of a run, and the graph of their imports. */
#ifndef PROJECT_PROJECT_H
#define PROJECT_PROJECT_H

#include "kinds/decision.h"
#include "language/reader.h"

/* What a run looks for. A set of them has a bit for each. */
typedef enum {
    FIND_MISSING = 1,
    FIND_NARROW = 2,
    FIND_REDUNDANT = 4 /* which goes with neither */
} Find;

/* What the options and the nearest configuration file say about a file. */
typedef struct {
    Dialects dialects; /* those allowed */
    Policy policy;
    unsigned finds;     /* where the request names none; if this has none either, FIND_NARROW */
    bool skips_broken;  /* an error in its program is no error of the run */
    Strings libraries;  /* absolute */
    Diagnostics errors; /* in the configuration file */
} Settings;

typedef struct {
    uint32_t first, last;
} LineRange;

typedef Array(LineRange) LineRanges;

/* What one language takes a file to need. */
typedef struct {
    Header header;
    Indices files;
    Array(struct File *) targets; /* by import: its file, or NULL */
    bool includes_unreadable;
    unsigned built_ins;   /* a bit for each that it imports */
    bool is_prelude;      /* it stands in for the built-in one */
    Diagnostics problems; /* with its imports */
} Needs;

/* What a file's text shows of its language. Each is a set, with a bit for each LanguageId. */
typedef struct {
    unsigned parses_in;
    unsigned resembles; /* those that it has the most marks of */
} Survey;

typedef struct File {
    Source *source;
    const char *location; /* absolute; imports are looked for beside this */
    const char *identity; /* the same with links resolved; this is what is read and replaced */
    uint32_t index;
    const Settings *settings;
    int read_error; /* as from read_file */
    bool readable;
    bool withheld;        /* it is part of the project, but git does not have its text */
    bool left_out;        /* of a sparse checkout, so its text is from git */
    Diagnostics problems; /* with reading it or with its settings */

    bool is_salvaged;   /* see analysis/salvage.h */
    bool asked;         /* the run is to report on it, and may edit it */
    LineRanges changes; /* if there are any, in order, only declarations on these lines count */

    bool lacks_directives; /* a search has found none, but for keep comments */
    bool surveyed;
    Survey survey;

    /* See views.h. Most files are their own first view, and have no other. */
    struct File *first_view, *next_view;
    struct File *sound_view;  /* in the first: one whose imports are all found */
    const struct File *rival; /* another such view, if this is one too */

    Needs needs[LANGUAGE_COUNT];
    Indices imports, importers; /* files, in any language; the importers are those found so far */
    Module *modules[DIALECT_COUNT];
} File;

/* How a project reaches the world. */
typedef struct {
    const char *working_folder;

    /* If not NULL, stands in for read_file: under --staged, it reads the git index. */
    int (*read)(void *reader, const char *path, Buffer *bytes);
    void *reader;

    /* If not NULL, stands in for path_resolve, and gets the same `reader`. */
    const char *(*resolve)(void *reader, Arena *arena, const char *path);

    /* If not NULL, has the last word on a file that project_find does not find: in a sparse
     * checkout, it reads what is tracked but not on the disk. */
    int (*read_absent)(void *absent_reader, const char *path, Buffer *bytes);
    void *absent_reader;

    /* If not NULL, is asked before any of those whether an editor has a text for the file. */
    bool (*read_buffer)(void *buffers, const char *identity, Buffer *bytes);
    void *buffers;

    const Settings *(*settings)(void *configuration, const char *folder);
    void *configuration;
} Environment;

typedef struct {
    Environment environment;
    Array(File *) files;
    Names identities; /* the index of a file's first view is the Name of its identity */
    Names agreements, disagreements; /* pairs of locations, as to whether they have one view */
    uint32_t resolved_count;         /* of the files, whose imports are resolved in order */
    Reader reader;
    Arena arena;
} Project;

void project_init(Project *project, Environment environment);
void project_free(Project *project);

/* An absolute path with its links resolved, as the project sees them. */
const char *project_identity(Project *project, const char *path);

/* The first view of the file at an absolute location, read when it is first wanted. If it cannot be
 * read, it has a problem that says why. It is shown as `shown`, or if that is NULL, by its relative
 * path. */
File *project_read(Project *project, const char *location, const char *shown);

/* The same for a file whose bytes are at hand, and which takes them. It must be new. */
File *project_add_text(Project *project, const char *location, const char *shown, Buffer *bytes);

/* The same, but NULL if there is none. With `on_disk`, the index is not the last word. `failure`
 * gets why there is no such file, or why it could not be read; or 0. */
File *project_look_for(Project *project, const char *location, bool on_disk, int *failure);

/* A further view of a file, for that location alone. */
File *project_view(Project *project, File *first, const char *location, const char *shown);

/* views.c: like project_read and project_look_for, but the view that suits the location. */
File *project_file(Project *project, const char *location, const char *shown);
File *project_find(Project *project, const char *location, bool on_disk);

typedef enum {
    TO_IMPORTS,
    TO_IMPORTERS
} Direction;

/* Adds to a list of distinct files all the others that they lead to. */
void project_add_reached(const Project *project, Indices *files, Direction direction);

/* Whether it has a problem that no change to a program's text would mend: one with its settings, or
 * with reading it, a file that it includes, or one that might import it. */
bool file_is_hindered(const File *file, LanguageId language);

/* Of a set of one language's releases, takes out the one to read a file in next. */
Dialect file_next_dialect(const File *file, Dialects *candidates);

Module *file_module(Project *project, File *file, Dialect dialect);

#endif
