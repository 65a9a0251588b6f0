/* --explain: why each site of a declaration has its kind. */
#ifndef REWRITE_EXPLAIN_H
#define REWRITE_EXPLAIN_H

#include "base/diagnostics.h"
#include "compilers/evidence.h"
#include "kinds/decision.h"

/* A written kind has no reasons but its author's, so this decides again with those of the sites to
 * be explained set aside. The permissions are the first decision's, and must be those of --add. */
void decide_afresh(Decision *afresh, const Decision *as_it_is, const Evidence *evidence,
                   Permission *permissions);

/* Adds an answer, with its chains as details, for each unknown whose permission `reports`. Unless
 * it is NULL, `alternative` is what the other policy for declarations decides afresh. */
void explain_sites(Diagnostics *out, const Decision *as_it_is, const Decision *afresh,
                   const Decision *alternative);

#endif
