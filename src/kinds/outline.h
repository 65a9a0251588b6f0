/* What the later stages know about a file in place of its syntax tree: its declarations, the
 * sites where a kind stands or may stand, and how its author spells annotations. */
#ifndef KINDS_OUTLINE_H
#define KINDS_OUTLINE_H

#include "base/source.h"
#include "kinds/lattice.h"

/* Constant, name in reports, row of the statistics, and role. The first five are the paper's. */
#define CATEGORIES(X)                                        \
    X(DATA, "data", "Datatypes", DECLARATION)                \
    X(TYPE, "type", "Type abbreviations", DECLARATION)       \
    X(FORALL, "forall", "Universal types", BINDER)           \
    X(REC, "rec", "Explicit recursive types", DECLARATION)   \
    X(LAMBDA, "lambda", "Type abstractions", BINDER)         \
    X(PARAMETER, "parameter", "Parameters of types", BINDER) \
    X(OPERATOR, "operator", "Type operators", BINDER)        \
    X(EXISTS, "exists", "Existential types", OFFER)          \
    X(SEND, "send", "Types sent", OFFER)                     \
    X(RECEIVE, "receive", "Types received", ACCEPTANCE)      \
    X(PATTERN, "pattern", "Types unpacked", PATTERN)

/* What a site's kind is for, which decides the best one. */
typedef enum {
    ROLE_BINDER,      /* demands something of callers: the greatest, even if one is written */
    ROLE_DECLARATION, /* promises something: the least */
    ROLE_OFFER,       /* the least multiplicity and the greatest prekind */
    ROLE_ACCEPTANCE,  /* the greatest, but a written one is part of a protocol, and stays */
    ROLE_PATTERN,     /* the least, which is that of the binder that it opens */
} Role;

typedef enum {
#define X(constant, name, title, role) CATEGORY_##constant,
    CATEGORIES(X)
#undef X
    CATEGORY_COUNT,
    PAPER_CATEGORY_COUNT = CATEGORY_PARAMETER
} Category;

typedef enum {
    SITE_WRITTEN,
    SITE_OMITTED,
    SITE_IMPLICIT, /* a free variable of a signature: even its `forall` is missing */
} SiteState;

/* A kind that is more than one of the six has further sites, which no outline lists. See
 * kinds/shapes.h. */
typedef enum {
    PART_WHOLE,
    PART_DOMAIN,
    PART_LINEARITY
} KindPart;

/* Why a site is left as it is, whatever a run may do. */
#define STAYS(X)                                                                                   \
    X(PRIMITIVE, "the signature has no body, so its kinds stay as they are")                       \
    X(UNALIGNED, "it is in a type that could not be lined up with another, so it stays as it is")  \
    X(AT_ODDS, "it is tied to a binder of another kind, so it stays as it is")                     \
    X(UNSERVED,                                                                                    \
      "no one kind is sure to hold for every release, name and omitted kind that depends on it")   \
    X(EXOTIC, "it is decided by a written kind with an arrow or a multiplicity variable")          \
    X(WITH_OTHERS, "it would be annotated together with a site that is left alone")                \
    X(STUB, "its definition is 'undefined', so its kinds stay as they are")                        \
    X(OVER_APPLIED, "the compiler may compare this application only with one that is spelt alike") \
    X(LAYOUT, "new text here would shift the block that begins later on this line")                \
    X(ELSEWHERE, "its kind signature is in another file")                                          \
    X(LOCAL, "it is free in a local signature, where the compiler chooses its kind")               \
    X(OPENED, "a pattern in another file binds it, and gives it its kind")                         \
    X(UNTYPED, "a type in this program could not be worked out, so all of its kinds stay")         \
    X(ENTANGLED, "an edit here could upset the compiler's choice of the kinds that stay omitted")  \
    X(FIELD, "the compiler refuses the kind * for a datatype while a type in its fields has none") \
    X(IN_PRELUDE, "it is in the Prelude, which this run is not asked about")                       \
    X(RELIED_ON, "a recursive type without a kind is C only as long as this has none either")

