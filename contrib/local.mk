# The VS Code extension is built in a copy, so that npm leaves nothing among the sources. Only
# these targets need Node.
EXTENSION_FILES = contrib/vscode/.npmrc contrib/vscode/README.md contrib/vscode/eslint.config.mjs \
	contrib/vscode/package-lock.json contrib/vscode/package.json contrib/vscode/src/extension.ts \
	contrib/vscode/tsconfig.json
EXTRA_DIST += $(EXTENSION_FILES)
CLEANFILES = freest-annotate.vsix

.PHONY: vsix lint-vsix

vsix: freest-annotate.vsix

freest-annotate.vsix: $(EXTENSION_FILES)
	@command -v npm >/dev/null || { echo 'the extension needs Node 20 and npm' >&2; exit 1; }
	rm -rf build/vscode && $(MKDIR_P) build
	cp -R $(srcdir)/contrib/vscode build/vscode && chmod -R u+w build/vscode
	cd build/vscode && npm ci --prefer-offline --loglevel=error && npm run --silent build && \
		npm run --silent package -- --out ../../$@

lint-vsix: freest-annotate.vsix
	cd build/vscode && npm run --silent lint
