#include "rewrite/finding.h"

#include "base/memory.h"

const RuleFacts RULE_FACTS[RULE_COUNT] = {
#define X(constant, name, summary, advice) {name, summary, advice},
    RULES(X)
#undef X
};

typedef struct {
    const Finding *first;
    uint32_t count;
} Run;

static int compare_runs(const void *left, const void *right)
{
    return strcmp(finding_source(((const Run *)left)->first)->path,
                  finding_source(((const Run *)right)->first)->path);
}

/* A file's findings already stand together, so it is enough to order the runs. */
void findings_sort(Findings *findings)
{
    Array(Run) runs = {0};
    bool is_sorted = true;
    array_each (at, &findings->list) {
        const Finding *finding = &findings->list.items[at];
        if (runs.count == 0 || finding_source(finding) != finding_source(finding - 1)) {
            array_push(&runs, (Run){finding, 0});
            is_sorted &=
                runs.count == 1 || compare_runs(&array_last(&runs) - 1, &array_last(&runs)) < 0;
        }
        array_last(&runs).count++;
    }
    if (!is_sorted) {
        array_sort(&runs, compare_runs);
        Finding *sorted = memory_resize(NULL, findings->list.capacity, sizeof *sorted);
        for (uint32_t at = 0, done = 0; at < runs.count; done += runs.items[at++].count) {
            memcpy(sorted + done, runs.items[at].first, runs.items[at].count * sizeof *sorted);
        }
        free(findings->list.items);
        findings->list.items = sorted;
    }
    array_free(&runs);
}

void findings_free(Findings *findings)
{
    array_free(&findings->list);
    arena_free(&findings->arena);
}
