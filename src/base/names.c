#include "base/names.h"

#include "base/memory.h"

#include <string.h>

enum {
    FIRST_SLOT_COUNT = 64
};

/* FNV-1a, with the high bits folded down because only the low ones choose a slot. */
static uint32_t hash_text(const char *text, size_t length)
{
    uint32_t hash = 2166136261U;
    for (size_t at = 0; at < length; at++) {
        hash = (hash ^ (unsigned char)text[at]) * 16777619U;
    }
    return hash ^ (hash >> 15);
}

static void grow_slots(Names *names)
{
    free(names->slots);
    names->slot_count = names->slot_count == 0 ? FIRST_SLOT_COUNT : names->slot_count * 4;
    names->slots = memory_zeroed(names->slot_count, sizeof *names->slots);
    uint32_t mask = names->slot_count - 1;
    array_each (name, &names->spellings) {
        uint32_t slot = names->spellings.items[name].hash & mask;
        while (names->slots[slot] != 0) {
            slot = (slot + 1) & mask;
        }
        names->slots[slot] = name + 1;
    }
}

/* The slot that holds the string, or the free one where it belongs. */
static inline uint32_t *slot_for(const Names *names, const char *text, size_t length, uint32_t hash)
{
    uint32_t mask = names->slot_count - 1;
    uint32_t slot = hash & mask;
    for (; names->slots[slot] != 0; slot = (slot + 1) & mask) {
        const Spelling *known = &names->spellings.items[names->slots[slot] - 1];
        if (known->hash == hash && known->length == length &&
            memcmp(known->text, text, length) == 0) {
            break;
        }
    }
    return &names->slots[slot];
}

Name names_intern(Names *names, const char *text, size_t length)
{
    if (names->spellings.count >= names->slot_count / 2) {
        grow_slots(names);
    }
    uint32_t hash = hash_text(text, length);
    uint32_t *slot = slot_for(names, text, length, hash);
    if (*slot == 0) {
        array_push(&names->spellings,
                   (Spelling){arena_copy(&names->arena, text, length), (uint32_t)length, hash});
        *slot = names->spellings.count;
    }
    return *slot - 1;
}

bool names_find(const Names *names, const char *text, size_t length, Name *name)
{
    uint32_t found =
        names->slot_count > 0 ? *slot_for(names, text, length, hash_text(text, length)) : 0;
    *name = found - 1;
    return found != 0;
}

void names_free(Names *names)
{
    array_free(&names->spellings);
    free(names->slots);
    arena_free(&names->arena);
    *names = (Names){0};
}