typedef enum {
    MAY_MOVE,
#define X(constant, reason) STAYS_##constant,
    STAYS(X)
#undef X
} Stay;

/* Each in words, by Stay. */
extern const char *const STAY_REASONS[];

typedef struct Outline Outline;

typedef struct {
    const Outline *outline;
    uint32_t declaration;
    uint32_t name_start, name_end; /* if implicit, the variable's first occurrence */
    uint32_t at, end;              /* the written kind, or what new text replaces */
    uint8_t category;              /* a Category */
    uint8_t state;                 /* a SiteState */
    uint8_t stay;                  /* a Stay */
    Kind written;
    uint8_t part; /* a KindPart */
    bool exotic;  /* what is written is not one of the six kinds, so `written` means nothing */
    bool joined;  /* one new annotation lists it after the site before */
    bool repeats; /* an earlier site has the very same text for its kind */
} Site;

/* One top-level item: a type, a datatype, a signature or a clause. */
typedef struct {
    uint32_t start, end;
    uint32_t name_start, name_end;
    uint32_t first_site;
    uint32_t leader; /* its signature, if the file has one; otherwise the item itself */
    bool is_closed;  /* a signature that is known to have no free variable of any sort */
    bool kept;       /* it carries the keep comment */
} Declaration;

/* A name that has no kind, but that a new annotation of a declaration's free variables must list.
 */
typedef struct {
    uint32_t declaration, start, end;
} Companion;

typedef struct {
    const char *binder_colon;      /* between a variable and its kind */
    const char *declaration_colon; /* between a declared name and its kind */
    const char *forall;            /* with the space that follows it, if any */
} Habits;

/* How a new annotation is set into the text. */
typedef struct {
    uint32_t lead; /* its bytes before the text that it keeps, or before its line break */
    bool is_line;  /* it is a line of its own, above its declaration */
} Placing;

/* Fills an empty buffer with the new text for one written site, or for the unwritten ones of a
 * group. Each site has the spelling of its new kind, or NULL if it stays as it is. */
typedef Placing Speller(Buffer *text, const Site *sites, const char *const *kinds, uint32_t count);

typedef struct Model Model; /* see compilers/model.h */

/* How one release of a language treats kinds. */
typedef struct {
    const char *name;     /* such as "3.2" */
    char closing;         /* the letter of its lowest prekind */
    Level lowest_prekind; /* that it has */

    /* A name has its declared kind at every use, whatever its body is. A result and its parameters
     * then pull against each other, and one signature gives the kinds of them all. */
    bool opaque_names;

    const Model *model; /* of how its compiler infers omitted kinds; NULL if it reads them as *T */
} Release;

struct Outline {
    Source *source;
    Array(Declaration) declarations;
    Array(Site) sites; /* in the order in which a fully annotated file lists them */
    Array(Companion) companions;
    Habits habits;
    Speller *spell;
    const Release *release;
};

const char *category_name(Category category);

Role site_role(const Site *site);

static inline bool site_is_binder(const Site *site)
{
    return site_role(site) == ROLE_BINDER;
}

/* A kind as the site's language spells it. */
static inline const char *site_spelling(const Site *site, Kind kind)
{
    return kind_spelling(kind, site->outline->release->closing);
}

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

/* The sites that one new annotation lists, this one among them. Returns the first. */
const Site *site_group(const Site *site, uint32_t *count);

/* The index of the declaration that holds an offset. */
uint32_t outline_declaration_at(const Outline *outline, uint32_t offset);

/* The index of the first site of the name that begins at an offset of that declaration. */
uint32_t outline_site_at(const Outline *outline, uint32_t declaration, uint32_t offset);

/* One past the last site of a declaration. */
uint32_t outline_sites_end(const Outline *outline, uint32_t declaration);

/* How many of its sites, the first ones, are free variables. */
uint32_t outline_free_variables(const Outline *outline, uint32_t declaration);

void outline_free(Outline *outline);

#endif
