#include <algorithm>
#include <array>

#include "cli/inputs.h"
#include "engine/check.h"
#include "hybrid/check.h"
#include "read/kyx/reader.h"
#include "report/json_report.h"
#include "report/text_report.h"

namespace railproof {
namespace {

ExitCode exit_code_of(const Result& result, bool strict) {
  if (result.verdict() < Verdict::Unknown || (strict && !result.warnings.empty())) {
    return ExitCode::Refuted;
  }
  return result.verdict() == Verdict::Unknown ? ExitCode::Unknown : ExitCode::Success;
}

ExitCode graver(ExitCode a, ExitCode b) {
  constexpr std::array gravest_first{ExitCode::BadInput, ExitCode::Refuted, ExitCode::Unknown};
  return index_of(gravest_first, a) < index_of(gravest_first, b) ? a : b;
}

Result result_for(const Input& input, const Options& options, const Console& console) {
  const CheckOptions how{options.resources, options.only, options.depth, options.explain,
                         options.json || options.verbose};
  if (input.dialect == Dialect::Kyx) {
    std::vector<hybrid::Entry> entries = kyx::read_archive(input.source);
    kyx::add_settings(entries, options.settings);
    check_only(input, options, mapped(entries, &hybrid::Entry::title));
    return hybrid::check(entries, how);
  }
  const System system = read_system(input, options);
  for (const std::string& note : system.notes) console.err << note;
  return check(system, how);
}

ExitCode check_input(const std::string& input, const Options& options, const Console& console) {
  Result result = result_for(load_input(input), options, console);
  result.input = input;
  result.options = recorded_options(options);
  if (result.properties.empty()) {
    result.warnings.push_back({"no-properties", "there is no invariant or safety claim to prove",
                               Span{make_source(input, "")}});
  }
  console.out << (options.json ? json_report(result) : text_report(result, options.verbose))
              << std::flush;
  return exit_code_of(result, options.strict);
}

}  // namespace

ExitCode check_command(const Options& options, const Console& console) {
  ExitCode code = ExitCode::Success;
  for (const std::string& input : options.inputs) {
    try {
      code = graver(code, check_input(input, options, console));
    } catch (const InputError& error) {
      console.err << error.what();
      code = ExitCode::BadInput;
    }
  }
  return code;
}

}  // namespace railproof
