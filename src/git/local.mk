libannotate_a_SOURCES += \
	src/git/config.c \
	src/git/history.c src/git/history.h \
	src/git/hook.c src/git/hook.h \
	src/git/index.c src/git/index.h \
	src/git/repository.c src/git/repository.h \
	src/git/work_tree.c
