/* --statistics: the paper's Table 1. */
#include "report/report.h"

static void add_row(Output *output, const char *title, uint32_t all, uint32_t found)
{
    buffer_format(&output->text, "%-26s %8u %14u\n", title, all, found);
}

void report_statistics(Output *output, const Statistics *statistics)
{
    static const char *const TITLES[] = {
#define X(constant, name, title, role) title,
        CATEGORIES(X)
#undef X
    };
    bool of_removal = statistics->of_removal;
    const uint32_t *all = of_removal ? statistics->written : statistics->sites;
    const uint32_t *found = of_removal ? statistics->redundant : statistics->more_general;
    uint32_t totals[2] = {0};
    buffer_format(&output->text, "%-26s %8s %14s\n", "Category", of_removal ? "Written" : "Sites",
                  of_removal ? "Redundant" : "More general");
    for (Category category = 0; category < CATEGORY_COUNT; category++) {
        if (statistics_show(statistics, category)) {
            add_row(output, TITLES[category], all[category], found[category]);
            totals[0] += all[category];
            totals[1] += found[category];
        }
    }
    add_row(output, "Total", totals[0], totals[1]);
}
