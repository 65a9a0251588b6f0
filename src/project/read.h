/* Reading a file. */
#ifndef PROJECT_READ_H
#define PROJECT_READ_H

#include "base/buffer.h"

/* Both return 0 or an errno value: EFBIG past SOURCE_LIMIT, and ENODEV for what is neither a
 * regular file nor a folder. Such a thing is never opened, since that could block. */
int read_file(const char *path, Buffer *bytes);
int read_descriptor(int descriptor, Buffer *bytes);

/* The first bytes of a regular file, as a string. It is empty after any failure. */
void read_opening(const char *path, char *opening, size_t size);

/* Like strerror, with those two meanings. Two more come from git: EBUSY means unmerged, and ENOMSG
 * that an object is missing. */
const char *read_failure(int error);

#endif
