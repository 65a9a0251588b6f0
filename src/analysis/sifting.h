/* What each of many programs comes to, from a few trials of them together. A trial for each would
 * pay again for all that they share. Private to analysis/. */
#ifndef ANALYSIS_SIFTING_H
#define ANALYSIS_SIFTING_H

#include "analysis/trial.h"

/* Without `is_known`, only a trial of the program alone will tell. */
typedef struct {
    bool is_known;
    Verdict verdict;
    uint32_t doubts; /* if it passed; as is the next */
    bool is_conclusive;
} Sifted;

/* `trial` is of all the programs, which have different main files. Returns one result for each,
 * to be freed. */
Sifted *programs_sift(Analysis *analysis, const Programs *programs, const Trial *trial,
                      bool as_written);

#endif
