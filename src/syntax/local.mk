libannotate_a_SOURCES += \
	src/syntax/dialect.h \
	src/syntax/dump.c \
	src/syntax/foreign.c src/syntax/foreign.h \
	src/syntax/habits.c \
	src/syntax/header.c src/syntax/header.h \
	src/syntax/lexer.c src/syntax/lexer.h \
	src/syntax/module.c src/syntax/module.h \
	src/syntax/parse_declarations.c \
	src/syntax/parse_expressions.c \
	src/syntax/parse_patterns.c \
	src/syntax/parse_types.c \
	src/syntax/parser.c src/syntax/parser.h \
	src/syntax/parser_state.h \
	src/syntax/patterns.h \
	src/syntax/sites.c src/syntax/sites.h \
	src/syntax/token.c src/syntax/token.h \
	src/syntax/tree.c src/syntax/tree.h
