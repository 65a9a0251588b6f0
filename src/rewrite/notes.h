/* Why a site is left alone, and what would free it. */
#ifndef REWRITE_NOTES_H
#define REWRITE_NOTES_H

#include "base/diagnostics.h"
#include "kinds/decision.h"

/* Returns how many sites the notes are about. */
uint32_t note_what_stays(const Decision *decision, Diagnostics *notes);

/* The first site that stays omitted whatever a run is asked, or NULL. */
const Site *find_obstacle(const Decision *decision);

#endif
