// Invariants of a flow that is not solved. A comparison is a gap that keeps its sign, and the rate
// of the gap is its Lie derivative. It is invariant if the rate is at least a continuous multiple
// of the gap (a Darboux polynomial, by Grönwall's inequality), or if the gap rises wherever it is
// zero (a barrier certificate). Each invariant may be assumed for the next (a differential cut).
// See Platzer and Tan, "Differential equation invariance axiomatization", JACM 2020.

#include "hybrid/differential.h"

#include <algorithm>

#include "hybrid/definedness.h"
#include "logic/build.h"

namespace railproof::hybrid {
namespace {

// The quotient when dividing as polynomials in one variable, if the leading coefficient is a
// number.
std::optional<Polynomial> quotient_in(Term variable, Polynomial dividend,
                                      const Polynomial& divisor) {
  const std::vector<Polynomial> by = divisor.coefficients_in(variable);
  if (by.size() < 2 || !by.back().is_constant()) return std::nullopt;
  Polynomial result;
  for (std::size_t degree = dividend.degree_in(variable); degree + 1 >= by.size();
       degree = dividend.degree_in(variable)) {
    const Polynomial step = dividend.coefficients_in(variable).back() *
                            Rational(1 / by.back().constant_part()) *
                            Polynomial(power(variable, degree + 1 - by.size()));
    result += step;
    dividend = dividend - step * divisor;
  }
  return result;
}

class FlowInvariants {
 public:
  FlowInvariants(Path& path, const Program& flow, const std::vector<Term>& cofactors,
                 Arithmetic& arithmetic, Unknowns& unknowns)
      : path_(path),
        start_(path.store),
        dynamics_(flow, path.store),
        cofactors_(cofactors),
        arithmetic_(arithmetic) {
    path.assume(start_(flow.condition->term));
    for (const Term variable : flow.variables)
      path.store.assign(variable, unknowns.constant(variable.symbol().name()));
    path.assume(path.store(flow.condition->term));
  }

  // The facts of the path are about the start and about a moment that the flow reaches, so any of
  // them may be used for either.
  void establish(std::vector<Term> candidates) {
    std::erase_if(candidates, [&](Term candidate) { return !holds(start_(candidate)); });
    while (std::erase_if(candidates, [&](Term candidate) { return cut(candidate); }) > 0) continue;
  }

 private:
  bool holds(Term formula) { return arithmetic_.entails(path_.facts, formula); }
  bool holds_throughout(Term formula) { return holds(path_.store(formula)); }

  bool cut(Term candidate) {
    if (!is_preserved(dynamics_.along(candidate)) && !holds_throughout(candidate)) return false;
    path_.assume(path_.store(candidate));
    return true;
  }

  bool is_preserved(Term candidate) {
    const bool is_disequation = candidate.is(Op::Not) && candidate[0].is(Op::Equal);
    const Term atom = !candidate.is(Op::Not) ? candidate
                      : is_disequation       ? candidate[0]
                                             : opposite(candidate[0]);
    if (!is_comparison(atom)) return false;
    std::vector<Term> conditions;
    const std::optional<Polynomial> gap =
        dynamics_.polynomial(difference(atom[1], atom[0]), conditions);
    if (!gap) return false;
    const Polynomial rate = dynamics_.derivative(*gap, conditions);
    if (!holds(conjunction(conditions))) return false;
    return is_darboux(atom.op(), *gap, rate) ||
           (!atom.is(Op::Equal) && is_repelled(atom.op(), gap->to_term(), rate.to_term()));
  }

  // With rate >= cofactor * gap, the gap cannot cross zero downwards; with equality, not at all.
  bool is_darboux(Op relation, const Polynomial& gap, const Polynomial& rate) {
    std::vector<Term> cofactors{zero()};
    for (const Term variable : dynamics_.variables()) {
      if (const auto cofactor = quotient_in(variable, rate, gap))
        add_once(cofactors, cofactor->to_term());
    }
    for (const Term hint : cofactors_) add_once(cofactors, dynamics_.along(hint));
    return std::ranges::any_of(cofactors, [&](Term cofactor) {
      const Term rest = (rate - Polynomial(cofactor) * gap).to_term();
      return is_bounded(cofactor) &&
             holds_throughout(relation == Op::Equal ? equal(rest, zero())
                                                    : less_equal(zero(), rest));
    });
  }

  // Continuous along the flow, as the argument by Grönwall's inequality needs.
  bool is_bounded(Term cofactor) {
    const auto is_continuous = [&](Term term) {
      return term.is_closed() || !(term.is(Op::Apply) || term.is(Op::Ite));
    };
    if (!std::ranges::all_of(subterms(cofactor), is_continuous)) return false;
    return holds_throughout(has_value(cofactor));
  }

  // The gap rises wherever it is zero; or does not fall while positive, if it has to stay so; or
  // does not fall while negative.
  bool is_repelled(Op relation, Term gap, Term rate) {
    const Term rises_at_zero = implication(equal(gap, zero()), less(zero(), rate));
    const Term region = relation == Op::Less ? less(zero(), gap) : less(gap, zero());
    return holds_throughout(rises_at_zero) ||
           holds_throughout(implication(region, less_equal(zero(), rate)));
  }

  static Term zero() { return numeral(0, Sort::real()); }

  Path& path_;
  Store start_;
  Dynamics dynamics_;
  const std::vector<Term>& cofactors_;
  Arithmetic& arithmetic_;
};

}  // namespace

void abstract_flow(Path& path, const Program& flow, const std::vector<Term>& candidates,
                   const std::vector<Term>& cofactors, Arithmetic& arithmetic, Unknowns& unknowns) {
  FlowInvariants(path, flow, cofactors, arithmetic, unknowns).establish(candidates);
  path.is_exact = false;
}

}  // namespace railproof::hybrid
