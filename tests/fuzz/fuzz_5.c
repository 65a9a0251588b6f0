/* The FreeST 5 front end. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_rewrite(data, size, DIALECT_5);
    return 0;
}
