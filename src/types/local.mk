libannotate_a_SOURCES += \
	src/types/groups.c \
	src/types/head.c src/types/head.h \
	src/types/library.c src/types/library.h \
	src/types/lower.c src/types/lower.h \
	src/types/program.c \
	src/types/scope.c src/types/scope.h \
	src/types/substitute.c src/types/substitute.h \
	src/types/type.c src/types/type.h
