/* The files of one program after another. Programs often begin with the same files, and those are
 * not walked again. Private to analysis/. */
#ifndef ANALYSIS_LISTING_H
#define ANALYSIS_LISTING_H

#include "analysis/state.h"

/* Zeroed, it is ready to use. If two are used in turn, each starts afresh. */
typedef struct {
    Files files; /* each after those that it imports (but for cycles), and so the main file last */
    uint32_t kept; /* how many of them the program before began with too; never all */
    LanguageId language;
    uint32_t visit;
    uint32_t found; /* the position of the latest search's result */
} Listing;

void listing_move_to(Analysis *analysis, Listing *listing, Program program);

typedef bool FileTest(const Analysis *analysis, const File *file, const void *context);

/* The context is an ErrorIndex. */
FileTest has_error_in;

/* The first file of a program that passes a test, or NULL. A listing serves one test, whose answers
 * may change only with a trial. */
File *listing_search(Analysis *analysis, Listing *listing, Program program, FileTest *test,
                     const void *context);

/* Brings together the programs that begin with the same included files, so that inference meets
 * those once. Otherwise their order stays. */
void programs_group(Analysis *analysis, Programs *programs);

#endif
