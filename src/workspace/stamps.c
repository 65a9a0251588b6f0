#include "workspace/stamps.h"

#include <string.h>
#include <sys/stat.h>

/* How coarse a file system's clock may be, if it keeps fractions of a second and if it does not. */
enum {
    FINE_TICK_MS = 12,
    COARSE_TICK_MS = 2000
};

/* The time of the last change of any sort, which no program can set back. */
static Stamp stamp_of(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        return (Stamp){0};
    }
#ifdef __APPLE__
    return (Stamp){status.st_ino, (uint64_t)status.st_size, status.st_ctimespec};
#else
    return (Stamp){status.st_ino, (uint64_t)status.st_size, status.st_ctim};
#endif
}

static int64_t in_milliseconds(struct timespec time)
{
    return (int64_t)time.tv_sec * 1000 + time.tv_nsec / 1000000;
}

/* A change within the tick in which a file was read would leave its stamp as it is. */
void stamps_add(Stamps *stamps, const char *path, struct timespec began)
{
    if (names_add(&stamps->paths, path, strlen(path))) {
        Stamp stamp = stamp_of(path);
        int64_t tick = stamp.changed.tv_nsec != 0 ? FINE_TICK_MS : COARSE_TICK_MS;
        stamps->is_unreliable |= in_milliseconds(stamp.changed) + tick >= in_milliseconds(began);
        array_push(&stamps->list, stamp);
    }
}

bool stamps_hold(const Stamps *stamps)
{
    bool holds = !stamps->is_unreliable;
    for (Name path = 0; holds && path < stamps->list.count; path++) {
        Stamp then = stamps->list.items[path];
        Stamp now = stamp_of(names_text(&stamps->paths, path));
        holds = now.inode == then.inode && now.size == then.size &&
                now.changed.tv_sec == then.changed.tv_sec &&
                now.changed.tv_nsec == then.changed.tv_nsec;
    }
    return holds;
}

void stamps_free(Stamps *stamps)
{
    names_free(&stamps->paths);
    array_free(&stamps->list);
}
