#include "project/walk.h"

#include "project/path.h"

#include <assert.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>

typedef enum {
    ENTRY_FOLDER,
    ENTRY_FILE,
    ENTRY_LINK,
    ENTRY_OTHER
} EntryType;

static EntryType entry_type(DIR *folder, const struct dirent *entry)
{
#ifdef HAVE_STRUCT_DIRENT_D_TYPE
    if (entry->d_type != DT_UNKNOWN) {
        return entry->d_type == DT_DIR   ? ENTRY_FOLDER
               : entry->d_type == DT_REG ? ENTRY_FILE
               : entry->d_type == DT_LNK ? ENTRY_LINK
                                         : ENTRY_OTHER;
    }
#endif
    struct stat status;
    if (fstatat(dirfd(folder), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) != 0) {
        return ENTRY_OTHER;
    }
    return S_ISDIR(status.st_mode)   ? ENTRY_FOLDER
           : S_ISREG(status.st_mode) ? ENTRY_FILE
           : S_ISLNK(status.st_mode) ? ENTRY_LINK
                                     : ENTRY_OTHER;
}

typedef struct {
    Strings folders; /* level by level */
    uint32_t level, entries;
} Progress;

static bool is_passed_over(const Walk *walk, uint32_t level, const char *name)
{
    return strcmp(name, ".") == 0 || strcmp(name, "..") == 0 || strcmp(name, ".git") == 0 ||
           (walk->levels != 0 && (level == walk->levels || *name == '.'));
}

/* Returns 0 or an errno value. */
static int list_folder(const Walk *walk, const char *path, Progress *progress, Strings *found)
{
    DIR *folder = opendir(path);
    if (folder == NULL) {
        return errno;
    }
    const struct dirent *entry = NULL;
    while (errno = 0, (entry = readdir(folder)) != NULL) {
        EntryType type = entry_type(folder, entry);
        bool is_wanted = type == ENTRY_FOLDER
                             ? !is_passed_over(walk, progress->level, entry->d_name)
                             : type == ENTRY_FILE && path_is_source(entry->d_name);
        bool is_other = walk->others != NULL && (type == ENTRY_FILE || type == ENTRY_LINK);
        const char *inside =
            is_wanted || is_other ? path_join(walk->arena, path, entry->d_name) : NULL;
        if (is_wanted &&
            (walk->admits == NULL || walk->admits(walk->context, inside, type == ENTRY_FOLDER))) {
            Strings *list = type == ENTRY_FOLDER ? &progress->folders : found;
            array_push(list, inside);
        } else if (is_other) {
            array_push(walk->others, inside);
        }
        progress->entries++;
    }
    int error = errno;
    closedir(folder);
    return error;
}

void walk_folder(const Walk *walk, const char *folder, Strings *found)
{
    Progress progress = {0};
    array_push(&progress.folders, folder);
    for (uint32_t at = 0, level_end = 0;
         at < progress.folders.count &&
         (walk->entry_limit == 0 || progress.entries < walk->entry_limit);
         at++) {
        if (at == level_end) {
            progress.level++;
            level_end = progress.folders.count;
        }
        const char *next = progress.folders.items[at];
        if (walk->entered != NULL) {
            array_push(walk->entered, at == 0 ? arena_string(walk->arena, next) : next);
        }
        int error = list_folder(walk, next, &progress, found);
        if (error != 0 && walk->errors != NULL) {
            diagnose_path(walk->errors, SEVERITY_ERROR, next, "cannot read this folder: %s",
                          strerror(error));
        }
    }
    array_free(&progress.folders);
}

void walk_outskirts(Walk walk, const char *folder)
{
    enum {
        ENTRY_LIMIT = 2000
    };
    assert(walk.others != NULL);
    walk.entry_limit = ENTRY_LIMIT;
    walk_folder(&walk, folder, walk.others);
}
