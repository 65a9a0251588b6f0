/* A system of inequalities between multiplicities, and between prekinds.
 *
 * Each site has one variable in each dimension. The system says nothing of which sites a run may
 * change, so one system can be solved under several assumptions (see kinds/solver.h). */
#ifndef KINDS_CONSTRAINTS_H
#define KINDS_CONSTRAINTS_H

#include "kinds/cause.h"
#include "kinds/outline.h"

/* An index into the system's terms. The constants come first, and operands before their users. */
typedef uint32_t Term;
enum {
    TERM_UNRESTRICTED,
    TERM_LINEAR,
    TERM_ABSORBING,
    TERM_SESSION,
    TERM_TOP,
    TERM_CONSTANTS
};

typedef enum {
    FORM_CONSTANT, /* left: the level */
    FORM_VARIABLE, /* left: the unknown */
    FORM_JOIN,     /* the higher of left and right */
    FORM_MEET,     /* the lower of two session prekinds, or of one and a multiplicity */
    FORM_ALIAS,    /* equal to left; stands for the name declared by unknown `right` */
} Form;

typedef struct {
    uint8_t form;      /* a Form */
    uint8_t dimension; /* a Dimension */
    uint32_t left, right;
} TermNode;

typedef struct {
    Term lower, upper;
    Span span;
    uint32_t related; /* the offset of a second place in that source, or 0 */
    uint8_t cause;    /* a Cause */
} Constraint;

typedef Array(Constraint) ConstraintList;

/* A site, with what inference has found out about it. */
typedef struct {
    const Site *site;
    Term variable;       /* its multiplicity; its prekind is the next term */
    uint32_t speaker;    /* the unknown that a finding at its site is about: itself, or a twin */
    uint32_t shape;      /* if its kind has parts, or it is one; otherwise 0 */
    bool is_proper : 1;  /* it has been used without more arguments than its shape has now */
    bool apart : 1;      /* a free variable of a signature that has twins for its other names */
    uint8_t stay;        /* a Stay */
    bool shareable : 1;  /* a recursive type that *S would turn into a shared channel */
    bool in_session : 1; /* some constraint requires it to be a session */
} Unknown;

/* See kinds/shapes.h. No part is the first unknown, so 0 can mean none. */
typedef struct {
    uint32_t whole;        /* for a part, the unknown of its site */
    uint32_t domain, next; /* its first domain; for a domain, the one after it */
    uint32_t size;         /* how many domains it has, at any depth */
    uint32_t linearity;
    uint32_t choices;      /* a bit for each of `variables` that it may still follow */
    const Span *variables; /* the names of the multiplicities that are bound before it */
} KindShape;

/* Two binders that must have one kind, because the types that hold them must be equal. A program
 * is still sound if what is `given` has a wider kind than was `promised` to its callers. */
typedef struct {
    uint32_t promised, given; /* unknowns */
    Span span;
} Tie;

typedef struct {
    Array(TermNode) terms;
    ConstraintList list;
    Array(Unknown) unknowns;
    Array(KindShape) shapes; /* 0 is empty */
    Array(Tie) ties;
    Arena arena; /* for sites that no outline lists */
} Constraints;

void constraints_init(Constraints *system);
void constraints_free(Constraints *system);

/* Adds an unknown for each site of the outline, in order. Returns the first. */
uint32_t constraints_add_sites(Constraints *system, const Outline *outline);

/* Adds another unknown for each of `count` from `first` on, and returns the first of those. A site
 * has twins where its kind need not be the same everywhere for as long as it is not written. */
uint32_t constraints_add_twins(Constraints *system, uint32_t first, uint32_t count);

/* Adds an unknown for a site that no outline lists. */
uint32_t constraints_add_unlisted(Constraints *system, Site site);

/* A signature without a body shows nothing of what it does, so its kinds stay. `first_unknown` is
 * that of the whole outline. */
void constraints_note_primitive(Constraints *system, uint32_t first_unknown, const Outline *outline,
                                uint32_t declaration);

/* Leaves alone each site that a term is made of. */
void constraints_leave_alone(Constraints *system, Term root);

/* Adds `lower <: upper` unless it holds trivially. Returns it, or NULL if it was not added.
 * `upper` must be a constant, a variable or an alias, unless `lower` is TERM_LINEAR. */
Constraint *constraints_require(Constraints *system, Term lower, Term upper, Cause cause,
                                Span span);

/* Each folds constants and equal operands away. Prekind operands must be sessions. */
Term term_join(Constraints *system, Term left, Term right);
Term term_meet(Constraints *system, Term left, Term right);

/* The multiplicity of what follows a session: `second`, or * if nothing can follow the first. With
 * a multiplicity in place of the prekind, it is the lower of the two. */
Term term_unless_closed(Constraints *system, Term first_prekind, Term second);

/* A new term equal to `value`, so that explanations and bounds can pass through a type's name. */
Term term_alias(Constraints *system, Term value, uint32_t unknown);

static inline bool term_is_constant(Term term)
{
    return term < TERM_CONSTANTS;
}

static inline Term term_constant(Dimension dimension, Level level)
{
    return (Term)(dimension == MULTIPLICITY ? TERM_UNRESTRICTED : TERM_ABSORBING) + level;
}

static inline Term term_variable(const Constraints *system, uint32_t unknown, Dimension dimension)
{
    return system->unknowns.items[unknown].variable + dimension;
}

/* Valid until the next part is added. */
static inline KindShape *unknown_shape(const Constraints *system, uint32_t unknown)
{
    return &system->shapes.items[system->unknowns.items[unknown].shape];
}

/* The unknown that findings are about, for any twin or part of its site's kind. */
static inline uint32_t unknown_owner(const Constraints *system, uint32_t unknown)
{
    const Unknown *it = &system->unknowns.items[unknown];
    return it->shape == 0 ? it->speaker
                          : system->unknowns.items[system->shapes.items[it->shape].whole].speaker;
}

Term term_unaliased(const Constraints *system, Term term);

/* A variable may stand beside many a ';', and the first is reason enough. Returns whether a prekind
 * is not yet known to be a session's, and if so the caller must require that. */
static inline bool constraints_note_session(Constraints *system, Term prekind)
{
    const TermNode *node = &system->terms.items[prekind];
    if (node->form != FORM_VARIABLE) {
        return prekind != TERM_SESSION && prekind != TERM_ABSORBING;
    }
    bool is_new = !system->unknowns.items[node->left].in_session;
    system->unknowns.items[node->left].in_session = true;
    return is_new;
}

/* The site that a variable or an alias stands for, or NULL for any other term. */
const Site *term_site(const Constraints *system, Term term);

#endif
