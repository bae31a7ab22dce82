#include "engine/evidence.h"

#include <algorithm>

#include "support/statistics.h"
#include "system/premises.h"
#include "system/scenario_path.h"

namespace railproof {
namespace {

std::vector<AnsweredObligation> answered(const std::vector<Attempt>& attempts) {
  return mapped(attempts, [](const Attempt& attempt) {
    const auto& [obligation, reply] = attempt;
    return AnsweredObligation{obligation.name, obligation.description, obligation.problem, reply};
  });
}

// The finding points at the first line that cannot hold, if it knows that.
std::size_t lines_that_fail(const Scenario& scenario, const Finding& finding) {
  const auto last =
      std::find_if(scenario.lines.rbegin(), scenario.lines.rend(), [&](const Scenario::Line& line) {
        return !scenario.is_excluded && line.clause.where.begin == finding.where.begin;
      });
  return last == scenario.lines.rend() ? scenario.lines.size()
                                       : static_cast<std::size_t>(scenario.lines.rend() - last);
}

}  // namespace

Evidence evidence_of_system(const System& system, const Proof* proof,
                            const std::vector<Attempt>& on_scenarios, const Result& result,
                            const CheckOptions& options) {
  const Phase phase("evidence");
  Evidence evidence{
      .system = system,
      .covered = mapped(concatenated(result.faults, result.properties), &Finding::name)};
  // Its verdict stays without evidence if the solver fails where it had succeeded.
  const auto refute = [&](const std::string& name, const char* claim, const Problem& problem) {
    const Reply reply = answer_all({{"", problem}}, options.resources)[0];
    evidence.obligations.push_back({name, claim, problem, reply});
    return reply.answer != Answer::Unknown;
  };
  if (proof == nullptr) {
    if (!refute("consistent", "there is no initial state", initial_state(system)))
      evidence.covered.clear();
    return evidence;
  }
  // That a formula is unreachable may rest on any property that is proved.
  evidence.obligations =
      concatenated(answered(proof->attempts(on_scenarios.empty() ? options.only : std::nullopt)),
                   answered(proof->inherited_attempts()));
  for (const Scenario& scenario : system.scenarios) {
    const std::vector<Attempt> own = filtered(on_scenarios, [&](const Attempt& attempt) {
      return attempt.is_proved() && attempt.obligation.property == scenario.label;
    });
    if (own.empty() || scenario.has_free_prefix) {
      append(evidence.obligations, answered(own));
      continue;
    }
    const Finding& finding = *std::ranges::find(result.properties, scenario.label, &Finding::name);
    if (!refute(scenario.label, "there is no such run",
                path_problem(system, scenario, lines_that_fail(scenario, finding))))
      std::erase(evidence.covered, scenario.label);
  }
  return evidence;
}

std::shared_ptr<const Evidence> evidence_of_archive(const Result& result, Evidence others) {
  for (const Finding& finding : result.properties) {
    others.archive.emplace_back(finding.name, std::vector<std::string>());
    if (finding.verdict == Verdict::Proved) others.covered.push_back(finding.name);
  }
  for (const ObligationResult& obligation : result.obligations) {
    const auto& [problem, decision] = *obligation.query;
    others.obligations.push_back({obligation.name, obligation.description, problem, {decision}});
    for (auto& [title, names] : others.archive) {
      if (title == obligation.name.substr(0, obligation.name.rfind('/')))
        names.push_back(obligation.name);
    }
  }
  return std::make_shared<const Evidence>(std::move(others));
}

std::shared_ptr<const Evidence> evidence_of_circuit(Evidence::Circuit circuit) {
  std::vector<std::string> covered = mapped(circuit.goals, &bits::Goal::name);
  return std::make_shared<const Evidence>(
      Evidence{.circuit = std::move(circuit), .covered = std::move(covered)});
}

}  // namespace railproof
