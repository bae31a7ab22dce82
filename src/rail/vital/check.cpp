#include "rail/vital/check.h"

#include <fmt/core.h>

#include "engine/bits/localization.h"
#include "engine/bits/simulation.h"
#include "engine/evidence.h"
#include "rail/vital/replay.h"
#include "rail/vital/wiring.h"
#include "support/parallel.h"
#include "support/progress.h"
#include "support/text.h"

namespace railproof::vital {
namespace {

constexpr std::size_t longest_lookback = 1000;
using budgets::nodes_for_premises;
constexpr std::size_t batch_size = budgets::requirements_per_solver;

struct Attempt {
  const Requirement* requirement;
  std::size_t lookback = 0;
  Wire applies;
  Wire fails;
  bool was_seen_to_apply = false;

  Finding finding;
  bits::Confirmation proof;
  bool never_applies = false;
};

class ProgramChecker {
 public:
  ProgramChecker(const Program& program, const Resources& resources)
      : program_(program), resources_(resources), wiring_(program) {
    result_.warnings = program.warnings;
  }

  void add(const Requirement& requirement) {
    Attempt attempt{&requirement};
    for (const auto& [written, where] : requirement.names) {
      const Dated name = wiring_.meaning_of(written, requirement);
      if (name.cycles_ago > longest_lookback)
        throw InputError(where,
                         fmt::format("this looks back more than {} cycles", longest_lookback));
      attempt.lookback = std::max(attempt.lookback, name.cycles_ago);
      if (!wiring_.has(name.name) && unknown_.insert(name.name)) warn_of_unknown(name.name, where);
    }
    Circuit& circuit = wiring_.machine.circuit;
    const Wire is_due = wiring_.has_run(attempt.lookback);
    attempt.applies = circuit.both(is_due, wiring_.at_end(requirement.premise, requirement));
    attempt.fails =
        circuit.both(attempt.applies, !wiring_.at_end(requirement.conclusion, requirement));
    attempts_.push_back(std::move(attempt));
  }

  Result run() {
    const std::vector<bool> seen =
        bits::seen_in_random_runs(wiring_.machine, mapped(attempts_, &Attempt::applies));
    for (std::size_t i = 0; i < attempts_.size(); ++i) attempts_[i].was_seen_to_apply = seen[i];
    doubtful_ = static_cast<std::size_t>(std::count(seen.begin(), seen.end(), false));
    progress().expect(attempts_.size());
    parallel_for((attempts_.size() + batch_size - 1) / batch_size, resources_.jobs,
                 [&](std::size_t batch) {
                   Context context;
                   Solver z3(resources_);
                   for (std::size_t i = batch * batch_size;
                        i < std::min(attempts_.size(), (batch + 1) * batch_size); ++i) {
                     decide(context, z3, attempts_[i]);
                     progress().advance();
                   }
                 });
    if (resources_.keeps_evidence) add_evidence();
    for (Attempt& attempt : attempts_) record(attempt);
    result_.assumed = {
        "The equations run in order once in each cycle, and all names are false at power-up.",
        "The inputs may take any values in any cycle."};
    result_.states_assumptions = true;
    return std::move(result_);
  }

 private:
  void warn_of_unknown(const std::string& name, const Span& where) {
    constexpr std::size_t most_hints = 50;
    std::vector<std::string> known;
    if (unknown_.size() <= most_hints) {
      known = mapped(program_.equations, &Equation::name);
      for (const Wire input : wiring_.machine.inputs)
        known.push_back(wiring_.machine.names.at(input.node()));
      std::erase_if(known, [&](const std::string& other) { return !wiring_.has(other); });
    }
    result_.warnings.push_back(
        {"unknown-name",
         fmt::format("the program has no '{}', so it counts as a free input{}", name,
                     spelling_hint(name, known)),
         where});
  }

  Stimulus stimulus_of(const bits::Path& path) const {
    auto cycles = mapped(path.steps, &bits::Path::Step::inputs);
    cycles.push_back(path.last_inputs);
    return mapped(cycles, [&](const std::vector<Wire>& inputs) {
      std::set<std::string> raised;
      for (const Wire input : inputs) {
        if (!input.is_negated()) raised.insert(wiring_.machine.names.at(input.node()));
      }
      return raised;
    });
  }

  void decide(Context& context, Solver& z3, Attempt& attempt) const {
    const Requirement& requirement = *attempt.requirement;
    Finding& finding = attempt.finding = {requirement.label, Verdict::Unknown, requirement.where};
    context.stop_after(resources_.timeout_seconds);
    bits::Outcome outcome = decide_by_localization(context, z3, wiring_.machine, requirement.label,
                                                   attempt.fails, {attempt.lookback});
    if (outcome.proof) {
      finding.verdict = Verdict::Proved;
      attempt.proof = std::move(*outcome.proof);
      if (attempt.was_seen_to_apply) return;
      const bits::ConeLimits limits{attempt.lookback,
                                    std::max<std::size_t>(nodes_for_premises / doubtful_, 200)};
      attempt.never_applies = decide_by_localization(context, z3, wiring_.machine,
                                                     requirement.label, attempt.applies, limits)
                                  .proof.has_value();
      return;
    }
    finding.message = "neither a proof nor a run was found in time; raise --timeout";
    if (!outcome.path) return;
    const Stimulus stimulus = stimulus_of(*outcome.path);
    finding.run = replay(
        program_, requirement.formula(),
        [&](const std::string& name) { return wiring_.meaning_of(name, requirement); }, stimulus);
    if (finding.run) finding.verdict = Verdict::Violated;
    finding.message = finding.run
                          ? fmt::format("it fails in cycle {} after power-up", stimulus.size())
                          : "a run that breaks it could not be replayed";
  }

  void add_evidence() {
    Evidence::Circuit circuit{wiring_.machine};
    for (const Attempt& attempt : attempts_) {
      const std::string& label = attempt.requirement->label;
      circuit.goals.push_back({label, {attempt.fails}});
      if (attempt.finding.verdict == Verdict::Proved)
        circuit.proofs.emplace_back(std::vector{label}, attempt.proof.argument);
    }
    result_.evidence = evidence_of_circuit(std::move(circuit));
  }

  void record(Attempt& attempt) {
    const Requirement& requirement = *attempt.requirement;
    result_.properties.push_back(std::move(attempt.finding));
    for (ObligationResult& obligation : attempt.proof.obligations) {
      obligation.where = requirement.where;
      result_.obligations.push_back(std::move(obligation));
    }
    for (const std::string& lemma : attempt.proof.invariant)
      result_.inferred.push_back(requirement.label + ": " + lemma);
    if (attempt.never_applies) {
      result_.warnings.push_back(
          {"premise-never-holds",
           fmt::format("{} holds only because its premise never does", requirement.label),
           requirement.where});
    }
  }

  const Program& program_;
  const Resources& resources_;
  Wiring wiring_;
  std::vector<Attempt> attempts_;
  std::size_t doubtful_ = 0;
  OrderedSet<std::string> unknown_;
  Result result_;
};

}  // namespace

Result check(const Program& program, const std::vector<Requirement>& requirements,
             const CheckOptions& options) {
  ProgramChecker checker(program, options.resources);
  for (const Requirement& requirement : requirements) {
    if (options.only.value_or(requirement.label) == requirement.label) checker.add(requirement);
  }
  return checker.run();
}

}  // namespace railproof::vital
