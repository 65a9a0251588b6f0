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
    uint32_t count = names->slot_count == 0 ? FIRST_SLOT_COUNT : names->slot_count * 2;
    NameSlot *slots = memory_zeroed(count, sizeof *slots);
    for (uint32_t old = 0; old < names->slot_count; old++) {
        uint32_t slot = names->slots[old].hash & (count - 1);
        if (names->slots[old].name != 0) {
            while (slots[slot].name != 0) {
                slot = (slot + 1) & (count - 1);
            }
            slots[slot] = names->slots[old];
        }
    }
    free(names->slots);
    names->slots = slots;
    names->slot_count = count;
}

/* Names are short, and for those a loop is quicker than a call to memcmp. */
static bool spells(const Spelling *spelling, const char *text, size_t length)
{
    size_t same = 0;
    while (same < length && same < spelling->length && spelling->text[same] == text[same]) {
        same++;
    }
    return same == length && same == spelling->length;
}

/* The slot that holds the string, or the free one where it belongs. */
static inline NameSlot *slot_for(const Names *names, const char *text, size_t length, uint32_t hash)
{
    for (uint32_t at = hash;; at++) {
        NameSlot *slot = &names->slots[at & (names->slot_count - 1)];
        if (slot->name == 0 ||
            (slot->hash == hash && spells(&names->spellings.items[slot->name - 1], text, length))) {
            return slot;
        }
    }
}

Name names_intern(Names *names, const char *text, size_t length)
{
    if (names->spellings.count >= names->slot_count / 2) {
        grow_slots(names);
    }
    uint32_t hash = hash_text(text, length);
    NameSlot *slot = slot_for(names, text, length, hash);
    if (slot->name == 0) {
        array_push(&names->spellings,
                   (Spelling){arena_copy(&names->arena, text, length), (uint32_t)length});
        *slot = (NameSlot){hash, names->spellings.count};
    }
    return slot->name - 1;
}

bool names_add(Names *names, const void *bytes, size_t length)
{
    uint32_t known = names->spellings.count;
    return names_intern(names, bytes, length) == known;
}

bool names_find(const Names *names, const char *text, size_t length, Name *name)
{
    uint32_t found =
        names->slot_count > 0 ? slot_for(names, text, length, hash_text(text, length))->name : 0;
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
