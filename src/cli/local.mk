libannotate_a_SOURCES += \
	src/cli/apply.c src/cli/apply.h \
	src/cli/check_with.c src/cli/check_with.h \
	src/cli/console.c src/cli/console.h \
	src/cli/explain.c src/cli/explain.h \
	src/cli/install.c src/cli/install.h \
	src/cli/options.c src/cli/options.h \
	src/cli/replacements.c src/cli/replacements.h \
	src/cli/request.c src/cli/request.h \
	src/cli/rooting.c src/cli/rooting.h \
	src/cli/run.c src/cli/run.h \
	src/cli/shell.c src/cli/shell.h \
	src/cli/show.c src/cli/show.h \
	src/cli/stack.c src/cli/stack.h \
	src/cli/state.h \
	src/cli/summary.c src/cli/summary.h \
	src/cli/work_copies.c src/cli/work_copies.h
