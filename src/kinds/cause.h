/* Why a constraint holds. */
#ifndef KINDS_CAUSE_H
#define KINDS_CAUSE_H

#include <stdbool.h>

/* How a constraint `lower <: upper` acts. */
typedef enum {
    FORCE_REQUIRED, /* it must hold */
    FORCE_HOLD,     /* it keeps `lower` down where that is possible, and is never a conflict */
    FORCE_ADVICE,   /* it lifts a declaration on the upper side, if the program allows that */
} Force;

/* Each cause has: its constant, its force, the paper's rule or our addition, how it reads as a
 * step of an explanation, and how it reads where it breaks.
 *
 * In the sentences, %t is the source text, %u and %l are the sites on the upper and the lower
 * side, %r is the older of their releases, and %a is the adjective for a type that is too high,
 * such as "linear". */
#define CAUSES(X)                                                                                  \
    X(UNUSED, REQUIRED, "Weaken", "%t is never used, so its value is dropped",                     \
      "%t has a linear type, but is never used")                                                   \
    X(WILDCARD, REQUIRED, "Weaken", "this '_' drops a value", "this '_' drops a linear value")     \
    X(DISCARDED, REQUIRED, "Weaken", "the value of %t is dropped by the ';' after it",             \
      "the ';' after %t drops a linear value")                                                     \
    X(ONE_PATH, REQUIRED, "Branch", "%t is used on this path, but dropped on another",             \
      "%t has a linear type, but is used on some paths only")                                      \
    X(COPIED, REQUIRED, "Merge", "%t is used a second time, so its value is copied",               \
      "%t has a linear type, but is used a second time")                                           \
    X(CAPTURED, REQUIRED, "Closure",                                                               \
      "%t is captured by an unrestricted function ('->'), which may run many times",               \
      "%t has a linear type, but is captured by an unrestricted function")                         \
    X(SPENT, REQUIRED, "Merge", "%t is used after its value was matched against a constructor",    \
      "%t has a linear type, but matching another clause's constructor has used it up")            \
    X(HIDDEN_FIELD, REQUIRED, "Weaken", "%t stands for a constructor, and drops its fields",       \
      "%t stands for a constructor with a linear field, and drops that field")                     \
    X(RECURSIVE, REQUIRED, "Top-Level", "%t is used in its own definition",                        \
      "%t has a linear type, but is used in its own definition")                                   \
    X(MAIN, REQUIRED, "Top-Level", "%t must have an unrestricted type",                            \
      "%t may not have a linear type")                                                             \
    X(PARTIAL, REQUIRED, "Constructor",                                                            \
      "%t holds some fields, and is used as an unrestricted function",                             \
      "%t holds a linear field, but is used as an unrestricted function")                          \
    X(LINEAR_PARTIAL, REQUIRED, "Constructor",                                                     \
      "%t must be linear after some fields, to have the type expected",                            \
      "%t is expected to turn linear ('1->'), which needs a linear field")                         \
    X(SEQUENCE, REQUIRED, "CG-Seq", "%t stands beside a ';', which needs a session",               \
      "%t stands beside a ';', but is not a session type")                                         \
    X(BRANCH, REQUIRED, "CG-Ch", "%t is a branch of a choice, which needs a session",              \
      "%t is a branch of a choice, but is not a session type")                                     \
    X(DUAL, REQUIRED, "Dual", "%t is under 'dualof', which needs a session",                       \
      "%t is under 'dualof', but is not a session type")                                           \
    X(ARGUMENT, REQUIRED, "Inf-TApp", "%t is passed for %u", "%t, which is %a, is passed for %u")  \
    X(COMPOUND_ARGUMENT, REQUIRED, "Inf-TApp", "%t is passed for %u",                              \
      "the %a type %t is passed for %u")                                                           \
    X(FORKED, REQUIRED, "Inf-TApp", "the result of %t is passed for %u",                           \
      "the %a result of %t is passed for %u")                                                      \
    X(DEFINITION, REQUIRED, "CG-Rec", "%t defines %u", "the %a type %t defines %u")                \
    X(DUAL_DEFINITION, REQUIRED, "Dual", "the dual of %u keeps its kind",                          \
      "the dual of %u is %a, but keeps its kind")                                                  \
    X(FIELD, REQUIRED, "CG-Rcd", "%t is a field of %u", "the %a type %t is a field of %u")         \
    X(DATATYPE, REQUIRED, "CG-Rcd", "%u is a datatype, so it is not a session",                    \
      "%u is a datatype, and no datatype is a session")                                            \
    X(TIE, REQUIRED, "Tie", "the type of %t ties %l to %u", "the type of %t ties %l to %u")        \
    X(TWIN, REQUIRED, "Twin", "one kind for %t must suit each name of its signature",              \
      "one kind for %t must suit each name of its signature")                                      \
    X(RELEASE, REQUIRED, "Twin", "its kind must suit FreeST %r too",                               \
      "the kind of %t must suit FreeST %r too")                                                    \
    X(ENCLOSED, REQUIRED, "Closure", "%t is captured by a function that may run many times",       \
      "%t is linear, but is captured by a function that may run many times")                       \
    X(GUARDED, REQUIRED, "Guard", "%t is used in a guard, which may be followed by another",       \
      "%t has a linear type, but is used in a guard")                                              \
    X(ALIASED, REQUIRED, "Merge", "%t names a value and takes it apart, so it copies it",          \
      "%t names a linear value and takes it apart too")                                            \
    X(LEFT_OUT, REQUIRED, "Weaken", "%t leaves out a part of its value, and so drops it",          \
      "%t leaves out a linear part of its value")                                                  \
    X(MUTUAL, REQUIRED, "Mutual", "%t is in a 'mutual' block, so it must be unrestricted",         \
      "%t has a linear type, but is in a 'mutual' block")                                          \
    X(DUALISED, REQUIRED, "Dual", "%t is under 'Dual', which needs a session",                     \
      "%t is under 'Dual', but is not a session type")                                             \
    X(CONTINUATION, REQUIRED, "CG-Seq", "%t follows a type in a message, so it must be a session", \
      "%t follows a type in a message, but is not a session type")                                 \
    X(CHANNEL, REQUIRED, "Channel",                                                                \
      "%t is given to 'channel', which needs a session that closes or never ends",                 \
      "%t is given to 'channel', but is not a session that closes or never ends")                  \
    X(GIVEN, REQUIRED, "Inf-TApp", "%t is given for %u", "%t, which is %a, is given for %u")       \
    X(INSTANTIATED, REQUIRED, "Quick-Look", "%t passes its type for %u",                           \
      "%t passes a %a type for %u")                                                                \
    X(UNPACKED, REQUIRED, "Unpack", "%t opens %l, so it must be as wide",                          \
      "%t is narrower than %l, which it opens")                                                    \
    X(REBOUND, REQUIRED, "Tie", "%t stands for %u", "%t is %a, but stands for %u")                 \
    X(SHARED, REQUIRED, "Shared", "%t is the kind of both %l and %u",                              \
      "%t is the kind of both %l and %u")                                                          \
    X(LINEARITY, REQUIRED, "Closure", "%u must allow that, whatever the multiplicities are",       \
      "%u must allow that, whatever the multiplicities are")                                       \
    X(LISTED, REQUIRED, "List", "%t is the element of an ordinary list, which may be copied",      \
      "%t makes an ordinary list of a linear type; a linear list is written [a]'")                 \
    X(ELEMENT, HOLD, "List",                                                                       \
      "%t is the element of a list, which later releases keep unrestricted", "")                   \
    X(UNREACHED, HOLD, "Branch", "%t would limit it, if its clause were ever reached", "")         \
    X(REMATCHED, HOLD, "Branch", "%t is in clauses too tangled to tell which fields it drops", "") \
    X(UNUSED_EXPORT, HOLD, "Top-Level",                                                            \
      "%t is not used here, and a linear value would have to be", "")                              \
    X(DECLARED_USE, HOLD, "Greatest", "%t is taken at its declared kind wherever it is used", "")  \
    X(CONSTRUCTOR, HOLD, "Constructor", "a linear kind would change the type of %t", "")           \
    X(EXACT, ADVICE, "Exact",                                                                      \
      "%t defines %u, and has a path that neither closes nor goes on for ever", "")                \
    X(VACUOUS, ADVICE, "Exact", "%t defines %u", "")

typedef enum {
#define X(constant, force, rule, step, broken) CAUSE_##constant,
    CAUSES(X)
#undef X
    CAUSE_COUNT
} Cause;

typedef struct {
    Force force;
    const char *rule, *step, *broken;
} CauseFacts;

extern const CauseFacts CAUSE_FACTS[CAUSE_COUNT];

#endif
