AM_CPPFLAGS = -include config.h -I$(srcdir)/src $(DEPS_CFLAGS)
AM_CFLAGS = -std=c11 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wvla -Wwrite-strings -Wundef $(WERROR)
ARFLAGS = cr

bin_PROGRAMS = freest-annotate
freest_annotate_SOURCES = src/main.c
freest_annotate_LDADD = libannotate.a $(DEPS_LIBS)

# The tests link the same code that ships.
noinst_LIBRARIES = libannotate.a
libannotate_a_SOURCES = \
	src/analysis/analysis.c src/analysis/analysis.h \
	src/analysis/permissions.c \
	src/analysis/programs.c \
	src/analysis/rewrites.c \
	src/analysis/trial.c src/analysis/trial.h \
	src/base/arena.c src/base/arena.h \
	src/base/array.c src/base/array.h \
	src/base/buffer.c src/base/buffer.h \
	src/base/components.c src/base/components.h \
	src/base/diagnostics.c src/base/diagnostics.h \
	src/base/memory.c src/base/memory.h \
	src/base/names.c src/base/names.h \
	src/base/source.c src/base/source.h \
	src/base/unicode.c src/base/unicode.h \
	src/cli/apply.c \
	src/cli/configuration.c src/cli/configuration.h \
	src/cli/console.c src/cli/console.h \
	src/cli/importers.c \
	src/cli/inputs.c \
	src/cli/install.c \
	src/cli/options.c src/cli/options.h \
	src/cli/patterns.c src/cli/patterns.h \
	src/cli/run.c src/cli/run.h \
	src/cli/show.c \
	src/git/config.c \
	src/git/history.c src/git/history.h \
	src/git/hook.c src/git/hook.h \
	src/git/index.c src/git/index.h \
	src/git/repository.c src/git/repository.h \
	src/git/work_tree.c \
	src/infer/calls.c \
	src/infer/coverage.c \
	src/infer/declarations.c \
	src/infer/expressions.c \
	src/infer/formation.c \
	src/infer/infer.c src/infer/infer.h \
	src/infer/patterns.c \
	src/infer/state.h \
	src/infer/ties.c \
	src/infer/type_rules.c \
	src/infer/usage.c \
	src/kinds/cause.c src/kinds/cause.h \
	src/kinds/choices.c \
	src/kinds/constraints.c src/kinds/constraints.h \
	src/kinds/dump.c \
	src/kinds/graph.c src/kinds/graph.h \
	src/kinds/lattice.c src/kinds/lattice.h \
	src/kinds/leaning.c \
	src/kinds/outline.c src/kinds/outline.h \
	src/kinds/reasons.c src/kinds/reasons.h \
	src/kinds/solver.c src/kinds/solver.h \
	src/kinds/solver_state.h \
	src/project/imports.c \
	src/project/path.c src/project/path.h \
	src/project/project.c src/project/project.h \
	src/project/read.c src/project/read.h \
	src/project/signals.c src/project/signals.h \
	src/project/walk.c src/project/walk.h \
	src/project/write.c src/project/write.h \
	src/report/diff.c \
	src/report/excerpt.c \
	src/report/github.c \
	src/report/json.c \
	src/report/json_values.c src/report/json_values.h \
	src/report/output.c src/report/output.h \
	src/report/report.h \
	src/report/sarif.c \
	src/report/statistics.c \
	src/report/text.c \
	src/rewrite/annotate.c \
	src/rewrite/collect.c \
	src/rewrite/collector.h \
	src/rewrite/decide.c src/rewrite/decide.h \
	src/rewrite/explain.c src/rewrite/explain.h \
	src/rewrite/finding.c src/rewrite/finding.h \
	src/rewrite/message.c \
	src/rewrite/related.c \
	src/rewrite/splice.c src/rewrite/splice.h \
	src/rewrite/ties.c \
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
	src/syntax/tree.c src/syntax/tree.h \
	src/types/groups.c \
	src/types/head.c src/types/head.h \
	src/types/library.c src/types/library.h \
	src/types/lower.c src/types/lower.h \
	src/types/program.c \
	src/types/scope.c src/types/scope.h \
	src/types/substitute.c src/types/substitute.h \
	src/types/type.c src/types/type.h

