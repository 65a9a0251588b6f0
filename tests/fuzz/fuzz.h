/* What the libFuzzer targets share. See `make fuzz`. */
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include "language/dialect.h"

#include <stdio.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t limit, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t limit);

static inline void insist(const char *fault)
{
    if (fault != NULL) {
        fprintf(stderr, "%s\n", fault);
        abort();
    }
}

/* mutate.c: a text, which is not empty, with a word, a bracket or a declaration cut or copied. */
Buffer with_a_piece_moved(const char *text, size_t length, uint64_t seed);

/* prelude.c: as much of the built-in Prelude as a text needs. */
Buffer prelude_for(const char *text, size_t length, Dialect dialect);

/* rewrite.c: from bytes to rewritten text and a report of it. The length picks the options, so that
 * any FreeST file is a seed as it stands. */
void fuzz_rewrite(const uint8_t *data, size_t size, Dialect dialect);

#endif
