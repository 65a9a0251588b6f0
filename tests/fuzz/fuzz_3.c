/* The FreeST 3 front end, in each release. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const Dialect DIALECTS[] = {DIALECT_3_2, DIALECT_3_1, DIALECT_3_2, DIALECT_3_0};
    fuzz_rewrite(data, size, DIALECTS[size % COUNT_OF(DIALECTS)]);
    return 0;
}
