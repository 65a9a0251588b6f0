TESTS += tests/programs/check_random.py
EXTRA_DIST += tests/programs/check_compiler.py tests/programs/check_random.py \
	tests/programs/compiler.py tests/programs/generate.py tests/programs/model.py

.PHONY: check-compiler check-random

check-compiler: freest-annotate
	@test -n '$(FREEST)' && test -n '$(CORPUS)' || \
		{ echo 'usage: make check-compiler FREEST=path CORPUS=folder' >&2; exit 2; }
	$(TEST_ENVIRONMENT_VARIABLES) $(srcdir)/tests/programs/check_compiler.py '$(FREEST)' '$(CORPUS)'

COUNT = 500
check-random: freest-annotate
	$(TEST_ENVIRONMENT_VARIABLES) $(srcdir)/tests/programs/check_random.py $(COUNT) $(FREEST)
