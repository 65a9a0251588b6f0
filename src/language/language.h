/* What a front end must provide. It turns text into an outline, the files that it needs, and
 * constraints; and through the outline it spells annotations. The rest of the tool knows a language
 * by this table alone. */
#ifndef LANGUAGE_LANGUAGE_H
#define LANGUAGE_LANGUAGE_H

#include "compilers/evidence.h"
#include "kinds/advice.h"
#include "kinds/constraints.h"
#include "language/module.h"

#define PRELUDE_NAME "Prelude"

/* A module that is compiled into the tool. */
typedef struct {
    const char *name;  /* to import it by */
    const char *title; /* in messages */
    bool implicit;     /* every program has it; but one with a Prelude of its own lacks ours */
} BuiltIn;

enum {
    BUILT_IN_LIMIT = 4
};

/* What it takes to find the site that a name refers to. */
typedef enum {
    NODE_IS_OTHER,
    NODE_IS_USE_OF_A_TYPE, /* a variable, or a declared name */
    NODE_IS_SCOPE,         /* of the binders inside it, but for those inside a further scope */
} NodeRole;

/* Where inference puts its results. */
typedef struct {
    Constraints *system;
    Evidence *evidence;
    Diagnostics *diagnostics; /* errors of scope and of shape, and notes */
    Lexicon *lexicon;
    bool trace_names; /* chains of reasons pass through the names of types, which is slower */
    Advice *advice;   /* NULL, unless the program is known to have errors, and they will be shown */
} InferenceSetup;

/* One of the programs that an inference serves. */
typedef struct {
    Member *const *members; /* the main file last */
    uint32_t count;
    uint32_t kept; /* how many of them the program before began with too; never all */
    bool is_last;  /* the next program, if any, has none of them */
} Turn;

typedef struct {
    const Grammar *grammar;

    const BuiltIn *built_ins; /* in the order in which a program has them */
    uint32_t built_in_count;
    void (*built_in_text)(Buffer *text, uint32_t which, Dialect dialect);

    bool includes_by_path; /* so a file needs no name of its own to be part of another program */

    bool library_changes; /* so a user's compiler may have another Prelude than any release here */

    /* The tree has its source, grammar, names and dialect, and nothing else yet. */
    void (*read_header)(Header *header, Tree *tree, Arena *arena);

    /* The same goes for the module's tree. Its outline has its source and its release. */
    void (*parse)(Module *module, Lexicon *lexicon);

    /* How much of a text, which may have errors, is in a form that other languages lack. */
    uint32_t (*count_marks)(const Tree *tree);

    NodeRole (*role_of)(NodeKind kind);

    /* The site in a signature that a variable in one of its clauses stands for, or NULL. Where the
     * function is NULL, it is the one of the same name. */
    const Site *(*site_from_signature)(const Module *module, TokenId use);

    /* Whether a new text is the old one but for annotations. Neither has errors. The edits were
     * made for the newest of a file's readings, which `is_speaker`. */
    bool (*same_but_for_annotations)(const Module *before, const Module *after, bool is_speaker);

    /* Lists, in order, the annotations that can be taken out without the loss of a comment. */
    void (*find_erasures)(Erasures *erasures, const Tree *tree, Arena *arena);

    /* Adds a text for the end of the file, which compiles only if the declarations that have lost a
     * kind still have the kinds that are written now. */
    void (*add_witnesses)(Buffer *text, const Module *module, Losses losses);

    /* One inference serves several programs in turn, and adds the constraints of each. Every
     * member's sites are in the system already. */
    void *(*inference_begin)(InferenceSetup setup);
    void (*infer)(void *inference, Turn turn);
    void (*inference_end)(void *inference);

    /* If not NULL, may add what a tree shows of the cause of its program's errors. Errors
     * `of_syntax` are the tree's own, and it may replace them. */
    void (*explain_errors)(const Tree *tree, Diagnostics *errors, bool of_syntax);
} Language;

extern const Language *const FRONT_ENDS[LANGUAGE_COUNT];

static inline const Language *language_of(Dialect dialect)
{
    return FRONT_ENDS[DIALECT_LANGUAGES[dialect]];
}

#endif
