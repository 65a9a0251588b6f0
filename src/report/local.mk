libannotate_a_SOURCES += \
	src/report/diff.c \
	src/report/excerpt.c \
	src/report/github.c \
	src/report/json.c \
	src/report/json_values.c src/report/json_values.h \
	src/report/output.c src/report/output.h \
	src/report/report.h \
	src/report/sarif.c \
	src/report/statistics.c \
	src/report/text.c
