// Compares the verdicts on random specs with those from listing all their finite structures.

#include <map>
#include <set>

#include "engine/check.h"
#include "engine/random_spec.h"
#include "harness.h"

namespace railproof::testing {
namespace {

constexpr std::size_t searched_depth = 4;

struct Expected {
  Verdict verdict;
  std::size_t steps = 0;
};

// Empty if a step from this world is undefined.
std::optional<std::vector<World>> successors(const RandomSpec& spec, const World& world) {
  std::vector<World> found;
  for (std::size_t i = 0; i < spec.guards.size(); ++i) {
    for (int x = 0; x < world.size; ++x) {
      const std::optional<bool> enabled = spec.guards[i].meaning(world, {x});
      if (enabled == false) continue;
      const std::optional<World> next = spec.bodies[i].meaning(world, {x});
      if (!enabled || !next) return std::nullopt;
      found.push_back(*next);
    }
  }
  return found;
}

Expected by_enumeration(const RandomSpec& spec) {
  const std::vector<World> worlds = concatenated(all_worlds(1), all_worlds(2));
  const auto is_safe = [&](const World& w) { return spec.claim.meaning(w, {}) == true; };
  std::set<World> layer;
  bool inductive = true;
  for (const World& world : worlds) {
    const std::optional<bool> initial = spec.initial.meaning(world, {});
    if (!initial || !spec.claim.meaning(world, {})) return {Verdict::IllDefined};
    if (*initial) layer.insert(world);
    if (!is_safe(world)) continue;
    const auto next = successors(spec, world);
    if (!next) return {Verdict::IllDefined};
    inductive &= std::ranges::all_of(*next, is_safe);
  }
  if (layer.empty()) return {Verdict::Vacuous};
  for (std::size_t steps = 0; steps <= searched_depth; ++steps) {
    if (!std::ranges::all_of(layer, is_safe)) return {Verdict::Violated, steps};
    for (const World& world : std::exchange(layer, {})) {
      const std::vector<World> next = successors(spec, world).value();
      layer.insert(next.begin(), next.end());
    }
  }
  return {inductive ? Verdict::Proved : Verdict::NotInductive};
}

TEST(RandomSpecs, GetTheVerdictOfEnumeration) {
  std::map<Verdict, int> seen;
  for (unsigned seed = 0; seed < 300; ++seed) {
    const RandomSpec random(seed);
    const Expected expected = by_enumeration(random);
    const Result result = check(spec(random.text), {.depth = searched_depth});
    ++seen[expected.verdict];
    // A spec that is both counts as vacuous, the graver of the two.
    if (expected.verdict == Verdict::IllDefined && result.verdict() == Verdict::Vacuous) continue;
    ASSERT_EQ(to_string(result.verdict()), to_string(expected.verdict)) << random.text;
    if (expected.verdict != Verdict::Violated) continue;
    EXPECT_EQ(result.properties[0].run.value().frames.size(), expected.steps + 1) << random.text;
  }
  EXPECT_EQ(seen.size(), 5) << "every verdict but unknown comes up";
}

}  // namespace
}  // namespace railproof::testing
