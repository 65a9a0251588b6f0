AM_CPPFLAGS = -include config.h -I$(srcdir)/src $(DEPS_CFLAGS)
AM_CFLAGS = -std=c11 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wvla -Wwrite-strings -Wundef $(WERROR) $(LTO)
AM_LDFLAGS = $(NO_LTO)
ARFLAGS = cr

bin_PROGRAMS = freest-annotate
freest_annotate_SOURCES = src/main.c
freest_annotate_LDFLAGS =
freest_annotate_LDADD = libannotate.a $(DEPS_LIBS)

# The tests link the same code that ships.
noinst_LIBRARIES = libannotate.a
libannotate_a_SOURCES =
include src/analysis/local.mk
include src/base/local.mk
include src/cli/local.mk
include src/compilers/local.mk
include src/freest3/local.mk
include src/freest5/local.mk
include src/frontend/local.mk
include src/git/local.mk
include src/kinds/local.mk
include src/language/local.mk
include src/lsp/local.mk
include src/project/local.mk
include src/report/local.mk
include src/rewrite/local.mk
include src/workspace/local.mk

dist_man_MANS = man/freest-annotate.1 man/freest-kinds.7

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = completion/freest-annotate

# Tests

UNIT_TESTS = tests/test_diff tests/test_solver tests/test_splice tests/test_write tests/test_fixtures
COMMAND_TESTS = tests/cli/test_adoption.py tests/cli/test_check_with.py \
	tests/cli/test_files.py tests/cli/test_formats.py tests/cli/test_git.py \
	tests/cli/test_git_clones.py tests/cli/test_git_settings.py \
	tests/cli/test_hooks.py tests/cli/test_includes.py tests/cli/test_languages.py tests/cli/test_limits_5.py \
	tests/cli/test_layers.py tests/cli/test_limits.py tests/cli/test_manual.py \
	tests/cli/test_options.py tests/cli/test_projects.py tests/cli/test_releases_5.py \
	tests/cli/test_shapes.py \
	tests/cli/test_explain.py tests/cli/test_unsure.py tests/cli/test_sharing.py \
	tests/cli/test_remove.py tests/cli/test_untidy.py

check_PROGRAMS = $(UNIT_TESTS)
check_LIBRARIES = tests/libsupport.a
tests_libsupport_a_SOURCES = tests/support.c tests/support.h
LDADD = tests/libsupport.a libannotate.a $(DEPS_LIBS) $(CMOCKA_LIBS)

WRAPPED_CALLS = stat fstat fcntl open read mkstemp write fchown fchmod fsync close rename
if HAVE_LD_WRAP
tests_test_write_LDFLAGS = $(NO_LTO) $(WRAPPED_CALLS:%=-Wl,--wrap=%)
endif

TESTS = $(UNIT_TESTS) $(COMMAND_TESTS)
TEST_EXTENSIONS = .py
PY_LOG_COMPILER = python3
TEST_ENVIRONMENT_VARIABLES = FREEST_ANNOTATE='$(abs_builddir)/freest-annotate' \
	FIXTURES='$(abs_srcdir)/fixtures' PYTHONDONTWRITEBYTECODE=1 \
	PYTHONPATH='$(abs_srcdir)/tests/cli:$(abs_srcdir)/tests/lsp:$(abs_srcdir)/tests/programs'
AM_TESTS_ENVIRONMENT = export $(TEST_ENVIRONMENT_VARIABLES);

EXTRA_DIST = .pre-commit-hooks.yaml bootstrap fixtures src/README tests/README \
	tests/check_release.sh $(COMMAND_TESTS) tests/cli/harness.py \
	tests/bench/README tests/bench/bench.py tests/bench/server.py tests/bench/workload.py \
	tests/bench/workload_5.py tests/bench/measure.py tests/bench/replays.py tests/bench/strains.py

.PHONY: update-fixtures bench

update-fixtures: freest-annotate tests/test_fixtures
	$(TEST_ENVIRONMENT_VARIABLES) UPDATE=1 tests/test_fixtures

include contrib/local.mk
include tests/editors/local.mk
include tests/fuzz/local.mk
include tests/lsp/local.mk
include tests/programs/local.mk

bench: freest-annotate
	$(TEST_ENVIRONMENT_VARIABLES) $(srcdir)/tests/bench/bench.py $(FREEST)
	$(TEST_ENVIRONMENT_VARIABLES) $(srcdir)/tests/bench/server.py
	$(TEST_ENVIRONMENT_VARIABLES) $(srcdir)/tests/bench/replays.py
