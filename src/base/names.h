/* Interning: each distinct string gets a small number, counted from 0 in order of arrival.
 * Tables indexed by that number then stand in for hash maps. A zeroed table is empty. */
#ifndef BASE_NAMES_H
#define BASE_NAMES_H

#include "base/arena.h"
#include "base/array.h"

#include <stdbool.h>

typedef uint32_t Name;

typedef struct {
    const char *text;
    uint32_t length;
} Spelling;

/* The hash is here so that a probe that misses touches no other memory. */
typedef struct {
    uint32_t hash;
    uint32_t name; /* plus one; 0 in a free slot */
} NameSlot;

typedef struct {
    Array(Spelling) spellings;
    NameSlot *slots; /* open addressing */
    uint32_t slot_count;
    Arena arena;
} Names;

Name names_intern(Names *names, const char *text, size_t length);

/* Interns some bytes, and says whether they were new. This makes a set of a table. */
bool names_add(Names *names, const void *bytes, size_t length);

/* Looks a string up without adding it. */
bool names_find(const Names *names, const char *text, size_t length, Name *name);

void names_free(Names *names);

static inline const char *names_text(const Names *names, Name name)
{
    return names->spellings.items[name].text;
}

static inline uint32_t names_length(const Names *names, Name name)
{
    return names->spellings.items[name].length;
}

#endif
