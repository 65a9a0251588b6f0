/* A buffer that the editor has open, and what is known of it. */
#ifndef LSP_DOCUMENT_H
#define LSP_DOCUMENT_H

#include "base/names.h"
#include "lsp/draft.h"
#include "rewrite/splice.h"

typedef struct {
    uint32_t offset;
    const char *label;
    bool is_line;      /* as in a Label */
    bool has_fix;      /* its finding has */
    uint32_t site;     /* its index in the outline */
    const Edit *edits; /* its own, and those that it needs; in no order, and some twice */
    uint32_t edit_count;
} Hint;

/* The hints of one version of a text. A zeroed value has none. */
typedef struct {
    Source text;
    Array(Hint) list;
    Arena arena;
} Hints;

typedef struct {
    uint32_t start, end;
} Extent;

typedef Array(Extent) Extents;

typedef struct {
    char *uri;      /* as the client spelt it */
    char *path;     /* absolute; made up, if the buffer has no file */
    char *identity; /* the same with links resolved, when the disk was last looked at */
    json_int_t version;
    Source text;
    Ruler ruler;
    Draft draft;      /* the newer text, while there are changes that have not been settled */
    bool is_detached; /* it is of no file of this machine, nor will be: an old revision, say */
    bool is_lost;     /* a change could not be followed, so `text` is not the editor's */

    bool is_changed;         /* since its diagnostics were published */
    bool is_stale;           /* a file that bears on it may have */
    uint32_t round;          /* of diagnostics, in which it was last published */
    Names inputs;            /* the identities of the files that bore on it then */
    uint64_t fingerprint;    /* of those */
    unsigned sign;           /* the language that its text shows, as a set */
    bool follows_neighbours; /* as in a Scene */
    Extents fixable;         /* the places of its findings and errors that have fixes */

    Hints hints;          /* of its last sound text */
    bool hints_are_tried; /* for the text and the neighbours as they are now */
    bool hints_are_exact; /* and those were sound */
} Document;

/* It has no text until its first change. */
Document *document_new(const char *uri, const char *path);
void document_free(Document *document);

/* Applies a TextDocumentContentChangeEvent. One that is malformed, or that takes the text past the
 * limit of a file, leaves the document lost until a whole text comes. */
void document_change(Document *document, const json_t *change, Encoding encoding);

/* Brings `text` and `ruler` up to date with the changes. */
void document_settle(Document *document, Encoding encoding);

void hints_free(Hints *hints);

#endif
