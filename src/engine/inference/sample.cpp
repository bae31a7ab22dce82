#include "engine/inference/sample.h"

#include "logic/evaluator.h"

namespace railproof {

Sample::Sample(const Structure& state, const std::vector<Atom>& atoms) : sizes_{state.sizes} {
  Evaluator evaluator(state);
  for (const Atom& atom : atoms) {
    const auto domain = mapped(atom.variables, [&](Term v) { return state.values_of(v.type()); });
    Table table{mapped(domain, &std::vector<Value>::size)};
    for_each_choice(domain, [&](const std::vector<Value>& elements) {
      const auto holds = [&](Term formula) {
        return evaluator.value(formula, atom.variables, elements) == Value(true);
      };
      Truth truth = Truth::Undefined;
      if (holds(atom.defined)) truth = holds(atom.formula) ? Truth::True : Truth::False;
      table.cells.push_back(truth);
      fingerprint_ = combine_hashes(fingerprint_, static_cast<std::size_t>(truth) + 1);
    });
    tables_.push_back(std::move(table));
  }
}

}  // namespace railproof
