#include "project/attributes.h"

#include <errno.h>

#if defined HAVE_FCOPYFILE

#include <copyfile.h>
#include <fcntl.h>
#include <unistd.h>

bool attributes_copy(const char *path, int descriptor)
{
    int original = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (original < 0) {
        return false;
    }
    bool copied = fcopyfile(original, descriptor, NULL, COPYFILE_ACL | COPYFILE_XATTR) == 0 ||
                  errno == ENOTSUP;
    int error = errno;
    close(original);
    errno = error;
    return copied;
}

#elif defined HAVE_SYS_XATTR_H && defined HAVE_LGETXATTR

#include <string.h>
#include <sys/xattr.h>

/* On Linux an access control list is one more extended attribute. */
#define ACCESS_LIST "system.posix_acl_access"

enum {
    ATTRIBUTE_LIMIT = 64 * 1024 /* the kernel's, for a value and for the list of names */
};

/* These are the kernel's own signatures of the old text. */
static bool is_about_contents(const char *name)
{
    return strcmp(name, "security.ima") == 0 || strcmp(name, "security.evm") == 0;
}

/* A security label is usually right already, and may not be ours to set. */
static bool copy_one(const char *path, int descriptor, const char *name)
{
    char wanted[ATTRIBUTE_LIMIT];
    char present[ATTRIBUTE_LIMIT];
    ssize_t length = lgetxattr(path, name, wanted, sizeof wanted);
    if (length < 0) {
        return false;
    }
    return (fgetxattr(descriptor, name, present, sizeof present) == length &&
            memcmp(present, wanted, (size_t)length) == 0) ||
           fsetxattr(descriptor, name, wanted, (size_t)length, 0) == 0;
}

bool attributes_copy(const char *path, int descriptor)
{
    char names[ATTRIBUTE_LIMIT];
    ssize_t length = llistxattr(path, names, sizeof names);
    if (length < 0) {
        return errno == ENOTSUP;
    }
    if (fgetxattr(descriptor, ACCESS_LIST, NULL, 0) > 0 &&
        fremovexattr(descriptor, ACCESS_LIST) != 0) {
        return false;
    }
    for (const char *name = names; name < names + length; name += strlen(name) + 1) {
        if (!is_about_contents(name) && !copy_one(path, descriptor, name)) {
            return false;
        }
    }
    return true;
}

#else

bool attributes_copy(const char *path, int descriptor)
{
    (void)path;
    (void)descriptor;
    return true;
}

#endif
