/* The FreeST 5 front end. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* A text for the snapshot begins with its header. */
    bool has_header = size >= strlen("module") && memcmp(data, "module", strlen("module")) == 0;
    static const Dialect DIALECTS[] = {DIALECT_5_NEW_CHECKER, DIALECT_5_FOPSS26,
                                       DIALECT_5_NEW_CHECKER, DIALECT_5_DEV};
    fuzz_rewrite(data, size, has_header ? DIALECT_5_SNAPSHOT : DIALECTS[size % COUNT_OF(DIALECTS)]);
    return 0;
}
