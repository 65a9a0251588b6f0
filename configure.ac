AC_INIT([freest-annotate], [1.0.0])
AC_CONFIG_SRCDIR([src/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall -Wno-portability tar-ustar])
AM_SILENT_RULES([yes])

given_CFLAGS=${CFLAGS+yes}
AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AM_PROG_AR
AC_PROG_RANLIB

PKG_CHECK_MODULES([DEPS], [libgit2 >= 1.4.3 libpcre2-8 >= 10.34 jansson >= 2.11])

AC_SEARCH_LIBS([pthread_create], [pthread], [], [AC_MSG_ERROR([POSIX threads are needed])])

dnl What goes beyond POSIX.1-2008. The tool can do without all of it but getopt_long.
AC_CHECK_FUNC([getopt_long], [], [AC_MSG_ERROR([getopt_long is needed])])
AC_CHECK_HEADERS([sys/xattr.h])
AC_CHECK_FUNCS([lgetxattr fcopyfile])
AC_CHECK_MEMBERS([struct dirent.d_type], [], [], [[#include <dirent.h>]])
AC_CHECK_DECLS([MADV_HUGEPAGE], [], [], [[#include <sys/mman.h>]])
AC_CHECK_DECLS([malloc_usable_size, M_MMAP_THRESHOLD], [], [], [[#include <malloc.h>]])
AC_CHECK_DECL([__linux__], [AC_DEFINE([STACK_FOLLOWS_ITS_LIMIT], [1],
    [Define if a running process can enlarge its stack by raising the limit.])])

AC_CACHE_CHECK([whether the linker has --wrap], [freest_cv_ld_wrap], [
    saved_LDFLAGS=$LDFLAGS
    LDFLAGS="$LDFLAGS -Wl,--wrap=absent"
    AC_LINK_IFELSE(
        [AC_LANG_PROGRAM([[int absent(void); int __wrap_absent(void) { return 0; }]], [[return absent();]])],
        [freest_cv_ld_wrap=yes], [freest_cv_ld_wrap=no])
    LDFLAGS=$saved_LDFLAGS])
AS_IF([test "$freest_cv_ld_wrap" = yes], [AC_DEFINE([HAVE_LD_WRAP], [1], [Define if the linker has --wrap.])])
AM_CONDITIONAL([HAVE_LD_WRAP], [test "$freest_cv_ld_wrap" = yes])

dnl Inlining across files saves a tenth of the tool's instructions. The objects keep their machine
dnl code too, so the tests link quickly, and --wrap works. Any CFLAGS of the user's turn this off.
lto_flags='-flto=auto -ffat-lto-objects -finline-limit=160 --param=inline-unit-growth=100'
AS_IF([test -z "$given_CFLAGS"], [
    AC_CACHE_CHECK([whether the compiler optimises at link time], [freest_cv_lto], [
        saved_CFLAGS=$CFLAGS
        CFLAGS="$CFLAGS -Werror $lto_flags"
        AC_LINK_IFELSE([AC_LANG_PROGRAM], [freest_cv_lto=yes], [freest_cv_lto=no])
        CFLAGS=$saved_CFLAGS])
    AS_IF([test "$freest_cv_lto" = yes], [AC_SUBST([LTO], [$lto_flags]) AC_SUBST([NO_LTO], [-fno-lto])])])

dnl Only the tests need cmocka, so a user can install without it.
PKG_CHECK_MODULES([CMOCKA], [cmocka], [], [AC_MSG_WARN([cmocka is missing, so 'make check' will not work])])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
AS_IF([test "$enable_werror" = yes], [AC_SUBST([WERROR], [-Werror])])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
