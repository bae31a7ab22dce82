// The hierarchical reduction of Faber, Ihlemann, Jacobs and Sofronie-Stokkermans, done eagerly.
// Functions that are bounded point by point come off the top (updates.cpp), and what is left is
// instantiated at its closure (closure.cpp). Each step keeps satisfiability, so a problem is
// decidable if the steps lead to decidable arithmetic. One piece of code says so and makes the
// instances, and tests compare their answer with that of the lazy reduction.

#include "locality/fragment.h"

#include <fmt/core.h>

#include <algorithm>

#include "locality/all_instances.h"
#include "locality/offsets.h"
#include "locality/updates.h"
#include "logic/build.h"
#include "logic/print.h"
#include "support/diagnostic.h"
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

// It bounds one value of a function, or says that the function rises or falls.
bool is_bound_or_monotonicity(const Schema& schema) {
  const std::vector<Term> uses = schema.open_applications();
  if (uses.size() != 2) return uses.size() < 2;
  return uses[0].symbol() == uses[1].symbol() &&
         (contains(disjuncts(schema.body), less_equal(uses[0], uses[1])) ||
          contains(disjuncts(schema.body), less_equal(uses[1], uses[0])));
}

class Chain {
 public:
  explicit Chain(const Problem& problem) : problem_(problem), schemas_(schemas_of(problem)) {
    for (const Schema& schema : filtered(schemas_, &Schema::is_ground))
      instances_.push_back(schema.at({}));
    while (const auto extension = take_pointwise_extension(schemas_)) add_level(*extension);
    // An expanded definition may have left a clause without variables.
    const auto known = mapped(instances_, &Instance::formula);
    for (const Schema& schema : filtered(schemas_, &Schema::is_ground)) {
      if (!contains(known, schema.body)) instances_.push_back(schema.at({}));
    }
    std::vector<Schema> rest = filtered(schemas_, std::not_fn(&Schema::is_ground));
    const std::vector<Definition> offsets = offsets_in(rest);
    for (Schema& schema : rest) schema.body = without_offsets(schema.body, offsets);
    closure_.emplace(rest);
    for (const auto& [premise, reason] : closure_->obstacles) depart(premise, reason);
    add_lower_levels(rest);
    describe_arithmetic();
  }

  const Fragment& fragment() const { return fragment_; }

  std::vector<Instance> instances() const {
    if (!fragment_.is_decidable()) throw LimitExceeded("it is " + fragment_.summary());
    return concatenated(instances_, all_instances(schemas_, *closure_));
  }

 private:
  void add_level(const PointwiseExtension& extension) {
    const Symbol function = extension.function;
    const char* kind = function.takes_numbers() && !function.is_primed() ? "bounded functions"
                                                                         : "case-defined updates";
    std::vector<Fragment::Level>& levels = fragment_.levels;
    if (levels.empty() || levels.back().kind != kind) levels.push_back({kind});
    levels.back().symbols.push_back(function.name());
    for (const std::size_t premise : extension.premises) add_once(levels.back().premises, premise);
    append(instances_, extension.instances);
  }

  void add_lower_levels(std::vector<Schema> rest) {
    const auto take = [&](const char* kind, bool names_symbols, const auto& belongs) {
      Fragment::Level level{kind};
      for (const Schema& schema : filtered(rest, belongs)) {
        add_once(level.premises, schema.premise);
        for (const Term use : names_symbols ? schema.open_applications() : std::vector<Term>())
          add_once(level.symbols, use.symbol().name());
      }
      std::erase_if(rest, belongs);
      if (!level.premises.empty()) fragment_.levels.push_back(std::move(level));
    };
    const auto has_index = [](const Schema& schema, Sort sort) {
      return contains(mapped(Closure::instantiated_in(schema), &Term::sort), sort);
    };
    take(closure_->cuts_pointers ? "pointer clauses" : "stratified relations", false,
         [](const Schema& schema) { return !schema.ranges_over_numbers(); });
    take("quantified arithmetic", false,
         [](const Schema& schema) { return Closure::instantiated_in(schema).empty(); });
    if (std::ranges::all_of(rest, is_bound_or_monotonicity))
      take("bounded and monotone functions", true, [](const Schema&) { return true; });
    take("functions over integer indices", false,
         [&](const Schema& schema) { return has_index(schema, Sort::integer()); });
    take("other clauses over numbers", false, [](const Schema&) { return true; });
  }

  // Products of reals are decidable, and so are sums of integers and reals, but not both together.
  void describe_arithmetic() {
    const std::vector<Term> terms = subterms(formulas_of(problem_));
    const bool is_nonlinear = std::ranges::any_of(terms, &Term::is_nonlinear);
    const bool has_numbers =
        std::ranges::any_of(terms, [](Term t) { return t.sort().is_number(); });
    fragment_.base_theory = is_nonlinear  ? "nonlinear arithmetic"
                            : has_numbers ? "linear arithmetic"
                                          : "equality";
    for (std::size_t i = 0; i < problem_.size() && is_nonlinear; ++i) {
      const std::vector<Term> own = subterms(problem_[i].formula);
      for (const Term term : filtered(own, multiplies_integers))
        depart(i, fmt::format("{} multiplies an integer by an unknown", to_string(term)));
      for (const Term term : own) {
        if (term.is(Op::ToReal) || term.is(Op::Floor))
          depart(i, fmt::format("{} ties an integer to nonlinear arithmetic", to_string(term)));
      }
    }
  }

  void depart(std::size_t premise, const std::string& reason) {
    const std::string& label = problem_[premise].label;
    if (contains(mapped(fragment_.departures, &Fragment::Departure::label), label)) return;
    fragment_.departures.push_back({label, reason});
  }

  const Problem& problem_;
  /// Without the pointwise extensions, and with their instances.
  std::vector<Schema> schemas_;
  std::vector<Instance> instances_;
  std::optional<Closure> closure_;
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

Fragment classify(const Problem& problem) {
  try {
    return Chain(problem).fragment();
  } catch (const LimitExceeded& limit) {
    return {.departures = {{"the problem", limit.what()}}};
  }
}

std::vector<Instance> local_instances(const Problem& problem) { return Chain(problem).instances(); }

}  // namespace railproof
