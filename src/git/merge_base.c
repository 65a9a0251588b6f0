/* libgit2 1.5 fails at the edge of a shallow clone, even when the answer lies inside it. Such a
 * history is short, so there it is walked whole. */
#include "base/names.h"
#include "git/objects.h"

enum {
    FROM_FIRST = 1,
    FROM_OTHERS = 2,
    FROM_BOTH = FROM_FIRST | FROM_OTHERS,
    BELOW_COMMON = 4
};

typedef struct {
    git_commit *commit; /* NULL beyond the edge */
    unsigned marks;
} Ancestor;

typedef struct {
    git_repository *handle;
    Names ids;
    Array(Ancestor) ancestors; /* by the Name of their id */
} Ancestry;

static Ancestor *ancestor_of(Ancestry *ancestry, const git_oid *id)
{
    Name name = names_intern(&ancestry->ids, (const char *)id->id, sizeof id->id);
    if (name == ancestry->ancestors.count) {
        git_commit *commit = NULL;
        git_commit_lookup(&commit, ancestry->handle, id);
        array_push(&ancestry->ancestors, (Ancestor){commit, 0});
    }
    return &ancestry->ancestors.items[name];
}

static unsigned parent_count(const git_commit *commit)
{
    return commit != NULL ? git_commit_parentcount(commit) : 0;
}

static void mark_ancestors(Ancestry *ancestry, git_oid start, unsigned mark)
{
    ObjectIds waiting = {0};
    array_push(&waiting, start);
    while (waiting.count > 0) {
        Ancestor *next = ancestor_of(ancestry, &array_pop(&waiting));
        for (unsigned at = 0; !(next->marks & mark) && at < parent_count(next->commit); at++) {
            array_push(&waiting, *git_commit_parent_id(next->commit, at));
        }
        next->marks |= mark;
    }
    array_free(&waiting);
}

/* The newest common ancestor that is not the parent of another. */
static const git_commit *best_common(Ancestry *ancestry)
{
    array_each (next, &ancestry->ancestors) {
        Ancestor child = ancestry->ancestors.items[next];
        bool is_common = (child.marks & FROM_BOTH) == FROM_BOTH;
        for (unsigned at = 0; is_common && at < parent_count(child.commit); at++) {
            ancestor_of(ancestry, git_commit_parent_id(child.commit, at))->marks |= BELOW_COMMON;
        }
    }
    const git_commit *best = NULL;
    array_each (next, &ancestry->ancestors) {
        Ancestor candidate = ancestry->ancestors.items[next];
        if (candidate.marks == FROM_BOTH && candidate.commit != NULL &&
            (best == NULL || git_commit_time(candidate.commit) > git_commit_time(best))) {
            best = candidate.commit;
        }
    }
    return best;
}

static Lookup find_in_shallow_clone(git_repository *handle, const ObjectIds *commits, git_oid *base)
{
    Ancestry ancestry = {.handle = handle};
    array_each (at, commits) {
        mark_ancestors(&ancestry, commits->items[at], at == 0 ? FROM_FIRST : FROM_OTHERS);
    }
    const git_commit *best = best_common(&ancestry);
    Lookup lookup = best != NULL ? LOOKUP_FOUND : LOOKUP_ABSENT;
    if (best != NULL) {
        *base = *git_commit_id(best);
    }
    array_each (at, &ancestry.ancestors) {
        git_commit_free(ancestry.ancestors.items[at].commit);
    }
    array_free(&ancestry.ancestors);
    names_free(&ancestry.ids);
    return lookup;
}

Lookup merge_base_find(const Repository *repository, const ObjectIds *commits, git_oid *base)
{
    if (git_repository_is_shallow(repository->handle) == 1) {
        return find_in_shallow_clone(repository->handle, commits, base);
    }
    int error = git_merge_base_many(base, repository->handle, commits->count, commits->items);
    if (error == 0) {
        return LOOKUP_FOUND;
    }
    return error == GIT_ENOTFOUND && git_error_last()->klass == GIT_ERROR_MERGE ? LOOKUP_ABSENT
                                                                                : LOOKUP_FAILED;
}
