libannotate_a_SOURCES += \
	src/language/dialect.c src/language/dialect.h \
	src/language/directive.c src/language/directive.h \
	src/language/dump.c \
	src/language/language.c src/language/language.h \
	src/language/lookup.c src/language/lookup.h \
	src/language/module.h \
	src/language/reader.c src/language/reader.h \
	src/language/tree.c src/language/tree.h
