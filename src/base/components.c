#include "base/components.h"

#include "base/memory.h"

#define FINISHED UINT32_MAX

typedef struct {
    uint32_t arrival; /* 0 until it is visited; FINISHED once it is in a component */
    uint32_t lowest;  /* the earliest arrival that it is known to reach */
    uint32_t next_edge;
} Vertex;

typedef struct {
    const Lists *edges;
    Vertex *vertices;
    Indices path, unfinished;
    uint32_t clock;
    Lists components;
} Search;

static void enter(Search *search, uint32_t vertex)
{
    search->clock++;
    search->vertices[vertex] =
        (Vertex){search->clock, search->clock, lists_start(search->edges, vertex)};
    array_push(&search->path, vertex);
    array_push(&search->unfinished, vertex);
}

static void reach(Vertex *vertex, uint32_t arrival)
{
    vertex->lowest = arrival < vertex->lowest ? arrival : vertex->lowest;
}

static void leave(Search *search)
{
    uint32_t left = array_pop(&search->path);
    Vertex *vertex = &search->vertices[left];
    if (vertex->lowest < vertex->arrival) {
        reach(&search->vertices[array_last(&search->path)], vertex->lowest);
        return;
    }
    while (vertex->arrival != FINISHED) {
        uint32_t member = array_pop(&search->unfinished);
        search->vertices[member].arrival = FINISHED;
        array_push(&search->components.items, member);
    }
    lists_end(&search->components);
}

static void step(Search *search)
{
    uint32_t current = array_last(&search->path);
    Vertex *vertex = &search->vertices[current];
    if (vertex->next_edge == search->edges->ends.items[current]) {
        leave(search);
        return;
    }
    uint32_t target = search->edges->items.items[vertex->next_edge++];
    if (search->vertices[target].arrival == 0) {
        enter(search, target);
    } else {
        reach(vertex, search->vertices[target].arrival);
    }
}

Lists components_of(const Lists *edges)
{
    Search search = {.edges = edges, .vertices = memory_zeroed(edges->ends.count, sizeof(Vertex))};
    array_each (root, &edges->ends) {
        if (search.vertices[root].arrival == 0) {
            enter(&search, root);
        }
        while (search.path.count > 0) {
            step(&search);
        }
    }
    free(search.vertices);
    array_free(&search.path);
    array_free(&search.unfinished);
    return search.components;
}

void lists_free(Lists *lists)
{
    array_free(&lists->items);
    array_free(&lists->ends);
}
