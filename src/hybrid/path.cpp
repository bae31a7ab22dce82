#include "hybrid/path.h"

#include "logic/build.h"
#include "support/collections.h"

namespace railproof::hybrid {

Path Path::starting(const std::vector<Term>& variables) {
  Path path;
  for (const Term variable : variables) path.store.assign(variable, initial_value(variable));
  path.start = path.store;
  path.stretches.emplace_back();
  return path;
}

void Path::assume(Term fact) {
  for (const Term part : conjuncts(fact)) add_once(facts, part);
}

void Path::begin_stretch() {
  stretches = history();
  stretches.emplace_back();
}

std::vector<Path::Stretch> Path::history() const {
  std::vector<Stretch> all = stretches;
  all.back().end = store;
  return all;
}

std::vector<Term> Path::all_facts() const { return concatenated(facts, flow_facts, defined); }

std::vector<Term> Goal::counterexample_formulas() const {
  return concatenated(path.all_facts(), std::vector{negation(formula())});
}

}  // namespace railproof::hybrid
