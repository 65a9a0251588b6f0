#include "project/read.h"

#include "base/source.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

int read_descriptor(int descriptor, Buffer *bytes)
{
    while (bytes->count <= SOURCE_LIMIT) {
        if (bytes->count == bytes->capacity) {
            array_reserve(bytes, BUFSIZ);
        }
        ssize_t count =
            read(descriptor, bytes->items + bytes->count, bytes->capacity - bytes->count);
        if (count == 0) {
            return 0;
        }
        if (count < 0 && errno != EINTR) {
            return errno;
        }
        bytes->count += count > 0 ? (uint32_t)count : 0;
    }
    return EFBIG;
}

int read_file(const char *path, Buffer *bytes)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        return errno;
    }
    if (!S_ISREG(status.st_mode)) {
        return S_ISDIR(status.st_mode) ? EISDIR : ENODEV;
    }
    if (status.st_size > SOURCE_LIMIT) {
        return EFBIG;
    }
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0) {
        return errno;
    }
    array_reserve(bytes, (size_t)status.st_size + SOURCE_PADDING);
    int error = read_descriptor(descriptor, bytes);
    close(descriptor);
    return error;
}

void read_opening(const char *path, char *opening, size_t size)
{
    struct stat status;
    bool has_text = stat(path, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0;
    int descriptor = has_text ? open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK) : -1;
    ssize_t count = 0;
    if (descriptor >= 0) {
        count = read(descriptor, opening, size - 1);
        close(descriptor);
    }
    opening[count > 0 ? count : 0] = '\0';
}

const char *read_failure(int error)
{
    _Static_assert(SOURCE_LIMIT_MIB == 128, "the message below states the limit");
    switch (error) {
    case EFBIG:
        return "it is larger than the limit of 128 MiB";
    case ENODEV:
        return "it is not a regular file";
    case EBUSY:
        return "it has a merge conflict";
    case ENOMSG:
        return "its text is missing from the git repository, as it can be in a partial clone";
    default:
        return strerror(error);
    }
}
