libannotate_a_SOURCES += \
	src/freest5/infer/calls.c \
	src/freest5/infer/channels.c src/freest5/infer/channels.h \
	src/freest5/infer/checker.h \
	src/freest5/infer/definitions.c \
	src/freest5/infer/expressions.c src/freest5/infer/expressions.h \
	src/freest5/infer/fitting.c src/freest5/infer/fitting.h \
	src/freest5/infer/forms.c src/freest5/infer/forms.h \
	src/freest5/infer/functions.c \
	src/freest5/infer/heads.c src/freest5/infer/heads.h \
	src/freest5/infer/inequalities.c \
	src/freest5/infer/kinding.c src/freest5/infer/kinding.h \
	src/freest5/infer/lasting.c src/freest5/infer/lasting.h \
	src/freest5/infer/layers.c src/freest5/infer/layers.h \
	src/freest5/infer/linearity.c src/freest5/infer/linearity.h \
	src/freest5/infer/matching.c src/freest5/infer/matching.h \
	src/freest5/infer/misspelling.c src/freest5/infer/misspelling.h \
	src/freest5/infer/multiplicities.c src/freest5/infer/multiplicities.h \
	src/freest5/infer/patterns.c src/freest5/infer/patterns.h \
	src/freest5/infer/program.c src/freest5/infer/program.h \
	src/freest5/infer/quick_look.c \
	src/freest5/infer/releases.c src/freest5/infer/releases.h \
	src/freest5/infer/signatures.c src/freest5/infer/signatures.h \
	src/freest5/infer/site_kinds.c src/freest5/infer/site_kinds.h \
	src/freest5/infer/sums.c src/freest5/infer/sums.h \
	src/freest5/infer/type_bodies.c src/freest5/infer/type_bodies.h \
	src/freest5/infer/type_names.c src/freest5/infer/type_names.h \
	src/freest5/infer/type_order.c src/freest5/infer/type_order.h \
	src/freest5/infer/type_table.h \
	src/freest5/infer/variables.c src/freest5/infer/variables.h \
	src/freest5/infer/written.c src/freest5/infer/written.h \
	src/freest5/language.c \
	src/freest5/syntax/clause_binders.c \
	src/freest5/syntax/declarations.c \
	src/freest5/syntax/features.c src/freest5/syntax/features.h \
	src/freest5/syntax/free_variables.c src/freest5/syntax/free_variables.h \
	src/freest5/syntax/header.c \
	src/freest5/syntax/layout.c src/freest5/syntax/layout.h \
	src/freest5/syntax/lexer.c src/freest5/syntax/lexer.h \
	src/freest5/syntax/literals.c src/freest5/syntax/literals.h \
	src/freest5/syntax/nodes.c src/freest5/syntax/nodes.h \
	src/freest5/syntax/parse_declarations.c \
	src/freest5/syntax/parse_expressions.c \
	src/freest5/syntax/parse_kinds.c \
	src/freest5/syntax/parse_patterns.c \
	src/freest5/syntax/parse_types.c \
	src/freest5/syntax/productions.h \
	src/freest5/syntax/removal.c \
	src/freest5/syntax/respellings.c src/freest5/syntax/respellings.h \
	src/freest5/syntax/sameness.c \
	src/freest5/syntax/sites.c src/freest5/syntax/sites.h \
	src/freest5/syntax/spelling.c \
	src/freest5/syntax/syntax.h \
	src/freest5/syntax/token.h \
	src/freest5/types/endless.c src/freest5/types/endless.h \
	src/freest5/types/environment.c src/freest5/types/environment.h \
	src/freest5/types/prelude.c src/freest5/types/prelude.h \
	src/freest5/types/reduce.c src/freest5/types/reduce.h \
	src/freest5/types/type.c src/freest5/types/type.h
