#include "git/objects.h"

#include "git/failure.h"

#include <errno.h>

static int add_id(const git_oid *id, void *payload)
{
    ObjectIds *ids = payload;
    array_push(ids, *id);
    return 0;
}

bool objects_parents(const Repository *repository, ObjectIds *parents)
{
    if (git_repository_head_unborn(repository->handle) == 1) {
        return true;
    }
    git_oid head;
    if (git_reference_name_to_id(&head, repository->handle, "HEAD") != 0) {
        return false;
    }
    array_push(parents, head);
    int error = git_repository_mergehead_foreach(repository->handle, add_id, parents);
    return error == 0 || error == GIT_ENOTFOUND;
}

bool objects_tree_of(const Repository *repository, const git_oid *commit, git_tree **tree)
{
    git_object *object = NULL;
    git_object *peeled = NULL;
    bool found = git_object_lookup(&object, repository->handle, commit, GIT_OBJECT_ANY) == 0;
    *tree = NULL;
    if (found && git_object_type(object) == GIT_OBJECT_COMMIT) {
        /* Peeling would hide that the tree is missing behind a complaint about types. */
        found = git_commit_tree(tree, (git_commit *)object) == 0;
    } else if (found) {
        found = git_object_peel(&peeled, object, GIT_OBJECT_TREE) == 0;
        *tree = (git_tree *)peeled;
    }
    git_object_free(object);
    return found;
}

/* A missing subtree has the same code as a path that is not there, but another class. */
Lookup objects_find(const git_tree *tree, const char *rooted, git_oid *id)
{
    git_tree_entry *entry = NULL;
    int error = git_tree_entry_bypath(&entry, tree, rooted);
    if (error != 0) {
        return error == GIT_ENOTFOUND && git_error_last()->klass == GIT_ERROR_TREE ? LOOKUP_ABSENT
                                                                                   : LOOKUP_FAILED;
    }
    *id = *git_tree_entry_id(entry);
    git_tree_entry_free(entry);
    return LOOKUP_FOUND;
}

int objects_read(const Repository *repository, const git_oid *id, Buffer *bytes)
{
    git_blob *blob = NULL;
    if (git_blob_lookup(&blob, repository->handle, id) != 0) {
        return ENOMSG;
    }
    bool fits = git_blob_rawsize(blob) <= SOURCE_LIMIT;
    buffer_append(bytes, git_blob_rawcontent(blob), fits ? (size_t)git_blob_rawsize(blob) : 0);
    git_blob_free(blob);
    return fits ? 0 : EFBIG;
}

static bool is_partial(const GitConfig *config)
{
    array_each (at, config) {
        const char *key = config->items[at].key;
        if (strcmp(key, "extensions.partialclone") == 0 ||
            (has_prefix(key, "remote.") && strcmp(strrchr(key, '.'), ".promisor") == 0)) {
            return true;
        }
    }
    return false;
}

const char *objects_failure(Arena *arena, const Repository *repository)
{
    bool lacks_object = git_error_last() != NULL && git_error_last()->klass == GIT_ERROR_ODB;
    const char *reason = arena_string(arena, git_last_failure());
    if (lacks_object && is_partial(&repository->config)) {
        return arena_format(arena, "%s; this is a partial clone, and only git can fetch the rest",
                            reason);
    }
    return git_repository_is_shallow(repository->handle) == 1
               ? arena_format(arena,
                              "%s; this clone is shallow, so it may need 'git fetch "
                              "--unshallow'",
                              reason)
               : reason;
}
