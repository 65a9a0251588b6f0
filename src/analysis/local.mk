libannotate_a_SOURCES += \
	src/analysis/analysis.c src/analysis/analysis.h \
	src/analysis/comparison.c src/analysis/comparison.h \
	src/analysis/explanation.c src/analysis/explanation.h \
	src/analysis/failures.c src/analysis/failures.h \
	src/analysis/languages.c src/analysis/languages.h \
	src/analysis/listing.c src/analysis/listing.h \
	src/analysis/outcome.c src/analysis/outcome.h \
	src/analysis/permissions.c src/analysis/permissions.h \
	src/analysis/programs.c src/analysis/programs.h \
	src/analysis/releases.c src/analysis/releases.h \
	src/analysis/removal.c src/analysis/removal.h \
	src/analysis/request.h \
	src/analysis/results.c src/analysis/results.h \
	src/analysis/rewrites.c src/analysis/rewrites.h \
	src/analysis/salvage.c src/analysis/salvage.h \
	src/analysis/sifting.c src/analysis/sifting.h \
	src/analysis/state.h \
	src/analysis/trial.c src/analysis/trial.h \
	src/analysis/twins.c src/analysis/twins.h \
	src/analysis/write_back.c src/analysis/write_back.h
