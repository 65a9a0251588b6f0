#include "frontend/linearity.h"

#include "frontend/writing.h"

enum {
    SHORT_TEXT = 24 /* what the message of an error has room for */
};

/* Captures */

Capture capture_find(const Advice *advice, Cause cause, Span use, Span binding, const char *arrow)
{
    Inquiry *inquiry = advice_find(advice, cause, use);
    for (uint32_t at = 0; inquiry == NULL && binding.source != NULL && at < advice->inquiries.count;
         at++) {
        Inquiry *earlier = &advice->inquiries.items[at];
        inquiry = is_same_place(earlier->binding, binding) ? earlier : NULL;
    }
    if (inquiry == NULL || inquiry->uses++ >= CAPTURE_LIMIT) {
        return (Capture){0};
    }
    inquiry->binding = binding;
    return (Capture){inquiry, arrow};
}

static void point_at(Capture capture, Span place, const char *text, bool replaces,
                     const char *before, const char *after)
{
    Inquiry *inquiry = capture.inquiry;
    if (inquiry->details.list.count < CAPTURE_LIMIT && !inquiry_points_at(inquiry, place)) {
        diagnose(&inquiry->details, SEVERITY_DETAIL, place, "%s'%s'%s", before, text, after);
        if (replaces) {
            diagnostics_suggest(&inquiry->details, text);
        }
    }
}

static void end_with_arrow(Capture capture)
{
    capture.inquiry->ending.count = 0;
    buffer_format(&capture.inquiry->ending, "; write '%s'", capture.arrow);
}

static void replace_arrow(Capture capture, Span arrow, const char *reason)
{
    point_at(capture, arrow, capture.arrow, true, "write ", reason);
    end_with_arrow(capture);
}

void capture_by_clause(Capture capture, Span place, Span arrow)
{
    if (arrow.source != NULL && !arrow.source->built_in) {
        replace_arrow(capture, arrow, " for this arrow, so that the function runs only once");
    } else {
        point_at(capture, place, capture.arrow, false, "this function needs ",
                 ", but its arrow is not written; spell it out");
        end_with_arrow(capture);
    }
}

void capture_by_lambda(Capture capture, Span arrow, Span expected, Span split)
{
    if (expected.source != NULL && expected.source->built_in) {
        point_at(capture, arrow, capture.arrow, false, "",
                 " would allow that, but the library needs an unrestricted function here");
        return;
    }
    if (split.source != NULL) {
        split.end = split.start;
        point_at(capture, split, "-> \\", true, "write ",
                 " here, since a lambda has one arrow for all its parameters");
    }
    capture_by_clause(capture, arrow, arrow);
    if (expected.source != NULL) {
        replace_arrow(capture, expected, " here too, since the lambda must have this type");
    }
}

/* Drops */

/* In quotes, and if it is too long, cut at a blank. */
static void add_type(Buffer *text, const Buffer *type, uint32_t limit)
{
    uint32_t length = type->count;
    if (length > limit) {
        for (length = limit; length > 0 && type->items[length - 1] != ' '; length--) {
        }
    }
    buffer_format(text, "'%.*s%s'", (int)length, type->items, length < type->count ? "..." : "");
}

static void advise_call(Inquiry *inquiry, const char *call)
{
    Span span = inquiry->span;
    const char *text = span_text(span);
    int length = (int)span_length(span);
    if (inquiry->cause != CAUSE_UNUSED && inquiry->cause != CAUSE_ONE_PATH &&
        inquiry->cause != CAUSE_DISCARDED) {
        buffer_format(&inquiry->ending, ", so name it 'c' and call '%s c'", call);
        return;
    }
    Buffer source = {0};
    bool has_parts = memchr(text, ' ', span_length(span)) != NULL;
    buffer_format(&source, has_parts ? "%s (%.*s)" : "%s %.*s", call, length, text);
    bool is_one_line = memchr(text, '\n', span_length(span)) == NULL;
    if (is_one_line && (inquiry->cause != CAUSE_DISCARDED || source.count <= SHORT_TEXT)) {
        buffer_format(&inquiry->ending, ", so call '%s'", buffer_string(&source));
    } else {
        buffer_format(&inquiry->ending, ", so pass it to '%s'", call);
    }
    if (is_one_line && inquiry->cause == CAUSE_DISCARDED) {
        diagnose(&inquiry->details, SEVERITY_DETAIL, span, "'%s' ends the channel", call);
        diagnostics_suggest(&inquiry->details, buffer_string(&source));
    }
    array_free(&source);
}

static void describe(Inquiry *inquiry, Leftover *leftover)
{
    bool is_channel = leftover->unfolded.count > 0;
    Buffer *whole = is_channel ? &leftover->unfolded : &leftover->type;
    Buffer *brief = leftover->call != NULL || whole->count <= SHORT_TEXT ? whole : &leftover->type;
    buffer_add(&inquiry->ending, is_channel ? "; " : "; its type is ");
    add_type(&inquiry->ending, brief, SHORT_TEXT);
    buffer_add(&inquiry->ending, is_channel ? " is left" : "");
    if (leftover->call != NULL) {
        advise_call(inquiry, leftover->call);
    } else if (brief->count > SHORT_TEXT ||
               strcmp(buffer_string(brief), buffer_string(whole)) != 0) {
        Buffer detail = {0};
        buffer_add(&detail, is_channel ? "what is left of the channel is " : "its type is ");
        add_type(&detail, whole, TYPE_TEXT_LIMIT);
        diagnose_buffer(&inquiry->details, SEVERITY_DETAIL, inquiry->span, &detail);
    }
}

void advise_drop(Inquiry *inquiry, Leftover *leftover)
{
    if (inquiry->ending.count == 0 && inquiry->cause != CAUSE_ALIASED &&
        inquiry->cause != CAUSE_MUTUAL) {
        describe(inquiry, leftover);
    }
    array_free(&leftover->type);
    array_free(&leftover->unfolded);
}
