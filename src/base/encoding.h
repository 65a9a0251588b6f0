/* Ways of saving a file that no FreeST reads. */
#ifndef BASE_ENCODING_H
#define BASE_ENCODING_H

#include "base/source.h"

/* "UTF-16" or "UTF-32" if the text is in one of them, and otherwise NULL. */
const char *foreign_encoding(const Source *source);

/* Whether most of the text's lines end in a lone CR. FreeST takes that for a blank, so the first
 * comment would hide the rest of the file. */
bool foreign_line_ends(const Source *source);

#endif
