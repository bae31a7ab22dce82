#include "hybrid/sampler.h"

#include <algorithm>
#include <array>

#include "logic/build.h"
#include "logic/polynomial.h"
#include "support/collections.h"

namespace railproof::hybrid {

Sampler::Sampler(const std::vector<Term>& formulas, std::vector<Term> mostly_zero, bool at_extremes)
    : mostly_zero_(std::move(mostly_zero)), at_extremes_(at_extremes) {
  for (const Term part : conjuncts(conjunction(formulas))) {
    const std::vector<Term> constants = applications_in({part});
    const auto is_constant = [](Term term) { return term.operands().empty(); };
    if (!is_comparison(part) || part.is_nonlinear() || constants.empty() ||
        !std::ranges::all_of(constants, is_constant)) {
      continue;
    }
    std::size_t last = 0;
    for (const Term constant : constants) {
      const std::size_t index = index_of(mapped(slots_, &Slot::constant), constant);
      if (index == slots_.size()) slots_.push_back({constant, {}});
      last = std::max(last, index);
    }
    slots_[last].constraints.push_back(part);
  }
}

std::optional<TermMap> Sampler::draw() {
  TermMap numbers;
  for (const Slot& slot : slots_) {
    if (!fill(slot, numbers)) return std::nullopt;
  }
  return numbers;
}

bool Sampler::fill(const Slot& slot, TermMap& numbers) {
  constexpr int most_tries = 40;
  const auto is_met = [&](Term constraint) { return replace(constraint, numbers).is_true(); };
  numbers.emplace(slot.constant, numeral(0, Sort::real()));
  if (contains(mostly_zero_, slot.constant) && std::ranges::all_of(slot.constraints, is_met))
    return true;
  const std::vector<Term> bounds = without(applications_in(slot.constraints), slot.constant);
  for (int tries = 0; tries < most_tries; ++tries) {
    // Margins fail first at the extremes, such as a cycle of full length.
    const bool at_bound = at_extremes_ && !bounds.empty() && random_() % 2 == 0;
    numbers.insert_or_assign(
        slot.constant, at_bound ? numbers.at(bounds[random_() % bounds.size()]) : small_number());
    if (std::ranges::all_of(slot.constraints, is_met)) return true;
  }
  return false;
}

Term Sampler::small_number() {
  constexpr std::array quarters{0, 0, 1, 2, 4, 4, 6, 8, 16, 32, -1, -2, -4, -8, -16};
  return numeral(Rational(Rational(quarters.at(random_() % quarters.size())) / 4), Sort::real());
}

}  // namespace railproof::hybrid
