/* Hover: what `--explain` says of one site. */
#ifndef LSP_HOVER_H
#define LSP_HOVER_H

#include "lsp/session.h"

Answer answer_hover;

#endif
