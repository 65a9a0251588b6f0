libannotate_a_SOURCES += \
	src/base/arena.c src/base/arena.h \
	src/base/array.c src/base/array.h \
	src/base/buffer.c src/base/buffer.h \
	src/base/choice.c src/base/choice.h \
	src/base/components.c src/base/components.h \
	src/base/diagnostics.c src/base/diagnostics.h \
	src/base/encoding.c src/base/encoding.h \
	src/base/memory.c src/base/memory.h \
	src/base/names.c src/base/names.h \
	src/base/nearest.c src/base/nearest.h \
	src/base/source.c src/base/source.h \
	src/base/unicode.c src/base/unicode.h
