/* What a name may have been meant to be. */
#ifndef FRONTEND_MISSPELLING_H
#define FRONTEND_MISSPELLING_H

#include "base/nearest.h"
#include "kinds/advice.h"
#include "language/tree.h"

/* Whether to look through the names in scope. That is for the first errors only, since it takes as
 * long as there are names. `advice` may be NULL. */
bool may_search(Advice *advice);

static inline Nearest nearest_to_span(Span span)
{
    return nearest_to(span_text(span), span_length(span));
}

/* Considers the spellings of the tokens from `first` to `last`. */
void nearest_consider_tokens(Nearest *nearest, const Tree *tree, TokenKind first, TokenKind last);

/* Makes the latest error, which is at the misspelt word or begins with it, suggest the nearest.
 * Returns whether there is one. */
bool suggest_nearest(Diagnostics *errors, const Nearest *nearest);

/* Reports a label that is not among a choice's. The list may be empty, and is freed. */
void report_label(Diagnostics *errors, const Tree *tree, TokenId label, Indices *labels);

/* The names of a program's types, by their spelling in lower case. Zeroed, it is empty. */
typedef struct {
    Names folded;
    Indices names;   /* by folded spelling; 0 once it is forgotten */
    Indices entries; /* for each name that was added, its folded spelling plus one, or 0 if taken */
} Namesakes;

/* A letter with a digit or a prime is a variable by custom, whatever types there are. */
static inline bool is_a_word(Span name)
{
    return span_length(name) > 1 && span_text(name)[1] >= 'A';
}

void namesakes_add(Namesakes *namesakes, const Tree *tree, Name type);

/* Forgets all but the first so many names that were added. */
void namesakes_cut(Namesakes *namesakes, uint32_t count);
void namesakes_free(Namesakes *namesakes);

/* Notes a free variable that differs from one of them only in case. */
void note_namesake(Diagnostics *notes, const Namesakes *namesakes, const Tree *tree, Span variable);

#endif
