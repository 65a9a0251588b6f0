/* Programs that begin with the same files have those checked once. A *layer* is one or more files,
 * checked before anything of the files after them is known, and kept for the next program. */
#ifndef FREEST5_INFER_LAYERS_H
#define FREEST5_INFER_LAYERS_H

#include "freest5/infer/type_table.h"

/* How far the checker had come at the end of one. */
typedef struct {
    uint32_t members;
    StoreLevel store;
    uint32_t bindings, variables, uses, signatures, built_ins_read, undecided;
    uint32_t kind_signatures, parameters;
    bool after_mutual, repeats_free, looks_for_clashes, has_type_errors;
} Layer;

typedef Array(Layer) Layers;

/* Ends a layer after so many members, unless they leave something that only a whole program
 * settles. */
void layers_add(Layers *layers, Table *table, uint32_t members);

/* Takes the checker back to the last layer within so many members, and returns how many it has.
 * The first layer has none. */
uint32_t layers_return(Layers *layers, Table *table, uint32_t members);

/* Whether one of these members has a kind signature for a type that is declared already. */
bool signs_earlier_type(const Checker *c, Member *const *members, uint32_t count);

/* Types and constructors are in scope in all of a program. Returns the numbers of members, short of
 * all, that need none of those after them. */
Indices find_layer_ends(const Checker *c, Member *const *members, uint32_t count);

#endif
