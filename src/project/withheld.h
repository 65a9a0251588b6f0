/* A partial clone may lack the text of a file that imports a module. Its place and its settings
 * still tell which modules it could reach. */
#ifndef PROJECT_WITHHELD_H
#define PROJECT_WITHHELD_H

#include "project/project.h"

/* Once imports are resolved, gives a problem to each file that was asked for and that a
 * withheld file might import, since no edit to it could be shown to be safe. */
void project_guard_against_withheld(Project *project);

#endif
