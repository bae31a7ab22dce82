#include "rail/variants.h"

#include <random>

#include "harness.h"
#include "rail/plan/explicit_search.h"
#include "rail/plan/whole_plan.h"
#include "rail/random_plans.h"

namespace railproof::testing {

void expect_agreement_with_search(const Layout& plan, unsigned variants) {
  std::map<Verdict, unsigned> seen;
  for (unsigned seed = 0; seed < variants; ++seed) {
    std::mt19937 random(seed);
    Layout layout = plan;
    for (std::size_t count = 1 + random() % 3; count > 0; --count) change_one_entry(layout, random);
    const Plan variant(layout);
    const Result result = check_whole_plan(variant, {});
    const Exploration search = explore(variant, 4, true);
    ASSERT_TRUE(search.is_complete);
    for (std::size_t i = 0; i < all_hazards.size(); ++i) {
      const Finding& finding = result.properties[i];
      ++seen[finding.verdict];
      // A run has been replayed, so it stands even if it needs more trains than the search had.
      const bool needs_more =
          finding.run && std::ranges::count(finding.run->frames, "enter", &Run::Frame::event) > 4;
      EXPECT_EQ(finding.verdict, search.runs.contains(all_hazards.at(i)) || needs_more
                                     ? Verdict::Violated
                                     : Verdict::Proved)
          << finding.name << " with seed " << seed;
    }
  }
  EXPECT_GT(std::min(seen[Verdict::Proved], seen[Verdict::Violated]), variants / 8);
}

}  // namespace railproof::testing
