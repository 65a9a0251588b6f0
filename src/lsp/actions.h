/* Code actions. Each is a run of `--write` of its own, so it is checked as that would check it. */
#ifndef LSP_ACTIONS_H
#define LSP_ACTIONS_H

#include "lsp/session.h"

#define QUICK_FIX_KIND "quickfix"
#define FIX_ALL_KIND "source.fixAll." PACKAGE_NAME
#define APPLY_COMMAND PACKAGE_NAME ".apply"

Answer answer_actions;

#endif
