libannotate_a_SOURCES += \
	src/project/attributes.c src/project/attributes.h \
	src/project/imports.c src/project/imports.h \
	src/project/path.c src/project/path.h \
	src/project/places.c src/project/places.h \
	src/project/project.c src/project/project.h \
	src/project/read.c src/project/read.h \
	src/project/signals.c src/project/signals.h \
	src/project/survey.c src/project/survey.h \
	src/project/views.c src/project/views.h \
	src/project/walk.c src/project/walk.h \
	src/project/withheld.c src/project/withheld.h \
	src/project/write.c src/project/write.h
