#pragma once

#include "engine/check.h"
#include "rail/plan/plan.h"

namespace railproof {

/// All but the first are the abstractions of James et al., for well-formed one-way plans.
enum class PlanMethod { Whole, Finitisation, Covering, Topological };

/// The warnings on the tables, and a verdict on each hazard.
Result check_plan(const Plan& plan, PlanMethod method, const CheckOptions& options);

/// An obligation for the sub-plan of each track, collapsed and searched with two trains. It is
/// `unknown` if there is an accident on that track, which need not be a real one.
std::vector<ObligationResult> cover(const Plan& plan, const Resources& resources,
                                    bool repaired = true);

}  // namespace railproof
