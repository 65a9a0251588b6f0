#include "freest5/infer/heads.h"

#include "freest5/infer/releases.h"

static const char *describe(TypeTag tag, bool outward)
{
    static const char *const DESCRIPTIONS[][2] = {
        [TYPE_BASIC] = {"a basic value"},
        [TYPE_SKIP] = {"a channel at Skip"},
        [TYPE_END] = {"a channel at Wait", "a channel at Close"},
        [TYPE_VOID] = {"Void"},
        [TYPE_VARIABLE] = {"a value of a type variable"},
        [TYPE_NAME] = {"a value of a datatype"},
        [TYPE_OPERATOR] = {"a type operator"},
        [TYPE_ARROW] = {"a function"},
        [TYPE_FORALL] = {"a polymorphic value"},
        [TYPE_EXISTS] = {"a package"},
        [TYPE_TUPLE] = {"a tuple"},
        [TYPE_LIST] = {"a list"},
        [TYPE_MESSAGE] = {"a channel that receives", "a channel that sends"},
        [TYPE_EXCHANGE] = {"a channel that receives a type", "a channel that sends a type"},
        [TYPE_CHOICE] = {"a channel that offers a choice", "a channel that selects"},
    };
    bool is_listed = tag < COUNT_OF(DESCRIPTIONS) && *DESCRIPTIONS[tag] != NULL;
    return is_listed ? DESCRIPTIONS[tag][has_direction(tag) && outward] : "another type";
}

void report_shape(Checker *c, NodeId node, Head found, TypeTag wanted, bool outward)
{
    if (shape_of(&c->store, found) == TYPE_META || wanted == TYPE_META) {
        give_up(c, node);
        return;
    }
    report_error(c, node, "%s involves %s, where %s is needed", quote_of(c, node).text,
                 found.type == THE_UNIT
                     ? "()"
                     : describe(shape_of(&c->store, found), head_is_outward(&c->store, found)),
                 describe(wanted, outward));
    suspect_prelude(c, node);
}

Head likely_head(Checker *c, TypeId type)
{
    Store *store = &c->store;
    Head head = head_of(store, type);
    while (tag_of(store, head.type) == TYPE_META && meta_of(store, head.type)->hint != 0) {
        head = head_of(store, head_continued(store, head, meta_of(store, head.type)->hint));
    }
    return head;
}

bool expose(Checker *c, Typed typed, TypeTag tag, unsigned flavour, Head *head)
{
    *head = likely_head(c, typed.type);
    TypeTag found = shape_of(&c->store, *head);
    if (found == tag &&
        (!has_direction(tag) || head_is_outward(&c->store, *head) == (flavour == OUTWARD))) {
        return true;
    }
    if (found == TYPE_FORALL) {
        give_up(c, typed.node);
    } else if (found != TYPE_ERROR) {
        report_shape(c, typed.node, *head, tag, flavour == OUTWARD);
    }
    return false;
}
