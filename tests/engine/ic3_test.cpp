#include "engine/inference/ic3.h"

#include "harness.h"
#include "logic/build.h"

namespace railproof::testing {
namespace {

// Whether IC3 alone finds lemmas with which plain induction proves the spec.
bool proved_by_ic3(const std::string& text) {
  System system = spec(text);
  const Induction induction = run_induction(system, {});
  EXPECT_FALSE(induction.proves_all());
  const Resources resources;
  Solver solver(resources);
  Oracle oracle(solver, system);
  const auto lemmas = strengthen_by_ic3(solver, oracle, system, atoms_of(system, induction),
                                        {mapped(system.properties, &Clause::formula)}, {});
  if (!lemmas) return false;
  for (const Term lemma : *lemmas)
    system.properties.push_back({{std::to_string(system.properties.size()), lemma}});
  EXPECT_TRUE(run_induction(system, {}).proves_all());
  return true;
}

TEST(Ic3, WorksOnBooleanSystems) {
  const std::string relay = R"(
    var asked, locked, clear, moving: bool
    init off: not asked and not locked and not clear and not moving
    transition throw { require not locked and not asked  moving := true }
    transition settle { moving := false }
    transition ask { require not moving  asked := true }
    transition lock { require asked  locked := true }
    transition signal { require locked  clear := true }
    safety still: clear -> not moving)";
  EXPECT_TRUE(proved_by_ic3(relay));
  EXPECT_FALSE(proved_by_ic3(replaced(relay, " and not asked  moving", " moving")));
}

TEST(Ic3, FindsUniversalLemmas) {
  const std::string token = R"(
    sort Driver  var free: bool  var has(Driver), runs(Driver): bool
    init start: free and (forall d: Driver. not has(d) and not runs(d))
    transition take(d: Driver) { require free  free := false  has(d) := true }
    transition go(d: Driver) { require has(d)  has(d) := false  runs(d) := true }
    transition back(d: Driver) { require runs(d)  runs(d) := false  free := true }
    safety alone: forall d, e: Driver. runs(d) and runs(e) -> d = e)";
  EXPECT_TRUE(proved_by_ic3(token));
  EXPECT_FALSE(proved_by_ic3(replaced(token, "has(d) := false", "")));
}

}  // namespace
}  // namespace railproof::testing
