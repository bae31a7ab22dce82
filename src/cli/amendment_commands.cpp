#include "cli/commands.h"
#include "driver/amendment.h"
#include "report/json_report.h"
#include "report/text_report.h"

namespace railproof {
namespace {

// The declarations are printed only if they complete the proof.
ExitCode present(const Amendment& amendment, const Options& options, const Console& console) {
  const auto& [text, result, obstacle] = amendment;
  const bool proved = result.verdict() == Verdict::Proved;
  const std::string declarations = proved ? text : "";
  const Run::Bindings fields{{"verdict", to_string(result.verdict())},
                             {"declarations", declarations}};
  console.out << (options.json ? with_requested_statistics(json_line(result.input, fields), options)
                               : declarations)
              << std::flush;
  if (!proved && !text.empty())
    console.err << "These were found, but do not complete the proof:\n" << text;
  console.err << (text.empty() ? "With nothing appended:\n" : "With these appended:\n")
              << text_report(result, {});
  if (!obstacle.empty()) console.err << "No sufficient condition was found: " << obstacle << "\n";
  if (proved) return ExitCode::Success;
  return result.verdict() <= Verdict::Violated ? ExitCode::Refuted : ExitCode::Unknown;
}

}  // namespace

ExitCode infer_command(const Options& options, const Console& console) {
  const auto comment = [&](const std::string& message) { console.err << message << std::endl; };
  return present(inferred_invariants(options.inputs.at(0), options, comment), options, console);
}

ExitCode constrain_command(const Options& options, const Console& console) {
  return present(derived_constraints(options.inputs.at(0), options.parameters, options), options,
                 console);
}

}  // namespace railproof
