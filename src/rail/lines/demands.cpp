#include "rail/lines/demands.h"

#include <fmt/core.h>

#include "engine/solver_tasks.h"
#include "logic/build.h"
#include "support/text.h"

namespace railproof {

void Demands::add(Term formula, const Source& source) {
  places_.emplace(source.label, source.where);
  if (!formula.is(Op::Less) && !formula.is(Op::LessEqual)) {
    if (seen_.insert(formula)) others_.push_back({source.label, formula});
    return;
  }
  const Polynomial excess = Polynomial(formula[0]) - Polynomial(formula[1]);
  if (excess.is_constant())
    return add(rebuild(formula, {excess.to_term(), numeral(0, Sort::real())}), source);
  const Rational leading = excess.summands().begin()->second;
  const Polynomial scaled = excess * Rational(1 / abs(leading));
  const Bound bound{-scaled.constant_part(), !formula.is(Op::Less), source.label};
  Bound& kept = bounds_.emplace(scaled + Polynomial(bound.limit), bound).first->second;
  if (std::tie(bound.limit, bound.is_included) < std::tie(kept.limit, kept.is_included))
    kept = bound;
}

Problem Demands::all() const {
  Problem demands;
  for (const auto& [expression, bound] : bounds_) {
    const bool is_upper = expression.summands().begin()->second > 0;
    const Term side = (is_upper ? expression : -expression).to_term();
    const Term limit = numeral(Rational(is_upper ? bound.limit : -bound.limit), Sort::real());
    const std::string relation = std::string(is_upper ? "<" : ">") + (bound.is_included ? "=" : "");
    demands.push_back({bound.source, compared(side, relation, limit)});
  }
  return concatenated(demands, others_);
}

Finding Demands::judge(const System& system, const Problem& axioms, const Resources& resources,
                       Finding holds, Result& result) const {
  const Problem demands = all();
  if (demands.empty()) return holds;
  const auto spelt = [&](const Premise& demand) {
    return fmt::format("{} ({})", system.print(demand.formula), demand.label);
  };
  const Problem problem = concatenated(axioms, demands);
  const Reply reply = answer_all({{"", problem}}, resources)[0];
  if (reply.answer == Answer::Unsat) {
    Solver solver(resources);
    const Problem conflict =
        mapped(minimal_conflict(solver, problem), [&](std::size_t i) { return problem[i]; });
    const auto place = conflict.empty() ? places_.end() : places_.find(conflict.back().label);
    return {holds.name, Verdict::Violated, place == places_.end() ? holds.where : place->second,
            "no values of the parameters meet all of\n" + join(mapped(conflict, spelt), "\n")};
  }
  const auto conditions = mapped(demands, spelt);
  append(result.assumed, conditions);
  result.remarks.push_back(
      "The network admits just the parameters that meet the spec's axioms and\n  " +
      join(conditions, "\n  "));
  if (reply.answer != Answer::Sat) {
    return {holds.name, Verdict::Unknown, holds.where,
            "it is undecided whether any parameters fit: " + reply.reason};
  }
  holds.message += ", for the parameters below";
  return holds;
}

}  // namespace railproof
