EXTRA_DIST += tests/editors/drive.el tests/editors/drive.lua tests/editors/drive.mjs \
	tests/editors/earlier-init.lua tests/editors/install-recent tests/editors/install-vscode \
	tests/editors/test_editors.py

.PHONY: editors check-editors

editors:
	$(srcdir)/bootstrap editors
	$(srcdir)/tests/editors/install-vscode build/editors
	$(srcdir)/tests/editors/install-recent build/editors/recent

check-editors: freest-annotate editors
	$(MAKE) vsix
	$(TEST_ENVIRONMENT_VARIABLES) BUILT='$(abs_builddir)' \
		python3 $(srcdir)/tests/editors/test_editors.py -v
