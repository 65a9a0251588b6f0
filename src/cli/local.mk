libannotate_a_SOURCES += \
	src/cli/apply.c \
	src/cli/check_with.c src/cli/check_with.h \
	src/cli/console.c src/cli/console.h \
	src/cli/install.c src/cli/install.h \
	src/cli/options.c src/cli/options.h \
	src/cli/rooting.c src/cli/rooting.h \
	src/cli/run.c src/cli/run.h \
	src/cli/shell.c src/cli/shell.h \
	src/cli/show.c \
	src/cli/stack.c src/cli/stack.h \
	src/cli/work_copies.c
