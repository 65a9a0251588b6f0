/* What the later stages know about a file in place of its syntax tree: its declarations, the
 * sites where a kind stands or may stand, and how its author spells annotations. */
#ifndef KINDS_OUTLINE_H
#define KINDS_OUTLINE_H

#include "base/source.h"
#include "kinds/lattice.h"

/* The paper's five categories: constant, name in reports, row of the paper's Table 1. */
#define CATEGORIES(X)                         \
    X(DATA, "data", "Datatypes")              \
    X(TYPE, "type", "Type abbreviations")     \
    X(FORALL, "forall", "Universal types")    \
    X(REC, "rec", "Explicit recursive types") \
    X(LAMBDA, "lambda", "Type abstractions")

typedef enum {
#define X(constant, name, title) CATEGORY_##constant,
    CATEGORIES(X)
#undef X
    CATEGORY_COUNT
} Category;

typedef enum {
    SITE_WRITTEN,
    SITE_OMITTED,
    SITE_IMPLICIT, /* a free variable of a signature: even its `forall` is missing */
} SiteState;

typedef struct Outline Outline;

typedef struct {
    const Outline *outline;
    uint32_t declaration;
    uint32_t name_start, name_end; /* if implicit, the variable's first occurrence */
    uint32_t at;                   /* where the kind is, or where new text goes */
    uint8_t category;              /* a Category */
    uint8_t state;                 /* a SiteState */
    Kind written;
} Site;

/* One top-level item: a type, a datatype, a signature or a clause. */
typedef struct {
    uint32_t start, end;
    uint32_t name_start, name_end;
    uint32_t first_site;
    uint32_t leader; /* a clause's signature, if the file has it; otherwise the item itself */
    bool kept;       /* it carries the keep comment */
} Declaration;

typedef struct {
    const char *binder_colon;      /* between a variable and its kind */
    const char *declaration_colon; /* between a declared name and its kind */
    const char *forall;            /* with the space that follows it, if any */
} Habits;

/* Appends the new text for consecutive sites that get their kinds in one edit. Each has the
 * spelling of its kind, or NULL if it is to stay without one. */
typedef void Speller(Buffer *text, const Site *sites, const char *const *kinds, uint32_t count);

struct Outline {
    Source *source;
    Array(Declaration) declarations;
    Array(Site) sites; /* in the order in which a fully annotated file lists them */
    Habits habits;
    Speller *spell;
    const char *release;  /* of the language, such as "3.2" */
    bool infers_omitted;  /* otherwise the compiler reads an omitted kind as *T */
    Level lowest_prekind; /* that the release has */
};

const char *category_name(Category category);

/* Binders demand something of callers; the other sites, declarations, promise something. */
bool site_is_binder(const Site *site);

/* Whether the site is at the name of a `type` or a `data`, not at a variable. */
bool site_names_a_type(const Site *site);

Span site_name(const Site *site);

/* The written kind, or else the name. */
Span site_place(const Site *site);

/* Whether the text fixes a kind: written, or *T by default. If so, `kind` gets it. */
bool site_stated_kind(const Site *site, Kind *kind);

/* The name of the declaration that the site is in. */
Span site_owner(const Site *site);

/* Appends "'a' in 'f'", or just "'T'" for a declared name. */
void site_describe(Buffer *buffer, const Site *site);

/* One past the last site of a declaration. */
uint32_t outline_sites_end(const Outline *outline, uint32_t declaration);

/* How many of its sites, the first ones, are free variables. */
uint32_t outline_free_variables(const Outline *outline, uint32_t declaration);

void outline_free(Outline *outline);

#endif
