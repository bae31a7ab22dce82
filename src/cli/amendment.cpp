#include "cli/amendment.h"

#include <fmt/core.h>

#include "report/json_report.h"
#include "report/text_report.h"
#include "system/phrasing.h"

namespace railproof {

void Amendment::add(const std::string& kind, const std::string& stem, Term formula,
                    const std::string& comment) {
  std::string label;
  for (std::size_t number = 1; label.empty(); ++number) {
    label = fmt::format("{}_{}", stem, number);
    if (contains(labels_, label) || input_.source->text.find(label) != std::string::npos)
      label.clear();
  }
  labels_.push_back(label);
  const bool is_pyv = input_.dialect == Dialect::Pyv;
  if (!comment.empty()) text_ += fmt::format("{} {}\n", is_pyv ? "#" : "//", comment);
  const std::string body = phrase(system_, formula, input_.dialect);
  text_ += is_pyv ? fmt::format("{} [{}] {}\n", kind, label, body)
                  : fmt::format("{} {}: {}\n", kind, label, body);
}

System Amendment::amended_system(const Options& options) const {
  const Input amended{make_source(input_.source->name, input_.source->text + "\n" + text_),
                      input_.dialect};
  return read_system(amended, options);
}

ExitCode Amendment::present(Result result, const Options& options, const Console& console) const {
  result.input = input_.source->name;
  result.options = recorded_options(options);
  const bool proved = result.verdict() == Verdict::Proved;
  const std::string declarations = proved ? text_ : "";
  console.out << (options.json ? json_line(result.input, {{"verdict", to_string(result.verdict())},
                                                          {"declarations", declarations}})
                               : declarations)
              << std::flush;
  if (!proved && !text_.empty())
    console.err << "These were found, but do not complete the proof:\n" << text_;
  console.err << (text_.empty() ? "With nothing appended:\n" : "With these appended:\n")
              << text_report(result, {});
  if (proved) return ExitCode::Success;
  return result.verdict() <= Verdict::Violated ? ExitCode::Refuted : ExitCode::Unknown;
}

}  // namespace railproof
