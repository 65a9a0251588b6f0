#include "frontend/usage.h"

void usage_reset(Usage *usage)
{
    usage->closure = (Closure){0};
    usage->tallies.count = usage->trail.count = 0;
    array_extend(&usage->tallies, 1);
}

void usage_free(Usage *usage)
{
    array_free(&usage->tallies);
    array_free(&usage->trail);
    array_free(&usage->limits);
}

void usage_forget(Usage *usage, uint32_t first, uint32_t trail_length)
{
    uint32_t kept = trail_length;
    for (uint32_t at = kept; at < usage->trail.count; at++) {
        if (usage->trail.items[at] < first) {
            usage->trail.items[kept++] = usage->trail.items[at];
        }
    }
    usage->trail.count = kept;
    usage->tallies.count = first;
}

void usage_settle(Usage *usage, uint32_t variable, Cause cause, Span span, uint32_t related)
{
    Tally *tally = &usage->tallies.items[variable];
    if (tally->unsolved != 0) {
        array_push(&usage->limits, (Limit){tally->unsolved, 0, span, related, cause});
    } else {
        constraints_require(usage->system, tally->multiplicity, TERM_UNRESTRICTED, cause, span)
            ->related = related;
    }
    tally->multiplicity = TERM_UNRESTRICTED;
}

static bool is_older(const Usage *usage, uint32_t variable, uint32_t count)
{
    return variable < count || (count > 0 && usage->tallies.items[variable].outermost);
}

/* Merge; and in place of the paper's isAbs, the rule that an unrestricted function captures only
 * unrestricted values, however deep inside it they are used. */
void usage_count(Usage *usage, uint32_t variable, Span span)
{
    Tally *tally = &usage->tallies.items[variable];
    if (tally->spent) {
        usage_settle(usage, variable, CAUSE_SPENT, span, 0);
    } else if (tally->used && tally->use.source != span.source) {
        usage_settle(usage, variable, CAUSE_COPIED, span, 0);
    } else if (tally->used) {
        /* Arguments may be visited before their function, so this may be the earlier of the two. */
        bool earlier = span.start < tally->use.start;
        usage_settle(usage, variable, CAUSE_COPIED, earlier ? tally->use : span,
                     earlier ? span.start : tally->use.start);
    } else if (is_older(usage, variable, usage->closure.variables)) {
        usage_settle(usage, variable, usage->closure.cause, span, usage->closure.start);
    } else {
        tally->used = true;
        tally->use = span;
        array_push(&usage->trail, variable);
    }
}

Fork usage_fork(const Usage *usage)
{
    return (Fork){usage->tallies.count, usage->trail.count, usage->trail.count, 0};
}

/* A variable that is used on some paths only is dropped on the others. */
void usage_end_branch(Usage *usage, Fork *fork, uint32_t start)
{
    uint32_t kept = fork->start;
    for (uint32_t at = fork->start; at < usage->trail.count; at++) {
        uint32_t variable = usage->trail.items[at];
        Tally *tally = &usage->tallies.items[variable];
        bool was_common = at < fork->common;
        if (usage_is_settled(usage, variable) || !is_older(usage, variable, fork->variables) ||
            (!was_common && !tally->used)) {
            continue;
        }
        if (fork->first_branch == 0 || (was_common && tally->used)) {
            tally->used = false;
            usage->trail.items[kept++] = variable;
        } else {
            usage_settle(usage, variable, CAUSE_ONE_PATH, tally->use,
                         was_common ? start : fork->first_branch - 1);
        }
    }
    fork->common = usage->trail.count = kept;
    fork->first_branch = fork->first_branch != 0 ? fork->first_branch : start + 1;
}

/* One use in each branch is one use. */
void usage_join(Usage *usage, const Fork *fork)
{
    for (uint32_t at = fork->start; at < fork->common; at++) {
        usage->tallies.items[usage->trail.items[at]].used = true;
    }
}
