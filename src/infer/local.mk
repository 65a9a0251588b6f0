libannotate_a_SOURCES += \
	src/infer/calls.c \
	src/infer/constructors.c \
	src/infer/declarations.c \
	src/infer/expansion.c \
	src/infer/expressions.c \
	src/infer/formation.c \
	src/infer/infer.c src/infer/infer.h \
	src/infer/matching.c \
	src/infer/patterns.c \
	src/infer/state.h \
	src/infer/ties.c \
	src/infer/type_rules.c \
	src/infer/usage.c
