#include "freest3/types/head.h"

#include "freest3/types/make.h"
#include "freest3/types/substitute.h"

static TypeId unfold(Types *types, TypeId rec)
{
    const Binder *binder = type_binder(types, rec);
    if (binder->unfolded.rec != rec || binder->unfolded.epoch != types->epoch) {
        TypeId result = type_open(types, rec, rec);
        type_binder(types, rec)->unfolded.rec = rec;
        type_binder(types, rec)->unfolded.result = result;
        type_binder(types, rec)->unfolded.epoch = types->epoch;
    }
    return type_binder(types, rec)->unfolded.result;
}

/* `session`, seen from the head's side, and then what follows the head. */
static TypeId then_rest(Types *types, Head head, TypeId session)
{
    return type_sequence(types, head.dual ? type_dual(types, session) : session, head.rest);
}

bool head_is_folded(const Types *types, Head head)
{
    TypeTag tag = type_tag(types, head.type);
    return tag == TYPE_REC || (tag == TYPE_NAME && type_name(types, head.type)->recursive);
}

/* This ends because a type that is not contractive has been replaced by the error type. */
static inline Head expose(Types *types, TypeId type, bool unfolds)
{
    Head head = {type, false, THE_SKIP_TYPE};
    for (;;) {
        Type at = *type_at(types, head.type);
        if (at.flags & IS_TERMINATED) {
            if (head.rest == THE_SKIP_TYPE) {
                return (Head){THE_SKIP_TYPE, false, THE_SKIP_TYPE};
            }
            head = (Head){head.rest, false, THE_SKIP_TYPE};
            continue;
        }
        if (!unfolds && head_is_folded(types, head)) {
            return head;
        }
        switch ((TypeTag)at.tag) {
        case TYPE_SEQUENCE:
            head.rest = then_rest(types, head, at.right);
            head.type = at.left;
            break;
        case TYPE_SHARED:
            head.rest = then_rest(types, head, head.type);
            head.type = at.left;
            break;
        case TYPE_DUAL:
            head.dual = !head.dual;
            head.type = at.left;
            break;
        case TYPE_REC:
            head.type = unfold(types, head.type);
            break;
        case TYPE_NAME:
            head.type = unfolds || type_name(types, head.type)->meaning == THE_ERROR_TYPE
                            ? type_name(types, head.type)->meaning
                            : type_name(types, head.type)->body;
            break;
        default:
            return head;
        }
    }
}

Head type_unfolded_head(Types *types, TypeId type)
{
    return expose(types, type, true);
}

Head type_first_name(Types *types, TypeId type)
{
    return expose(types, type, false);
}

bool head_is(const Types *types, Head head, TypeTag tag, int flow)
{
    const Type *type = type_at(types, head.type);
    return type->tag == tag && (type->flavour != flow) == head.dual;
}

bool head_branch(Types *types, Head head, Name label, TypeId *continuation)
{
    if (!type_branch(types, head.type, label, continuation)) {
        return false;
    }
    *continuation = then_rest(types, head, *continuation);
    return true;
}

const char *head_description(const Types *types, Head head)
{
    switch (type_tag(types, head.type)) {
    case TYPE_SKIP:
        return "a channel with nothing left to do (Skip)";
    case TYPE_END:
        return "a channel that can only be closed";
    case TYPE_ARROW:
        return "a function";
    case TYPE_PAIR:
        return "a pair";
    case TYPE_MESSAGE:
        return head_is(types, head, TYPE_MESSAGE, FLOW_OUT) ? "a channel that sends (!)"
                                                            : "a channel that receives (?)";
    case TYPE_CHOICE:
        return head_is(types, head, TYPE_CHOICE, FLOW_OUT) ? "a channel that selects a branch (+)"
                                                           : "a channel that offers branches (&)";
    case TYPE_DATA:
        return "a value of a datatype";
    case TYPE_FORALL:
        return "a polymorphic value, which needs a type argument (@T) first";
    case TYPE_RIGID:
        return "a value whose type is a variable";
    default:
        return "a value of a basic type";
    }
}
