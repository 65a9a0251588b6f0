libannotate_a_SOURCES += \
	src/kinds/advice.c src/kinds/advice.h \
	src/kinds/cause.c src/kinds/cause.h \
	src/kinds/choices.c src/kinds/choices.h \
	src/kinds/constraints.c src/kinds/constraints.h \
	src/kinds/decision.c src/kinds/decision.h \
	src/kinds/dump.c src/kinds/dump.h \
	src/kinds/graph.c src/kinds/graph.h \
	src/kinds/lattice.c src/kinds/lattice.h \
	src/kinds/lifts.c src/kinds/lifts.h \
	src/kinds/outline.c src/kinds/outline.h \
	src/kinds/propagation.c src/kinds/propagation.h \
	src/kinds/reasons.c src/kinds/reasons.h \
	src/kinds/shapes.c src/kinds/shapes.h \
	src/kinds/solution.c src/kinds/solution.h \
	src/kinds/solver.c src/kinds/solver.h
