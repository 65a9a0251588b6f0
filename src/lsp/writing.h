/* JSON as text. Jansson reads every message and writes every string, but lists of diagnostics and
 * hints are framed here: as trees, they would cost three times the analysis that found them. */
#ifndef LSP_WRITING_H
#define LSP_WRITING_H

#include "base/buffer.h"

#include <jansson.h>

/* It takes the value. */
void write_value(Buffer *out, json_t *value);

/* Begins an item of a list or a member of an object: a comma, unless it is the first, and `text`.
 */
void write_item(Buffer *out, const char *text);

/* Begins a member of an object. The key must need no escapes. */
void write_key(Buffer *out, const char *key);

/* Whole members. Bytes that are not UTF-8 become U+FFFD. */
void write_string(Buffer *out, const char *key, const char *text);
void write_number(Buffer *out, const char *key, uint32_t number);

#endif
