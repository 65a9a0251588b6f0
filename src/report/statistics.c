/* --statistics: the paper's Table 1. */
#include "report/report.h"

static void add_row(Output *output, const char *title, uint32_t sites, uint32_t more_general)
{
    buffer_format(&output->text, "%-26s %8u %14u\n", title, sites, more_general);
}

void report_statistics(Output *output, const Statistics *statistics)
{
    static const char *const TITLES[] = {
#define X(constant, name, title, role) title,
        CATEGORIES(X)
#undef X
    };
    uint32_t sites = 0;
    uint32_t more_general = 0;
    buffer_format(&output->text, "%-26s %8s %14s\n", "Category", "Sites", "More general");
    for (Category category = 0; category < CATEGORY_COUNT; category++) {
        if (!statistics_show(statistics, category)) {
            continue;
        }
        add_row(output, TITLES[category], statistics->sites[category],
                statistics->more_general[category]);
        sites += statistics->sites[category];
        more_general += statistics->more_general[category];
    }
    add_row(output, "Total", sites, more_general);
}
