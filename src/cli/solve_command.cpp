#include <fmt/core.h>

#include "cli/commands.h"
#include "engine/solver_tasks.h"
#include "locality/fragment.h"
#include "report/json_report.h"
#include "solver/smtlib_parser.h"
#include "support/files.h"

namespace railproof {
namespace {

// The answer first.
Run::Bindings solve_file(const std::string& path, const Resources& resources) {
  Solver solver(resources);
  Problem problem;
  try {
    for (const Term formula : parse_smtlib(solver, read_source(path))) {
      problem.push_back({fmt::format("assertion {}", problem.size() + 1), formula});
    }
  } catch (const UnsupportedTheory& what) {
    return {{"answer", "unknown"},
            {"reason", fmt::format("railproof does not support {}", what.what())}};
  }
  Reply reply = solver.with_fresh_time().ask({.problem = problem});
  if (reply.answer == Answer::Unknown) {
    // Our evaluator takes x / 0 as 0, which is only one of the meanings that SMT-LIB allows.
    const Problem general = mapped(problem, [](const Premise& p) {
      return Premise{p.label, with_any_quotient_by_zero(p.formula)};
    });
    if (formulas_of(general) != formulas_of(problem))
      reply = solver.with_fresh_time().ask({.problem = general});
  }
  Run::Bindings fields{{"answer", to_string(reply.answer)},
                       {"fragment", classify(problem).summary()}};
  if (!reply.reason.empty()) fields.emplace_back("reason", reply.reason);
  if (reply.single_configuration) fields.emplace_back("warning", "single-configuration");
  return fields;
}

}  // namespace

ExitCode solve_command(const Options& options, const Console& console) {
  const std::string& input = options.inputs.at(0);
  const Run::Bindings fields = solve_file(input, options.resources);
  if (options.json) {
    console.out << with_requested_statistics(json_line(input, fields), options);
    return ExitCode::Success;
  }
  console.out << fields[0].second << "\n";
  for (std::size_t i = 1; i < fields.size(); ++i) {
    console.out << fmt::format("; {}: {}\n", fields[i].first, fields[i].second);
  }
  return ExitCode::Success;
}

}  // namespace railproof
