#include "git/sharing.h"

#include <sys/stat.h>
#include <unistd.h>

enum {
    WITH_GROUP = 0660,
    WITH_EVERYBODY = 0664
};

typedef struct {
    mode_t rights; /* 0 if the umask decides */
    bool exact;    /* otherwise they are added to those that the umask leaves */
} Sharing;

static Sharing sharing_of(const GitConfig *config)
{
    static const char KEY[] = "core.sharedrepository";
    const GitSetting *setting = config_find(config, KEY);
    const char *value = setting == NULL          ? "umask"
                        : setting->value != NULL ? setting->value
                                                 : "group";
    char *end = NULL;
    unsigned long number = strtoul(value, &end, 8);
    if (*end == '\0' && number > 2) {
        return (Sharing){(mode_t)(number & 0666), true};
    }
    if (number == 2 || strcmp(value, "all") == 0 || strcmp(value, "world") == 0 ||
        strcmp(value, "everybody") == 0) {
        return (Sharing){WITH_EVERYBODY, false};
    }
    return (Sharing){strcmp(value, "group") == 0 || config_is_true(config, KEY) ? WITH_GROUP : 0,
                     false};
}

static mode_t shared_mode(Sharing sharing, mode_t mode)
{
    unsigned rights = sharing.rights;
    if (!(mode & S_IWUSR)) {
        rights &= ~0222U;
    }
    if (mode & S_IXUSR) {
        rights |= (rights & 0444) >> 2;
    }
    if (S_ISDIR(mode) && (rights & S_IRWXG)) {
        rights |= S_ISGID;
    }
    return (mode_t)((mode & (sharing.exact ? 07000U : 07777U)) | rights);
}

/* What is not there is in a pack, and what is someone else's was not made by this run. */
bool git_share(const Repository *repository, const char *path)
{
    Sharing sharing = sharing_of(&repository->config);
    struct stat status;
    if (sharing.rights == 0 || stat(path, &status) != 0 || status.st_uid != geteuid()) {
        return true;
    }
    mode_t mode = shared_mode(sharing, status.st_mode);
    return mode == (status.st_mode & 07777) || chmod(path, mode) == 0;
}
