/* What the JSON and SARIF formats, and the language server, share.
 *
 * Jansson builds and prints one item at a time, and the lists are framed by hand, so that a long
 * report is never in memory as a whole. */
#ifndef REPORT_JSON_VALUES_H
#define REPORT_JSON_VALUES_H

#include "report/report.h"

#include <jansson.h>

/* A string from any bytes: those that are not UTF-8 become U+FFFD. */
json_t *json_bytes(const char *text, size_t length);
json_t *json_text(const char *text); /* NULL gives null */
json_t *json_span_text(Span span);

/* JSON cannot carry bytes that are not UTF-8, so a text that came by it has U+FFFD or this for
 * them. */
#define STAND_IN_BYTE '\x7F'

/* Whether a text is sure to come out of JSON as the bytes that the user's file has. */
bool json_carries(const char *text, size_t length);

/* Other bytes get into the edit of a kind only with a comment inside it, where two letters are
 * replaced and all else stays, so such an edit is cut down to those. Any other is its own one
 * piece. The caller frees the list. */
Edits json_edit_pieces(const Source *source, const Edit *edit);

void json_push(json_t *list, json_t *item);

/* Prints a value, in ASCII so that no control character gets through, and frees it. */
void json_emit(Output *output, json_t *value);

/* The same, as item number `position` of a list. */
void json_emit_item(Output *output, uint32_t position, json_t *value);

#endif
