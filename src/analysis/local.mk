libannotate_a_SOURCES += \
	src/analysis/analysis.c src/analysis/analysis.h \
	src/analysis/languages.c \
	src/analysis/permissions.c \
	src/analysis/programs.c \
	src/analysis/releases.c \
	src/analysis/rewrites.c \
	src/analysis/trial.c src/analysis/trial.h
