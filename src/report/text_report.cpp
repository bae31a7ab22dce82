#include "report/text_report.h"

#include <fmt/core.h>

#include <algorithm>

#include "report/run_text.h"
#include "solver/context.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof {
namespace {

std::string indented_after_first_line(std::string text) {
  for (std::size_t at = text.find('\n'); at != std::string::npos; at = text.find('\n', at + 1)) {
    text.insert(at + 1, "  ");
  }
  return text;
}

std::string finding_as_text(const Finding& finding, const std::string& subject) {
  const std::string message = subject + indented_after_first_line(finding.message);
  std::string text = located_message(finding.where, to_string(finding.verdict), message);
  if (finding.run) text += run_as_text(*finding.run);
  return text + "\n";
}

bool needs_paragraph(const Finding& property) {
  return property.run || property.message.find('\n') != std::string::npos;
}

std::string obligations_as_text(const std::vector<ObligationResult>& obligations) {
  std::string text;
  for (const ObligationResult& o : obligations) {
    text += fmt::format("{}: {} by {} with {}\n", o.name, to_string(o.verdict), o.method,
                        counted(o.instances, "instance"));
    if (!o.fragment.empty()) text += "  " + o.fragment + "\n";
  }
  return text.empty() ? text : text + "\n";
}

std::string explanation_as_text(const Result& result) {
  if (!result.unused) return "";
  std::vector<std::vector<std::string>> rows;
  for (const ObligationResult& obligation : result.obligations) {
    if (!obligation.used || obligation.method == "syntax") continue;
    rows.push_back(
        {obligation.name, obligation.used->empty() ? "nothing" : join(*obligation.used, ", ")});
  }
  return fmt::format(
      "What each obligation used, apart from those that hold word for word:\n{}Used by none: "
      "{}\n\n",
      aligned(rows, "  "), result.unused->empty() ? "nothing" : join(*result.unused, ", "));
}

std::string properties_as_text(const std::vector<Finding>& properties) {
  return aligned(mapped(properties,
                        [](const Finding& property) {
                          const std::string note =
                              needs_paragraph(property) ? "" : property.message;
                          return std::vector{to_string(property.verdict), property.name, note};
                        }),
                 "  ");
}

std::string contract_as_text(const ContractResult& contract) {
  const auto named = [](const std::string& name) { return name.empty() ? "the top level" : name; };
  return fmt::format(
      "{} assumes {} of {}.\n  It is proved {}, and carries {}.\n", named(contract.assumed_by),
      contract.label, in_prose(mapped(contract.guaranteed_by, named)),
      contract.rests_on.empty() ? "without invariants" : "from " + in_prose(contract.rests_on),
      contract.carries.empty() ? "no proof by itself" : in_prose(contract.carries));
}

std::string sanity_as_text(const Result& result) {
  if (result.consistent != true || result.verdict() < Verdict::Violated) return "";
  const auto live = std::ranges::count(result.transitions, true, &TransitionResult::can_happen);
  std::string text = "The assumptions have a model";
  if (!result.transitions.empty()) {
    text += fmt::format(", and {} of {} can happen", live,
                        counted(result.transitions.size(), "transition"));
  }
  return text + ".\n";
}

}  // namespace

std::string text_report(const Result& result, bool verbose) {
  std::string text = verbose ? obligations_as_text(result.obligations) : "";
  text += explanation_as_text(result);
  for (const Finding& fault : result.faults) text += finding_as_text(fault, "");
  for (const Finding& property : filtered(result.properties, needs_paragraph)) {
    text += finding_as_text(property, property.name + ": ");
  }
  for (const Warning& warning : result.warnings) {
    text += located_message(warning.where, "warning",
                            fmt::format("{} [{}]", warning.message, warning.code)) +
            "\n";
  }
  text += properties_as_text(result.properties);
  text += join(mapped(result.contracts, contract_as_text), "") + sanity_as_text(result);
  if (verbose && !result.assumed.empty()) text += "Assumed: " + join(result.assumed, ", ") + "\n";
  if (!result.options.empty()) text += "Options: " + join(result.options, " ") + "\n";
  return text + fmt::format("{}: {} ({}, {}, {})\n", result.input, to_string(result.verdict()),
                            counted(result.obligations.size(), "obligation"),
                            counted(result.warnings.size(), "warning"), solver_version());
}

}  // namespace railproof
