#include "kinds/advice.h"

Inquiry *advice_find(const Advice *advice, Cause cause, Span span)
{
    array_each (at, &advice->inquiries) {
        Inquiry *inquiry = &advice->inquiries.items[at];
        if (inquiry->cause == cause && is_same_place(inquiry->span, span)) {
            return inquiry;
        }
    }
    return NULL;
}

Inquiry *advice_ask(Advice *advice, Cause cause, Span span)
{
    if (advice_find(advice, cause, span) == NULL) {
        array_push(&advice->inquiries, (Inquiry){.span = span, .cause = cause});
    }
    return advice_find(advice, cause, span);
}

bool inquiry_points_at(const Inquiry *inquiry, Span span)
{
    bool found = false;
    array_each (at, &inquiry->details.list) {
        found |= is_same_place(inquiry->details.list.items[at].span, span);
    }
    return found;
}

bool advice_is_repeated(const Advice *advice, const Inquiry *inquiry)
{
    bool repeated = false;
    for (const Inquiry *earlier = advice->inquiries.items; !repeated && earlier < inquiry;
         earlier++) {
        repeated = inquiry->details.list.count > 0;
        array_each (at, &inquiry->details.list) {
            const Diagnostic *detail = &inquiry->details.list.items[at];
            repeated &= detail->replacement != NULL && inquiry_points_at(earlier, detail->span);
        }
    }
    return repeated;
}

void advice_free(Advice *advice)
{
    array_each (at, &advice->inquiries) {
        array_free(&advice->inquiries.items[at].ending);
        diagnostics_free(&advice->inquiries.items[at].details);
    }
    array_free(&advice->inquiries);
}
