libannotate_a_SOURCES += \
	src/freest3/infer/calls.c \
	src/freest3/infer/constructors.c src/freest3/infer/constructors.h \
	src/freest3/infer/declarations.c src/freest3/infer/declarations.h \
	src/freest3/infer/definitions.c src/freest3/infer/definitions.h \
	src/freest3/infer/expansion.c src/freest3/infer/expansion.h \
	src/freest3/infer/expressions.c src/freest3/infer/expressions.h \
	src/freest3/infer/formation.c src/freest3/infer/formation.h \
	src/freest3/infer/infer.c src/freest3/infer/infer.h \
	src/freest3/infer/kinding.c src/freest3/infer/kinding.h \
	src/freest3/infer/linearity.c src/freest3/infer/linearity.h \
	src/freest3/infer/matching.c src/freest3/infer/matching.h \
	src/freest3/infer/patterns.c \
	src/freest3/infer/state.h \
	src/freest3/infer/ties.c src/freest3/infer/ties.h \
	src/freest3/infer/type_rules.c src/freest3/infer/type_rules.h \
	src/freest3/infer/variables.c src/freest3/infer/variables.h \
	src/freest3/language.c \
	src/freest3/syntax/foreign.c \
	src/freest3/syntax/header.c \
	src/freest3/syntax/lexer.c src/freest3/syntax/lexer.h \
	src/freest3/syntax/nodes.c src/freest3/syntax/nodes.h \
	src/freest3/syntax/parse_declarations.c \
	src/freest3/syntax/parse_expressions.c \
	src/freest3/syntax/parse_names.c \
	src/freest3/syntax/parse_patterns.c \
	src/freest3/syntax/parse_types.c \
	src/freest3/syntax/patterns.h \
	src/freest3/syntax/productions.h \
	src/freest3/syntax/removal.c \
	src/freest3/syntax/respellings.c src/freest3/syntax/respellings.h \
	src/freest3/syntax/sameness.c \
	src/freest3/syntax/sites.c src/freest3/syntax/sites.h \
	src/freest3/syntax/spelling.c \
	src/freest3/syntax/syntax.h \
	src/freest3/syntax/token.c src/freest3/syntax/token.h \
	src/freest3/types/forms.c src/freest3/types/forms.h \
	src/freest3/types/groups.c \
	src/freest3/types/head.c src/freest3/types/head.h \
	src/freest3/types/library.c src/freest3/types/library.h \
	src/freest3/types/lower.c src/freest3/types/lower.h \
	src/freest3/types/make.c src/freest3/types/make.h \
	src/freest3/types/misspelling.c src/freest3/types/misspelling.h \
	src/freest3/types/program.c \
	src/freest3/types/scope.c src/freest3/types/scope.h \
	src/freest3/types/substitute.c src/freest3/types/substitute.h \
	src/freest3/types/type.c src/freest3/types/type.h
