#include "engine/inference/sample.h"

#include <set>

#include "logic/evaluator.h"

namespace railproof {
namespace {

std::vector<Value> indices_in(const Structure& state) {
  std::set<Number> found{Number(0)};
  for (const auto& [symbol, function] : state.functions) {
    for (const auto& [arguments, value] : function.table) {
      if (symbol.result().sort.is_int()) found.insert(std::get<Number>(value));
    }
    if (!function.otherwise || !symbol.takes_numbers()) continue;
    for (const Term term : filtered(subterms(*function.otherwise), &Term::is_numeral)) {
      if (term.sort().is_int()) found.insert(term.number());
    }
  }
  found.insert({*found.begin() - Number(1), *found.rbegin() + Number(1)});
  return {found.begin(), found.end()};
}

}  // namespace

Sample::Sample(const Structure& state, const std::vector<Atom>& atoms) : sizes_{state.sizes} {
  Evaluator evaluator(state);
  for (const Atom& atom : atoms) {
    const auto domain = mapped(atom.variables, [&](Term v) {
      if (v.sort().is_int() && indices_.empty()) indices_ = indices_in(state);
      return v.sort().is_int() ? indices_ : state.values_of(v.type());
    });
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
