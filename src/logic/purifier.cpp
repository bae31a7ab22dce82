#include "logic/purifier.h"

#include <cassert>

#include <fmt/core.h>

#include "logic/build.h"
#include "logic/generator.h"

namespace railproof {
namespace {

const Generator purified("purified application");

}  // namespace

Term Purifier::purify(Term term) {
  return rewrite(term, [&](Term node, std::vector<Term> operands) {
    const Term pure = rebuild(node, std::move(operands));
    if (!node.is(Op::Apply)) return pure;
    assert(!purified.made(node.symbol()));  // Its number may be handed out again.
    if (node.operands().empty()) return pure;
    if (const auto known = constants_.find(pure); known != constants_.end()) return known->second;
    const std::string name = fmt::format("{}#{}", pure.symbol().name(), names_.size() + 1);
    names_.push_back({purified.constant(name, pure.type()), pure});
    return constants_.emplace(pure, names_.back().constant).first->second;
  });
}

std::vector<Term> Purifier::congruence_instances() const {
  std::vector<Term> instances;
  std::unordered_map<Symbol, std::vector<Name>> earlier;
  for (const Name& name : names_) {
    std::vector<Name>& others = earlier[name.application.symbol()];
    for (const Name& other : others) {
      const Term same = all_equal(other.application.operands(), name.application.operands());
      const Term instance = implication(same, equal(other.constant, name.constant));
      if (!instance.is_true()) instances.push_back(instance);
    }
    others.push_back(name);
  }
  return instances;
}

}  // namespace railproof
