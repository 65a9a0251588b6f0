#include "freest5/infer/linearity.h"

#include "freest5/infer/forms.h"
#include "freest5/infer/heads.h"
#include "frontend/linearity.h"

/* Captures */

/* The arrow before a node, with the multiplicity that `previous` may be. */
static Span arrow_before(const Tree *tree, NodeId previous, NodeId node)
{
    Span arrow = token_span(tree, node_first_token(tree, node) - 1);
    if (node_kind(tree, previous) == NODE_MULTIPLICITY) {
        arrow.start = token_span(tree, node_first_token(tree, previous) - 1).start;
    }
    return arrow;
}

static Span last_arrow(const Tree *tree, NodeId node)
{
    NodeId previous = node_child(tree, node);
    while (node_next(tree, previous) != node_last_child(node)) {
        previous = node_next(tree, previous);
    }
    return arrow_before(tree, previous, node_last_child(node));
}

static void place_arrow(Checker *c, TypeId type, Span place)
{
    array_push(&c->arrows, (WrittenArrow){place, part_of(&c->store, type, 2) == THE_UNRESTRICTED});
    term_at(&c->store, type)->value = c->arrows.count;
}

void place_arrows(Checker *c, TypeId type, NodeId node)
{
    const Tree *tree = c->tree;
    if (node_kind(tree, node) == NODE_FORALL_TYPE) {
        Span arrow = last_arrow(tree, node);
        for (; tag_of(&c->store, type) == TYPE_FORALL && term_at(&c->store, type)->value == 0;
             type = part_of(&c->store, type, 1)) {
            place_arrow(c, type, arrow);
        }
        return;
    }
    tree_each_child (child, tree, node) {
        NodeId next = node_next(tree, child);
        if (next != 0 && node_kind(tree, next) != NODE_MULTIPLICITY && type != THE_ERROR) {
            place_arrow(c, type, arrow_before(tree, child, next));
            type = part_of(&c->store, type, 1);
        }
    }
}

static void answer_on_enclosure(Checker *c, Capture capture, const Enclosure *it, bool is_first)
{
    const Type *type = term_at(&c->store, it->type);
    WrittenArrow written = type->value != 0 ? c->arrows.items[type->value - 1] : (WrittenArrow){0};
    if (node_kind(c->tree, it->function) != NODE_LAMBDA) {
        capture_by_clause(capture, place_of(c, it->function), written.place);
        return;
    }
    bool is_fixed = written.is_unrestricted || tag_of(&c->store, type->part[2]) == TYPE_VARIABLE;
    bool splits = is_first && it->parameter != node_child(c->tree, it->function);
    capture_by_lambda(capture, last_arrow(c->tree, it->function),
                      is_fixed ? written.place : (Span){0},
                      splits ? place_of(c, it->parameter) : (Span){0});
}

void answer_on_use(Checker *c, uint32_t variable, Span use)
{
    Variable used = c->variables.items[variable];
    answer_on_drop(c, used.type, CAUSE_ONE_PATH, use);
    Capture capture = capture_find(c->advice, CAUSE_ENCLOSED, use, used.binding, "-1->");
    uint32_t count = 0;
    for (uint32_t at = 0;
         capture.inquiry != NULL && count < CAPTURE_LIMIT && at < c->enclosures.count; at++) {
        const Enclosure *it = &c->enclosures.items[at];
        if (it->closure.variables > variable && it->closure.cause == CAUSE_ENCLOSED &&
            it->multiplicity != used.multiplicity) {
            answer_on_enclosure(c, capture, it, count++ == 0);
        }
    }
}

/* Drops */

void answer_on_drop(Checker *c, TypeId type, Cause cause, Span span)
{
    Inquiry *inquiry = advice_find(c->advice, cause, span);
    if (inquiry == NULL) {
        return;
    }
    Leftover leftover = {0};
    write_type(&leftover.type, writer_of_5(c), type);
    Head head = likely_head(c, type);
    if (has_direction(tag_of(&c->store, head.type))) {
        write_type(&leftover.unfolded, writer_of_5(c), head_whole(&c->store, head));
    }
    if (tag_of(&c->store, head.type) == TYPE_END) {
        leftover.call = head_is_outward(&c->store, head) ? "close" : "wait";
    }
    advise_drop(inquiry, &leftover);
}
