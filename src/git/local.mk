libannotate_a_SOURCES += \
	src/git/config.c src/git/config.h \
	src/git/config_conditions.c \
	src/git/config_file.c src/git/config_file.h \
	src/git/config_places.c src/git/config_places.h \
	src/git/config_variables.c \
	src/git/failure.h \
	src/git/glob.c src/git/glob.h \
	src/git/history.c src/git/history.h \
	src/git/hook.c src/git/hook.h \
	src/git/hook_place.c \
	src/git/ignore.c src/git/ignore.h \
	src/git/index.c src/git/index.h \
	src/git/index_links.c \
	src/git/index_write.c \
	src/git/locate.c src/git/locate.h \
	src/git/merge_base.c \
	src/git/objects.c src/git/objects.h \
	src/git/open.c src/git/open.h \
	src/git/ownership.c src/git/ownership.h \
	src/git/paths.c src/git/paths.h \
	src/git/repository.c src/git/repository.h \
	src/git/sharing.c src/git/sharing.h \
	src/git/sparse.c src/git/sparse.h \
	src/git/work_tree.c src/git/work_tree.h
