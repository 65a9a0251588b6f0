/* The work tree under --staged --write. The copies on disk are other bytes, under partial staging
 * or autocrlf, so they get an analysis of their own. Nothing passes between the two, so unstaged
 * work stays unstaged. */
#ifndef CLI_WORK_COPIES_H
#define CLI_WORK_COPIES_H

#include "cli/state.h"

/* After the index has been fixed, fixes the same files on the disk. Each one that
 * does not get its fix gets a note. */
void fix_work_copies(Run *run);

#endif
