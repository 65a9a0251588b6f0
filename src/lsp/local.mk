libannotate_a_SOURCES += \
	src/lsp/actions.c src/lsp/actions.h \
	src/lsp/broken.c src/lsp/broken.h \
	src/lsp/document.c src/lsp/document.h \
	src/lsp/fixing.c src/lsp/fixing.h \
	src/lsp/handshake.c src/lsp/handshake.h \
	src/lsp/hints.c src/lsp/hints.h \
	src/lsp/hover.c src/lsp/hover.h \
	src/lsp/locations.c src/lsp/locations.h \
	src/lsp/mending.c src/lsp/mending.h \
	src/lsp/positions.c src/lsp/positions.h \
	src/lsp/publish.c src/lsp/publish.h \
	src/lsp/scene.c src/lsp/scene.h \
	src/lsp/server.c src/lsp/server.h \
	src/lsp/session.c src/lsp/session.h \
	src/lsp/transport.c src/lsp/transport.h \
	src/lsp/uri.c src/lsp/uri.h \
	src/lsp/writing.c src/lsp/writing.h
