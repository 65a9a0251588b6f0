/* --lsp: the Language Server Protocol 3.17, on standard input and output. It writes no file. */
#ifndef LSP_SERVER_H
#define LSP_SERVER_H

#include "workspace/configuration.h"

/* Serves one editor until it leaves, and returns the exit code: 0 after `shutdown`, otherwise 1.
 * The overrides' paths are from `folder`, even once that has gone.
 * If `only` has patterns, it reports on just the declarations whose names they match. */
int lsp_serve(const char *folder, Overrides overrides, Patterns *only);

#endif
