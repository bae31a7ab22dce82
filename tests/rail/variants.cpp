#include "rail/variants.h"

#include <random>

#include "harness.h"
#include "rail/plan/explicit_search.h"
#include "rail/plan/whole_plan.h"

namespace railproof::testing {
namespace {

void change_one_entry(Layout& layout, std::mt19937& random) {
  const auto any = [&](auto& items) -> auto& { return items[random() % items.size()]; };
  const auto drop_one = [&](auto& items) {
    if (!items.empty()) items.erase(items.begin() + long(random() % items.size()));
  };
  Layout::Route& route = any(layout.routes);
  const Layout::Way& way = any(layout.ways);
  switch (random() % 7) {
    case 0: return drop_one(route.clear);
    case 1: return drop_one(route.settings);
    case 2: return drop_one(route.conflicts);
    case 3: route.clear.push_back(way.track); return;
    case 4:
      for (const Layout::Setting& setting : way.settings) {
        std::erase_if(route.settings,
                      [&](const auto& old) { return old.point.text == setting.point.text; });
        route.settings.push_back(setting);
      }
      return;
    default: any(layout.releases).track = way.track;
  }
}

}  // namespace

void expect_agreement_with_search(const Layout& plan, unsigned variants) {
  std::map<Verdict, unsigned> seen;
  for (unsigned seed = 0; seed < variants; ++seed) {
    std::mt19937 random(seed);
    Layout layout = plan;
    for (std::size_t count = 1 + random() % 3; count > 0; --count) change_one_entry(layout, random);
    const Plan variant(layout);
    const Result result = check_whole_plan(variant, {});
    const Exploration search = explore(variant, 4);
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
