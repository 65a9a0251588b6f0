/* The kinds that sites stand for. An omitted one takes its shape from its uses. */
#ifndef FREEST5_INFER_SITE_KINDS_H
#define FREEST5_INFER_SITE_KINDS_H

#include "freest5/infer/checker.h"

TypeId kind_of_unknown(Checker *c, uint32_t unknown);

/* The same for a binder, which may follow one of the multiplicity variables in scope. */
TypeId kind_of_binder(Checker *c, uint32_t unknown);

/* Brings a multiplicity variable into scope under a NAME. */
void bind_multiplicity(Checker *c, NodeId name, TypeId variable);

/* The unknown that a proper kind stands for, plus one; or 0 if it is not a site's. */
uint32_t unknown_of_kind(const Checker *c, TypeId kind);

/* That unknown itself, if its site has no written kind; or NULL. */
Unknown *omitted_site(const Checker *c, TypeId kind);

static inline bool is_undecided(const Checker *c, TypeId kind)
{
    return term_at(&c->store, kind)->flavour & UNDECIDED;
}

void decide_proper(Checker *c, TypeId kind);

/* Whether it is an arrow. An omitted kind that is still undecided becomes one. */
bool kind_takes_argument(Checker *c, TypeId kind);

/* Whether it is an arrow, or is undecided but has been seen to take one more argument. */
bool kind_is_known_arrow(const Checker *c, TypeId kind);

/* Whether it is that of a built-in binder of kind 1T, which never changes. */
bool kind_limits_nothing(const Checker *c, TypeId kind);

/* The type stands directly in a tuple, a list, a sequence, a choice, a field or a quantifier. */
TypeId note_operand(Checker *c, TypeId type, FirstUse use);

/* The compiler takes an omitted binder that is first used as a value for a T, though it stands
 * beside a ';'. So a type argument that nothing solves may pass for it, and rightly, since any
 * session would do. But that may hold only for as long as the binder's kind is not written. */
bool is_unsolved_for_unseen_session(Checker *c, TypeId type, TypeId binder);

/* Leaves alone every site that a type or a kind depends on. */
void leave_sites_alone(Checker *c, TypeId root);

#endif
