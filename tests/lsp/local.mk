SERVER_TESTS = tests/lsp/check_fixes.py tests/lsp/test_features.py tests/lsp/test_five.py tests/lsp/test_mending.py \
	tests/lsp/test_clients.py tests/lsp/test_doubts.py \
	tests/lsp/test_projects.py tests/lsp/test_protocol.py tests/lsp/test_random.py
TESTS += $(SERVER_TESTS)
EXTRA_DIST += $(SERVER_TESTS) tests/lsp/client.py tests/lsp/served.py

.PHONY: check-fixes

check-fixes: freest-annotate
	$(TEST_ENVIRONMENT_VARIABLES) $(srcdir)/tests/lsp/check_fixes.py --count $(COUNT) --freest $(FREEST)
