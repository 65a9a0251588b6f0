/* The declared types of one program, Private to freest5/infer/. */
#ifndef FREEST5_INFER_TYPE_TABLE_H
#define FREEST5_INFER_TYPE_TABLE_H

#include "freest5/infer/checker.h"

/* Where a type or a kind signature is declared. */
typedef struct {
    const Member *member;
    NodeId first, node; /* its subtree */
} Place;

typedef struct {
    Place place;
    TypeId kind; /* as the sites of its first name have it */
    bool fixed;  /* one of its names has no sites in it, so none of them may change it */
} KindSignature;

typedef struct {
    Place place;
    uint32_t unknown;         /* of its result */
    TypeId result;            /* its kind, once it has its parameters */
    uint32_t first_parameter; /* among the kinds that its body sees */
} Declared;

typedef struct {
    Checker *c;
    Array(Declared) declared; /* by TypeName */
    Array(KindSignature) signatures;
    Indices parameters;
    uint32_t first_declared, first_signature; /* those before are of earlier layers */
} Table;

static inline const Tree *move_to_place(Checker *c, Place place)
{
    move_to_member(c, place.member);
    return c->tree;
}

static inline bool is_data(const Declared *declared)
{
    return node_kind(&declared->place.member->module->tree, declared->place.node) ==
           NODE_DATA_DECLARATION;
}

#endif
