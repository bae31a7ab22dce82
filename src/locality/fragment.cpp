#include "locality/fragment.h"

#include <fmt/core.h>

#include <algorithm>

#include "locality/definitions.h"
#include "locality/ground_terms.h"
#include "locality/shapes.h"
#include "logic/print.h"
#include "support/text.h"

namespace railproof {
namespace {

bool multiplies_integers(Term term) {
  if (!term.is(Op::Multiply) && !term.is(Op::Divide)) return false;
  if (!term.is_nonlinear()) return false;
  return std::ranges::any_of(term.operands(), [](Term factor) {
    return !factor.is_numeral() && (factor.sort().is_int() || factor.is(Op::ToReal));
  });
}

/// Takes levels off the top of the chain until only the data structures are left.
class Classifier {
 public:
  explicit Classifier(const Problem& problem) : problem_(problem) {
    const std::vector<Schema> all = schemas_of(problem);
    nulls_ = find_null_constants(all);
    rest_ = filtered(all, [](const Schema& schema) { return !schema.is_ground(); });
  }

  Fragment classify() {
    take_updates();
    take_data_structures();
    take_functions_over_numbers();
    describe_arithmetic();
    return std::move(fragment_);
  }

 private:
  std::vector<Schema> about(Symbol function) const {
    return filtered(rest_, [&](const Schema& schema) {
      return std::ranges::any_of(applications_in({schema.body}), [&](Term term) {
        return term.symbol() == function && !term.is_closed();
      });
    });
  }

  std::vector<Symbol> functions() const {
    return filtered(symbols_in(mapped(rest_, &Schema::body)),
                    [&](Symbol symbol) { return !about(symbol).empty(); });
  }

  // Definitions, and the new values of variables where they are only bounded point by point.
  void take_updates() {
    std::vector<Symbol> updated;
    std::vector<Term> bodies;
    for (const auto& [index, definition] : find_definitions(rest_)) {
      updated.push_back(definition.symbol);
      bodies.push_back(rest_[index].body);
    }
    for (const Symbol function : filtered(functions(), &Symbol::is_primed)) {
      const std::vector<Schema> own = about(function);
      if (std::ranges::all_of(own, [&](const Schema& s) { return is_pointwise(s, function); })) {
        add_once(updated, function);
        append(bodies, mapped(own, &Schema::body));
      }
    }
    add_level("case-defined updates", updated,
              [&](const Schema& schema) { return contains(bodies, schema.body); });
  }

  void take_data_structures() {
    const auto over_elements = [](const Schema& schema) { return !schema.ranges_over_numbers(); };
    const bool stratified = std::ranges::none_of(
        rest_, [&](const Schema& schema) { return sort_cycle_in(schema, rest_).has_value(); });
    for (const Schema& schema : rest_) {
      if (stratified) break;
      if (const auto reason = why_not_pointer_clause(schema, nulls_)) depart(schema, *reason);
    }
    add_level(stratified ? "stratified relations" : "pointer clauses", {}, over_elements);
  }

  void take_functions_over_numbers() {
    for (const Symbol function : filtered(functions(), &Symbol::takes_numbers)) {
      const auto is_bound = [&](const Schema& schema) {
        return is_pointwise(schema, function) &&
               std::ranges::count_if(applications_in({schema.body}),
                                     [](Term t) { return !t.is_closed(); }) == 1;
      };
      const auto is_monotone = [&](const Schema& s) { return is_monotonicity(s, function); };
      const bool monotone = std::ranges::any_of(rest_, is_monotone);
      if (!function.parameters()[0].sort.is_real() && !monotone) continue;
      add_level(monotone ? "bounded and monotone functions" : "bounded functions", {function},
                [&](const Schema& schema) { return is_bound(schema) || is_monotone(schema); });
    }
    for (const Schema& schema : rest_) {
      if (const auto reason = why_not_index_clause(schema)) depart(schema, *reason);
    }
    add_level("functions over integer indices", {}, [](const Schema& schema) {
      return std::ranges::any_of(schema.variables, [](Term v) { return v.sort().is_int(); });
    });
    add_level("other clauses over numbers", {}, [](const Schema&) { return true; });
  }

  void describe_arithmetic() {
    const std::vector<Term> terms = subterms(formulas_of(problem_));
    if (std::ranges::none_of(terms, [](Term term) { return term.sort().is_number(); })) {
      fragment_.base_theory = "equality";
    } else {
      const bool nonlinear = std::ranges::any_of(terms, &Term::is_nonlinear);
      fragment_.base_theory = nonlinear ? "nonlinear arithmetic" : "linear arithmetic";
    }
    for (std::size_t i = 0; i < problem_.size(); ++i) {
      for (const Term term : filtered(subterms(problem_[i].formula), multiplies_integers)) {
        depart(i, fmt::format("{} multiplies an integer by an unknown", to_string(term)));
      }
    }
  }

  template <class Predicate>
  void add_level(const char* kind, const std::vector<Symbol>& symbols, const Predicate& belongs) {
    Fragment::Level level{kind, mapped(symbols, &Symbol::name)};
    for (const Schema& schema : filtered(rest_, belongs)) add_once(level.premises, schema.premise);
    std::erase_if(rest_, belongs);
    if (!level.premises.empty()) fragment_.levels.push_back(std::move(level));
  }

  void depart(const Schema& schema, const std::string& reason) { depart(schema.premise, reason); }

  void depart(std::size_t premise, const std::string& reason) {
    const std::string& label = problem_[premise].label;
    if (contains(mapped(fragment_.departures, &Fragment::Departure::label), label)) return;
    fragment_.departures.push_back({label, reason});
  }

  const Problem& problem_;
  std::unordered_map<Sort, Term> nulls_;
  std::vector<Schema> rest_;
  Fragment fragment_;
};

}  // namespace

std::string Fragment::summary() const {
  if (!is_decidable()) {
    const auto reasons = mapped(departures, [](const Departure& departure) {
      return fmt::format("{}: {}", departure.label, departure.reason);
    });
    return "outside the decidable fragments (" + join(reasons, "; ") + ")";
  }
  std::vector<std::string> chain = mapped(levels, [](const Level& level) {
    return level.symbols.empty() ? level.kind : level.kind + " (" + join(level.symbols, ", ") + ")";
  });
  chain.push_back(base_theory);
  return "decidable: " + join(chain, " over ");
}

Fragment classify(const Problem& problem) { return Classifier(problem).classify(); }

}  // namespace railproof
