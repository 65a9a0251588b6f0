#include "project/walk.h"

#include "project/path.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>

typedef enum {
    ENTRY_FOLDER,
    ENTRY_FILE,
    ENTRY_OTHER
} EntryType;

static EntryType entry_type(DIR *folder, const struct dirent *entry)
{
#ifdef HAVE_STRUCT_DIRENT_D_TYPE
    if (entry->d_type != DT_UNKNOWN) {
        return entry->d_type == DT_DIR   ? ENTRY_FOLDER
               : entry->d_type == DT_REG ? ENTRY_FILE
                                         : ENTRY_OTHER;
    }
#endif
    struct stat status;
    if (fstatat(dirfd(folder), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) != 0) {
        return ENTRY_OTHER;
    }
    return S_ISDIR(status.st_mode)   ? ENTRY_FOLDER
           : S_ISREG(status.st_mode) ? ENTRY_FILE
                                     : ENTRY_OTHER;
}

static bool is_passed_over(const char *name)
{
    return strcmp(name, ".") == 0 || strcmp(name, "..") == 0 || strcmp(name, ".git") == 0;
}

/* Returns 0 or an errno value. */
static int list_folder(const Walk *walk, const char *path, Strings *folders, Strings *found)
{
    DIR *folder = opendir(path);
    if (folder == NULL) {
        return errno;
    }
    const struct dirent *entry = NULL;
    while (errno = 0, (entry = readdir(folder)) != NULL) {
        EntryType type = entry_type(folder, entry);
        if (type == ENTRY_FOLDER ? is_passed_over(entry->d_name)
                                 : type != ENTRY_FILE || !path_is_source(entry->d_name)) {
            continue;
        }
        const char *inside = path_join(walk->arena, path, entry->d_name);
        if (walk->admits == NULL || walk->admits(walk->context, inside, type == ENTRY_FOLDER)) {
            Strings *list = type == ENTRY_FOLDER ? folders : found;
            array_push(list, inside);
        }
    }
    int error = errno;
    closedir(folder);
    return error;
}

void walk_folder(const Walk *walk, const char *folder, Strings *found)
{
    Strings folders = {0};
    array_push(&folders, folder);
    while (folders.count > 0) {
        const char *next = array_pop(&folders);
        int error = list_folder(walk, next, &folders, found);
        if (error != 0 && walk->errors != NULL) {
            diagnose_path(walk->errors, SEVERITY_ERROR, next, "cannot read this folder: %s",
                          strerror(error));
        }
    }
    array_free(&folders);
}
