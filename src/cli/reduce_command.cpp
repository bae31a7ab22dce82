#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <filesystem>

#include "cli/commands.h"
#include "driver/inputs.h"
#include "engine/proof.h"
#include "hybrid/check.h"
#include "rail/plan/whole_plan.h"
#include "report/reduction_files.h"
#include "support/files.h"
#include "support/progress.h"
#include "support/text.h"
#include "system/premises.h"

namespace railproof {
namespace {

/// The time that is left after an interruption, to write down what is settled.
class Grace {
 public:
  bool is_over() {
    const auto now = std::chrono::steady_clock::now();
    if (!end_ && is_interrupted()) end_ = now + std::chrono::milliseconds(300);
    return end_ && now > *end_;
  }

 private:
  std::optional<std::chrono::steady_clock::time_point> end_;
};

std::string meaning_of(const Obligation& obligation) {
  if (obligation.kind == Obligation::Kind::WellDefined) {
    return fmt::format("sat means that at {}, {}.", obligation.where.position(),
                       obligation.description);
  }
  return fmt::format("unsat means that {}.", obligation.description);
}

std::vector<Attempt> attempts_for(const System& system, const Options& options) {
  const Proof proof(system, options.resources, true);
  return options.only ? proof.attempts(options.only) : proof.first_attempts();
}

void reduce_plan(const Options& options, const Console& console) {
  const std::filesystem::path file = std::filesystem::path(options.out) / "model.aig";
  if (options.only || !options.settings.empty() || options.all_instances)
    throw InputError(options.inputs[0],
                     "--only, --set and --instances do not apply to the model of a scheme plan");
  const Plan plan(load_plan_tables(options.inputs[0], options));
  refuse_foreign_file(file, "aig ");
  write_file(file, as_aiger(plan));
  print_warnings(plan.layout.warnings, console);
  console.err << fmt::format("wrote {}\n", file.string());
}

std::vector<ObligationResult> obligations_of_archive(const Input& input, const Options& options,
                                                     const Console& console) {
  Result result = hybrid::check(read_entries(input, options),
                                {.resources = options.resources, .only = options.only, .depth = 0});
  for (const Finding& entry : result.properties) {
    const auto is_own = [&](const ObligationResult& o) {
      return o.name.starts_with(entry.name + "/");
    };
    if (entry.verdict != Verdict::Proved && std::ranges::none_of(result.obligations, is_own))
      console.err << located_message(entry.where, "note",
                                     "it has no obligations: " + entry.message);
  }
  return std::move(result.obligations);
}

}  // namespace

ExitCode reduce_command(const Options& options, const Console& console) {
  if (is_layout(options.inputs.at(0))) {
    reduce_plan(options, console);
    return ExitCode::Success;
  }
  if (!options.rules.empty())
    throw InputError(options.inputs[0], "operating rules apply only to a scheme plan");
  const Input input = load_input(options.inputs.at(0));
  std::vector<OutputFile> files;
  std::vector<std::vector<std::string>> listing;
  Grace grace;
  bool is_whole = true;
  const auto add = [&](const std::string& name, const std::string& meaning, const Problem& problem,
                       const Decision& decision) {
    listing.push_back({to_string(decision.answer), name});
    if (grace.is_over()) {
      listing.back().push_back(std::string("not written, since ") + why_interrupted());
      is_whole = false;
      return;
    }
    try {
      append(files, reduction_files(name, meaning, problem, decision,
                                    options.all_instances ? Instances::All : Instances::Needed));
    } catch (const LimitExceeded& limit) {
      if (!options.all_instances) throw;
      append(files, reduction_files(name, meaning, problem, decision, Instances::Needed));
      listing.back().push_back(std::string("only the needed instances, since ") + limit.what());
    }
  };
  if (input.dialect == Dialect::Kyx) {
    for (const ObligationResult& o : obligations_of_archive(input, options, console))
      add(o.name, fmt::format("unsat means that {}.", o.description), o.query->problem,
          o.query->decision);
  } else {
    const System system = read_system(input, options);
    const Query consistency{"", initial_state(system), Effort::Small};
    add("consistent", "sat means that the axioms, assumptions and initial condition have a model.",
        consistency.problem, answer_all({consistency}, options.resources)[0]);
    for (const auto& [obligation, reply] : attempts_for(system, options)) {
      add(obligation.name, meaning_of(obligation), obligation.problem, reply);
    }
  }

  const std::filesystem::path folder = options.out;
  for (const OutputFile& file : files) refuse_foreign_file(folder / file.name, reduction_signature);
  for (const OutputFile& file : files) write_file(folder / file.name, file.content);
  console.out << aligned(listing, "");
  console.err << fmt::format("wrote {} to {}\n", counted(files.size(), "file"), options.out);
  return is_whole ? ExitCode::Success : ExitCode::Unknown;
}

}  // namespace railproof
