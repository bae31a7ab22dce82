#include "report/junit.h"

#include "report/markup.h"
#include "report/run_text.h"

namespace railproof {
namespace {

Markup test_suite(const Report& report, bool strict) {
  const Result& result = report.result;
  Markup cases;
  std::array<std::size_t, 3> counts{};
  auto& [tests, failures, errors] = counts;
  const auto add = [&](const std::string& name, const Markup& outcome) {
    cases += "\n  " + tag("testcase", {{"classname", result.input}, {"name", name}}, outcome);
    ++counts[0];
  };
  if (!report.error.empty()) {
    add("input",
        tag("error",
            {{"type", "bad-input"}, {"message", report.error.substr(0, report.error.find('\n'))}},
            report.error));
    ++errors;
  }
  for (const Finding& finding : concatenated(result.faults, result.properties)) {
    const bool is_open = finding.verdict == Verdict::Unknown;
    const std::string verdict = to_string(finding.verdict);
    const std::string detail = located_message(finding.where, verdict, finding.message) +
                               (finding.run ? run_as_text(*finding.run) : "");
    const bool holds = finding.verdict == Verdict::Proved;
    add(finding.name, holds ? Markup()
                            : tag(is_open ? "error" : "failure",
                                  {{"type", verdict}, {"message", finding.message}}, detail));
    if (!holds) ++(is_open ? errors : failures);
  }
  std::string warnings;
  for (const Warning& warning : result.warnings) warnings += warning.text();
  if (strict && !warnings.empty()) {
    add("warnings",
        tag("failure", {{"type", "warning"}, {"message", result.warnings[0].message}}, warnings));
    ++failures;
  }
  double seconds = 0;
  for (const ObligationResult& obligation : result.obligations) seconds += obligation.seconds;
  return tag("testsuite",
             {{"name", result.input},
              {"tests", std::to_string(tests)},
              {"failures", std::to_string(failures)},
              {"errors", std::to_string(errors)},
              {"time", std::to_string(seconds)}},
             cases + "\n  " + tag("system-err", warnings) + "\n");
}

}  // namespace

std::string junit_report(const std::vector<Report>& reports, bool strict) {
  Markup suites = "\n";
  for (const Report& report : reports) suites += test_suite(report, strict) + "\n";
  return std::string(junit_signature) + tag("testsuites", suites).code() + "\n";
}

}  // namespace railproof
