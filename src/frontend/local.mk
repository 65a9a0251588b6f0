libannotate_a_SOURCES += \
	src/frontend/arrows.c src/frontend/arrows.h \
	src/frontend/erasing.c src/frontend/erasing.h \
	src/frontend/habits.c src/frontend/habits.h \
	src/frontend/keep.c src/frontend/keep.h \
	src/frontend/lexing.c src/frontend/lexing.h \
	src/frontend/linearity.c src/frontend/linearity.h \
	src/frontend/marks.c src/frontend/marks.h \
	src/frontend/misspelling.c src/frontend/misspelling.h \
	src/frontend/parser.c src/frontend/parser.h \
	src/frontend/repeats.c src/frontend/repeats.h \
	src/frontend/respelling.c src/frontend/respelling.h \
	src/frontend/usage.c src/frontend/usage.h \
	src/frontend/writing.c src/frontend/writing.h
