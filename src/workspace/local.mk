libannotate_a_SOURCES += \
	src/workspace/catalogue.c src/workspace/catalogue.h \
	src/workspace/changes.c src/workspace/changes.h \
	src/workspace/configuration.c src/workspace/configuration.h \
	src/workspace/exclusion.c src/workspace/exclusion.h \
	src/workspace/importers.c \
	src/workspace/inputs.c \
	src/workspace/layer.c src/workspace/layer.h \
	src/workspace/patterns.c src/workspace/patterns.h \
	src/workspace/scratch.c src/workspace/scratch.h \
	src/workspace/stamps.c src/workspace/stamps.h \
	src/workspace/strangers.c src/workspace/strangers.h \
	src/workspace/workspace.c src/workspace/workspace.h
