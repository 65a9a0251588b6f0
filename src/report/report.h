/* The formats in which a run's results are shown. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "report/output.h"
#include "rewrite/finding.h"

typedef enum {
    FORMAT_TEXT,
    FORMAT_SHORT,
    FORMAT_JSON,
    FORMAT_SARIF,
    FORMAT_GITHUB
} Format;

typedef struct {
    const Findings *findings;
    const Diagnostics *diagnostics;
    const Diagnostics *explanations; /* NULL unless they were asked for */
    bool with_statistics;
} Report;

/* text.c. With `excerpts`, each location is followed by its line of source. */
void report_findings(Output *output, const Findings *findings, bool excerpts);
void report_diagnostics(Output *output, const Diagnostics *diagnostics, bool excerpts,
                        bool with_notes);

/* excerpt.c: the first line of a span, marked, and under the mark `suggestion` if there is one. */
void report_excerpt(Output *output, Span span, const char *suggestion);

/* Each of these holds the errors as well as the findings. */
void report_json(Output *output, const Report *report);
void report_sarif(Output *output, const Report *report);
void report_github(Output *output, const Report *report);

void report_statistics(Output *output, const Statistics *statistics);

/* A unified diff that `git apply` and `patch -p1` both take. */
void report_diff(Output *output, Source *before, Source *after, const Edits *edits);

#endif
