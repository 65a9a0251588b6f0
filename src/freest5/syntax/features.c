#include "freest5/syntax/features.h"

#include <assert.h>
#include <limits.h>

static_assert(FEATURE_COUNT <= sizeof(unsigned) * CHAR_BIT, "a Tree has a bit for each feature");

const FeatureFacts FEATURE_FACTS[FEATURE_COUNT] = {
#define X(constant, releases, description) {releases, description},
    FEATURES(X)
#undef X
};

unsigned features_of(Dialect dialect)
{
    unsigned features = 0;
    for (Feature feature = 0; feature < FEATURE_COUNT; feature++) {
        features |= (unsigned)dialects_have(FEATURE_FACTS[feature].releases, dialect) << feature;
    }
    return features;
}

void require_feature(Tree *tree, Feature feature, Span place, Diagnostics *errors)
{
    tree->refused_by |= IN_ALL & ~FEATURE_FACTS[feature].releases;
    if (!tree_depends_on(tree, feature)) {
        diagnose(errors, SEVERITY_ERROR, place, "FreeST %s %s", RELEASES[tree->dialect].name,
                 FEATURE_FACTS[feature].description);
    }
}
