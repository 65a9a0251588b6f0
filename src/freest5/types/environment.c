#include "freest5/types/environment.h"

void bindings_free(Bindings *bindings)
{
    array_each (at, &bindings->entries) {
        bindings->lexicon->notes.items[bindings->entries.items[at].name] = 0;
    }
    array_free(&bindings->entries);
    array_free(&bindings->trail);
}

static uint32_t entry_of(Bindings *bindings, Name name)
{
    uint32_t *note = &bindings->lexicon->notes.items[name];
    if (*note == 0) {
        array_push(&bindings->entries, (Meanings){.name = name});
        *note = bindings->entries.count;
    }
    return *note - 1;
}

void bind_name(Bindings *bindings, Space space, Name name, uint32_t meaning)
{
    uint32_t entry = entry_of(bindings, name);
    uint32_t *slot = &bindings->entries.items[entry].in[space];
    array_push(&bindings->trail, (Hiding){entry, *slot, space});
    *slot = meaning;
}

void bindings_unwind(Bindings *bindings, uint32_t length)
{
    while (bindings->trail.count > length) {
        Hiding hiding = array_pop(&bindings->trail);
        bindings->entries.items[hiding.entry].in[hiding.space] = hiding.hidden;
    }
}
