#include "rail/plan/check.h"

#include <fmt/core.h>

#include "rail/plan/assumptions.h"
#include "rail/plan/covering.h"
#include "rail/plan/explicit_search.h"
#include "rail/plan/topological.h"
#include "rail/plan/well_formedness.h"
#include "rail/plan/whole_plan.h"
#include "support/parallel.h"
#include "support/text.h"

namespace railproof {
namespace {

constexpr std::size_t trains_that_suffice = 2;

bool is_proof(const ObligationResult& obligation) { return obligation.verdict == Verdict::Proved; }

Result all_undecided(const std::string& why) {
  return {.properties = mapped(all_hazards, [&](Hazard h) {
            return Finding{to_string(h), Verdict::Unknown, {}, why};
          })};
}

ObligationResult summary_of(const std::string& name, const Exploration& search) {
  ObligationResult result{name, "search", Verdict::Unknown};
  result.method = "explicit search";
  result.description = fmt::format("none of {} with two trains leads to an accident",
                                   counted(search.states, "state"));
  if (!search.runs.empty()) {
    result.reason = "it has a " + to_string(search.runs.begin()->first);
  } else if (!search.is_complete) {
    result.reason = fmt::format("it has more than {} states", search.states);
  } else {
    result.verdict = Verdict::Proved;
  }
  return result;
}

// The reduction to two trains shows a plan safe as a whole, and says nothing of single hazards.
Result by_finitisation(const Plan& plan) {
  const Exploration search = explore(plan, trains_that_suffice);
  const ObligationResult summary = summary_of("two trains", search);
  Result result =
      all_undecided(summary.reason + ", so two trains do not settle this; use --method whole");
  result.obligations = {summary};
  for (std::size_t i = 0; i < all_hazards.size(); ++i) {
    const Hazard hazard = all_hazards.at(i);
    if (is_proof(summary)) result.properties[i] = {to_string(hazard), Verdict::Proved};
    if (search.runs.contains(hazard))
      result.properties[i] = finding_for_run(plan, hazard, search.runs.at(hazard));
  }
  result.remarks = {
      fmt::format("It searched {}, and relies on the theorem that two trains suffice.",
                  counted(search.states, "state"))};
  return result;
}

// An alarm in an abstraction may be false, so only a run of the plan itself counts.
Result after_alarm(Result whole, const std::string& alarm) {
  for (Finding& finding : whole.properties) {
    if (finding.verdict != Verdict::Violated)
      finding = {finding.name, Verdict::Unknown, {}, alarm + "; use --method whole"};
  }
  whole.obligations.clear();
  whole.inferred.clear();
  return whole;
}

Result by_covering(const Plan& plan, const Resources& resources) {
  const std::vector<ObligationResult> parts = cover(plan, resources);
  Result result = check_whole_plan(plan, resources);
  if (const auto alarm = std::ranges::find_if_not(parts, is_proof); alarm != parts.end())
    result = after_alarm(std::move(result), alarm->name + ": " + alarm->reason);
  result.obligations = concatenated(parts, result.obligations);
  result.remarks = {fmt::format(
      "{} of {} are safe. No verdict rests on them alone: the whole plan was checked too.",
      std::ranges::count_if(parts, is_proof), counted(parts.size(), "sub-plan"))};
  return result;
}

Result by_collapsing(const Plan& plan, const Resources& resources) {
  const Plan abstract(collapsed(plan));
  Result result = check_whole_plan(abstract, resources);
  if (result.verdict() != Verdict::Proved)
    result = after_alarm(check_whole_plan(plan, resources), "the collapsed plan is not shown safe");
  result.remarks = {fmt::format("The {} collapse into {}.",
                                counted(plan.network.tracks.size(), "track"),
                                abstract.network.tracks.size())};
  return result;
}

Result by_method(const Plan& plan, const Trials& trials, PlanMethod method,
                 const Resources& resources) {
  if (method == PlanMethod::Whole) return check_whole_plan(plan, trials, resources);
  if (!plan.is_classic() || !ill_formed_rows(plan, true).empty())
    return all_undecided(
        "this method holds only for well-formed one-way plans under the default rules; use "
        "--method whole");
  if (method == PlanMethod::Finitisation) return by_finitisation(plan);
  return method == PlanMethod::Covering ? by_covering(plan, resources)
                                        : by_collapsing(plan, resources);
}

bool needs_overrun(const Finding& finding) {
  return !finding.run || contains(mapped(finding.run->frames, &Run::Frame::event), "overrun");
}

// Engineers judge apart what the interlocking must exclude outright, and what is left to overlaps
// and train protection.
void judge_without_overruns(const Plan& plan, const Resources& resources, Result& result) {
  if (result.verdict() != Verdict::Violated ||
      !std::ranges::all_of(result.properties, needs_overrun))
    return;
  Layout layout = plan.layout;
  layout.rules["overrun"] = {"none"};
  Result without = check_whole_plan(Plan(std::move(layout)), resources);
  for (std::size_t i = 0; i < all_hazards.size(); ++i) {
    if (without.properties[i].run) result.properties[i] = without.properties[i];
  }
  if (without.verdict() == Verdict::Violated) return;
  result.remarks.emplace_back(without.verdict() == Verdict::Proved
                                  ? "The plan fails only when a train passes a signal at red. It "
                                    "is proved safe without such overruns (--overrun none)."
                                  : "Each run that was found has an overrun. Whether the plan is "
                                    "safe without them is undecided.");
}

}  // namespace

std::vector<ObligationResult> cover(const Plan& plan, const Resources& resources, bool repaired) {
  const Network& network = plan.network;
  const Ids inner = filtered(indices_below(network.tracks.size()), [&](Id track) {
    const Network::Place& place = network.places[network.tracks[track].places[0]];
    return !place.is_entry && !place.is_exit;
  });
  std::vector<ObligationResult> results(inner.size());
  parallel_for(inner.size(), resources.jobs, [&](std::size_t k) {
    const std::string name = "sub-plan of " + network.track_names[inner[k]];
    const Region region = region_of(plan, inner[k]);
    if (region.routes.empty()) {
      results[k] = {.name = name, .kind = "search", .reason = "no route runs over it"};
      return;
    }
    const Plan part(collapsed(Plan(sub_plan(plan, region, repaired))));
    results[k] = summary_of(name, explore(part, trains_that_suffice));
  });
  return results;
}

Result check_plan(const Plan& plan, PlanMethod method, const CheckOptions& options) {
  const Trials trials = run_trials(plan);
  Result result = by_method(plan, trials, method, options.resources);
  judge_without_overruns(plan, options.resources, result);
  result.warnings =
      concatenated(plan.layout.warnings, ill_formed_rows(plan, false), reasons_for_doubt(plan));
  if (result.verdict() == Verdict::Proved)
    append(result.warnings, routes_that_never_run(plan, trials, options.resources));
  const Span start{plan.layout.ways[0].track.where.source};
  for (Finding& finding : result.properties) {
    if (!finding.where.source) finding.where = start;
  }
  if (options.only)
    std::erase_if(result.properties, [&](const Finding& f) { return f.name != *options.only; });
  result.assumed = assumptions_of(plan);
  result.states_assumptions = true;
  return result;
}

}  // namespace railproof
