TESTS += tests/programs/check_random.py
EXTRA_DIST += \
	tests/programs/batch.py \
	tests/programs/cases.py \
	tests/programs/check_compiler.py \
	tests/programs/check_random.py \
	tests/programs/check_removal.py \
	tests/programs/clauses.py \
	tests/programs/compiler.py \
	tests/programs/datatypes.py \
	tests/programs/draft.py \
	tests/programs/erase.py \
	tests/programs/five/__init__.py \
	tests/programs/five/calls.py \
	tests/programs/five/declarations.py \
	tests/programs/five/draft.py \
	tests/programs/five/equalities.py \
	tests/programs/five/functions.py \
	tests/programs/five/generate.py \
	tests/programs/five/instances.py \
	tests/programs/five/kinds.py \
	tests/programs/five/later.py \
	tests/programs/five/library.py \
	tests/programs/five/model.py \
	tests/programs/five/multiplicities.py \
	tests/programs/five/operators.py \
	tests/programs/five/properties.py \
	tests/programs/five/scope.py \
	tests/programs/five/spelling.py \
	tests/programs/five/steps.py \
	tests/programs/five/toplevel.py \
	tests/programs/five/values.py \
	tests/programs/forms.py \
	tests/programs/functions.py \
	tests/programs/generate.py \
	tests/programs/judge.py \
	tests/programs/model.py \
	tests/programs/properties.py \
	tests/programs/protocols.py \
	tests/programs/shrink.py \
	tests/programs/signatures.py \
	tests/programs/snapshot.py \
	tests/programs/tool.py \
	tests/programs/trial.py \
	tests/programs/verdicts.py

.PHONY: check-compiler check-random

check-compiler: freest-annotate
	@test -n '$(FREEST)' && test -n '$(CORPUS)' || \
		{ echo 'usage: make check-compiler FREEST=path CORPUS=folder [LIBRARY=folder]' >&2; exit 2; }
	$(TEST_ENVIRONMENT_VARIABLES) $(srcdir)/tests/programs/check_compiler.py \
		'$(FREEST)' '$(CORPUS)' '$(LIBRARY)'
	$(TEST_ENVIRONMENT_VARIABLES) $(srcdir)/tests/programs/check_removal.py \
		'$(FREEST)' '$(CORPUS)' '$(LIBRARY)'

# FREEST may name several compilers here. RANDOM_FLAGS takes what `check_random.py --help` lists.
COUNT = 500
check-random: freest-annotate
	$(TEST_ENVIRONMENT_VARIABLES) $(srcdir)/tests/programs/check_random.py \
		--count $(COUNT) --freest $(FREEST) $(RANDOM_FLAGS)
