#include "cli/presenter.h"

#include <array>

#include "cli/terminal.h"
#include "report/evidence.h"
#include "report/html/html_report.h"
#include "report/json_report.h"
#include "report/junit.h"
#include "report/shards.h"
#include "report/text_report.h"
#include "support/text.h"

namespace railproof {

void print_warnings(const std::vector<Warning>& warnings, const Console& console) {
  for (const Warning& warning : warnings) console.err << warning.text();
}

std::string with_requested_statistics(const std::string& line, const Options& options) {
  return options.stats ? with_statistics(line, Phase::costs()) : line;
}

ExitCode exit_code_of(Verdict verdict, bool fails_on_warnings) {
  if (verdict < Verdict::Unknown || fails_on_warnings) return ExitCode::Refuted;
  return verdict == Verdict::Unknown ? ExitCode::Unknown : ExitCode::Success;
}

ExitCode graver(ExitCode a, ExitCode b) {
  constexpr std::array gravest_first{ExitCode::BadInput, ExitCode::Refuted, ExitCode::Unknown};
  return index_of(gravest_first, a) < index_of(gravest_first, b) ? a : b;
}

Presenter::Presenter(const Options& options, const Console& console)
    : options_(options), console_(console) {
  if (!options.html.empty() && options.html == options.junit)
    throw InputError(options.html, "--html and --junit need different files");
  if (!options.html.empty()) refuse_foreign_file(options.html, html::signature);
  if (!options.junit.empty()) refuse_foreign_file(options.junit, junit_signature);
  if (!options.evidence.empty()) check_evidence_folder(options.evidence);
}

void Presenter::add(Report report) {
  const Result& result = report.result;
  const auto pause = pause_progress(result.input);
  if (report.error.empty()) {
    const TextStyle style{options_.verbose, console_.is_terminal,
                          console_.is_terminal && wants_colour()};
    console_.out << (!options_.shard.empty() ? shard_line(report)
                     : options_.json ? with_requested_statistics(json_report(result), options_)
                                     : text_report(result, style));
    code_ =
        graver(code_, exit_code_of(result.verdict(), options_.strict && !result.warnings.empty()));
  } else {
    console_.err << report.error;
    if (!options_.shard.empty()) console_.out << shard_line(report);
    code_ = ExitCode::BadInput;
  }
  console_.out.flush();
  if (!options_.html.empty() || !options_.junit.empty() || !options_.evidence.empty())
    reports_.push_back(std::move(report));
}

ExitCode Presenter::finish() {
  if (!options_.evidence.empty()) write_evidence(options_.evidence, reports_);
  if (!options_.html.empty()) write_file(options_.html, html::check_page(reports_));
  if (!options_.junit.empty()) write_file(options_.junit, junit_report(reports_, options_.strict));
  return code_;
}

}  // namespace railproof
