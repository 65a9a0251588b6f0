#include "frontend/writing.h"

#include <ctype.h>

enum {
    DEPTH_LIMIT = 100
};

static const char *tightness(char letter)
{
    static const char ORDER[] = "fspa";
    return strchr(ORDER, tolower(letter));
}

static void write_form(Buffer *text, Writer writer, TypeForm form, char needed, uint32_t depth)
{
    bool encloses = tightness(*form.text) < tightness(needed);
    buffer_add(text, encloses ? "(" : "");
    for (const char *at = form.text + 1; *at != '\0' && text->count <= TYPE_TEXT_LIMIT; at++) {
        if (isalpha(*at) && (at[1] == '0' || at[1] == '1')) {
            TypeForm part = depth < DEPTH_LIMIT
                                ? writer.form_of(writer.context, form.parts[at[1] - '0'],
                                                 form.dual && islower(*at))
                                : (TypeForm){.text = "a_"};
            write_form(text, writer, part, *at++, depth + 1);
        } else if (*at == '%') {
            buffer_add(text, form.name);
        } else {
            array_push(text, *at);
        }
    }
    buffer_add(text, encloses ? ")" : "");
}

void write_type(Buffer *text, Writer writer, uint32_t type)
{
    write_form(text, writer, writer.form_of(writer.context, (Piece){type, 0}, false), 'f', 0);
}
