libannotate_a_SOURCES += \
	src/rewrite/annotate.c \
	src/rewrite/bounds.c src/rewrite/bounds.h \
	src/rewrite/collect.c \
	src/rewrite/collector.h \
	src/rewrite/decide.c src/rewrite/decide.h \
	src/rewrite/explain.c src/rewrite/explain.h \
	src/rewrite/finding.c src/rewrite/finding.h \
	src/rewrite/fix.c src/rewrite/fix.h \
	src/rewrite/labels.c src/rewrite/labels.h \
	src/rewrite/lines.c src/rewrite/lines.h \
	src/rewrite/message.c \
	src/rewrite/notes.c src/rewrite/notes.h \
	src/rewrite/related.c \
	src/rewrite/splice.c src/rewrite/splice.h \
	src/rewrite/ties.c src/rewrite/ties.h \
	src/rewrite/topics.c src/rewrite/topics.h
