/* Two trials of the same programs, side by side. Their readings must begin alike. */
#ifndef ANALYSIS_COMPARISON_H
#define ANALYSIS_COMPARISON_H

#include "analysis/trial.h"

/* Whether a file gets the same edits in both. */
bool edits_agree(const Trial *trial, const Trial *other, uint32_t reading);

/* Whether `other` passed only because its omitted kinds were taken to be whatever it needs. A
 * compiler infers by some of the rules that all its releases share. So if it needs a variable to be
 * lower than another release allows, it does not find that, and refuses the program as it stands.
 */
bool needs_more_than_it_infers(const Trial *other, const Trial *trial);

/* Notes for the files whose edits are worse for having to suit several releases. */
void note_compromises(Diagnostics *notes, const Trial *alone, const Trial *joint);

#endif
