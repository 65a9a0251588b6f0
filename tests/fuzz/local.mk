FUZZ_TARGETS = 3 5 server
FUZZ_SECONDS = 900
FUZZ_SUPPORT = tests/fuzz/fuzz.h tests/fuzz/mutate.c tests/fuzz/prelude.c tests/fuzz/rewrite.c \
	tests/fuzz/unwatched.txt

EXTRA_DIST += $(FUZZ_SUPPORT) \
	tests/fuzz/3.dict tests/fuzz/fuzz_3.c \
	tests/fuzz/5.dict tests/fuzz/fuzz_5.c \
	tests/fuzz/server.dict tests/fuzz/fuzz_server.c

# A run records no stack for each allocation; a target that is given a find by hand does.
# The dictionaries give the fuzzer its keywords, so tracing comparisons would only slow it down.
FUZZ_CC = clang -g -O2 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
	-fno-sanitize-coverage=trace-cmp,stack-depth \
	-fsanitize-coverage-ignorelist=$(srcdir)/tests/fuzz/unwatched.txt $(AM_CPPFLAGS)

build/fuzz/common.a: $(FUZZ_SUPPORT) $(tests_libsupport_a_SOURCES) $(libannotate_a_SOURCES)
	rm -rf $@ build/fuzz/objects && $(MKDIR_P) build/fuzz/objects
	for source in $$(printf '%s\n' $^ | grep '\.c$$'); do \
		$(FUZZ_CC) -c -o build/fuzz/objects/$$(echo $$source | tr ./ __).o $$source || exit; \
	done
	$(AR) $(ARFLAGS) $@ build/fuzz/objects/*.o

.PHONY: fuzz

fuzz: build/fuzz/common.a
	for target in $(FUZZ_TARGETS); do \
		$(MKDIR_P) build/fuzz/corpus-$$target && \
		$(FUZZ_CC) -o build/fuzz/$$target $(srcdir)/tests/fuzz/fuzz_$$target.c $< $(DEPS_LIBS) && \
		ASAN_OPTIONS=malloc_context_size=0 build/fuzz/$$target \
			-max_total_time=$(FUZZ_SECONDS) -max_len=1500 -timeout=10 -entropic=0 \
			-close_fd_mask=2 -print_final_stats=1 -dict=$(abs_srcdir)/tests/fuzz/$$target.dict \
			-artifact_prefix=$(abs_builddir)/build/fuzz/$$target- \
			$(abs_builddir)/build/fuzz/corpus-$$target $(abs_srcdir)/fixtures || exit; \
	done
