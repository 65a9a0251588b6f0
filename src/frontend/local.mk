libannotate_a_SOURCES += \
	src/frontend/arrows.c src/frontend/arrows.h \
	src/frontend/habits.c src/frontend/habits.h \
	src/frontend/keep.c src/frontend/keep.h \
	src/frontend/lexing.c src/frontend/lexing.h \
	src/frontend/marks.c src/frontend/marks.h \
	src/frontend/parser.c src/frontend/parser.h \
	src/frontend/repeats.c src/frontend/repeats.h \
	src/frontend/usage.c src/frontend/usage.h