dist_man_MANS = man/freest-annotate.1 man/freest-kinds.7

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = completion/freest-annotate

# Tests

UNIT_TESTS = tests/test_solver tests/test_splice tests/test_write tests/test_fixtures
COMMAND_TESTS = tests/cli/test_files.py tests/cli/test_formats.py tests/cli/test_git.py \
	tests/cli/test_hooks.py tests/cli/test_limits.py tests/cli/test_manual.py \
	tests/cli/test_options.py tests/cli/test_projects.py

check_PROGRAMS = $(UNIT_TESTS)
check_LIBRARIES = tests/libsupport.a
tests_libsupport_a_SOURCES = tests/support.c tests/support.h
LDADD = tests/libsupport.a libannotate.a $(DEPS_LIBS) $(CMOCKA_LIBS)

WRAPPED_CALLS = stat open read mkstemp write fchown fchmod fsync close rename
tests_test_write_LDFLAGS = $(WRAPPED_CALLS:%=-Wl,--wrap=%)

TESTS = $(UNIT_TESTS) $(COMMAND_TESTS) tests/programs/check_random.py
TEST_EXTENSIONS = .py
PY_LOG_COMPILER = python3
TEST_ENVIRONMENT_VARIABLES = FREEST_ANNOTATE='$(abs_builddir)/freest-annotate' \
	FIXTURES='$(abs_srcdir)/fixtures' PYTHONDONTWRITEBYTECODE=1
AM_TESTS_ENVIRONMENT = export $(TEST_ENVIRONMENT_VARIABLES);

EXTRA_DIST = .pre-commit-hooks.yaml bootstrap fixtures src/README tests/README \
	tests/check_release.sh $(COMMAND_TESTS) tests/cli/harness.py \
	tests/bench/README tests/bench/bench.py tests/bench/workload.py \
	tests/fuzz/freest.dict tests/fuzz/fuzz_rewrite.c \
	tests/programs/check_compiler.py tests/programs/check_random.py tests/programs/compiler.py \
	tests/programs/generate.py tests/programs/model.py

.PHONY: update-fixtures check-compiler check-random bench fuzz

update-fixtures: freest-annotate tests/test_fixtures
	$(TEST_ENVIRONMENT_VARIABLES) UPDATE=1 tests/test_fixtures

check-compiler: freest-annotate
	@test -n '$(FREEST)' && test -n '$(CORPUS)' || \
		{ echo 'usage: make check-compiler FREEST=path CORPUS=folder' >&2; exit 2; }
	$(TEST_ENVIRONMENT_VARIABLES) $(srcdir)/tests/programs/check_compiler.py '$(FREEST)' '$(CORPUS)'

COUNT = 500
check-random: freest-annotate
	$(TEST_ENVIRONMENT_VARIABLES) $(srcdir)/tests/programs/check_random.py $(COUNT) $(FREEST)

bench: freest-annotate
	$(TEST_ENVIRONMENT_VARIABLES) CORPUS='$(CORPUS)' $(srcdir)/tests/bench/bench.py $(FREEST)

# The dictionary gives the fuzzer its keywords, so tracing comparisons would only slow it down.
FUZZ_SECONDS = 1200
build/fuzz/fuzz_rewrite: tests/fuzz/fuzz_rewrite.c $(tests_libsupport_a_SOURCES) $(libannotate_a_SOURCES)
	$(MKDIR_P) build/fuzz/corpus
	$(AM_V_CCLD)clang -g -O2 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
		-fno-sanitize-coverage=trace-cmp $(AM_CPPFLAGS) -o $@ $$(printf '%s\n' $^ | grep '\.c$$') $(DEPS_LIBS)

fuzz: build/fuzz/fuzz_rewrite
	build/fuzz/fuzz_rewrite -max_total_time=$(FUZZ_SECONDS) -max_len=1500 -timeout=10 -entropic=0 \
		-dict=$(srcdir)/tests/fuzz/freest.dict -artifact_prefix=build/fuzz/ \
		build/fuzz/corpus $(srcdir)/fixtures
