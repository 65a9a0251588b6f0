libannotate_a_SOURCES += \
	src/compilers/compiler_3_2.c \
	src/compilers/compiler_5.c \
	src/compilers/evidence.h \
	src/compilers/forecast.c src/compilers/forecast.h \
	src/compilers/leaning.c src/compilers/leaning.h \
	src/compilers/model.c src/compilers/model.h \
	src/compilers/omitted_arrows.c src/compilers/omitted_arrows.h
