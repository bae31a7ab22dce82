#include "report/text_report.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "report/advice.h"
#include "report/run_text.h"
#include "solver/context.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof {
namespace {

std::string finding_as_text(const Finding& finding, const std::string& subject,
                            const Result& result) {
  std::string text = located_message(finding.where, to_string(finding.verdict),
                                     printable(subject) + finding.message);
  if (finding.run) text += run_as_text(*finding.run);
  const std::string advice = advice_on(finding, result);
  return text + (advice.empty() ? "" : "  Next: " + advice + "\n") + "\n";
}

std::string warning_as_text(const Warning& warning, const Result& result) {
  const auto example = result.examples.find(warning.message);
  return warning.text() + (example == result.examples.end() ? "" : run_as_text(example->second)) +
         "\n";
}

bool needs_paragraph(const Finding& property) {
  if (property.verdict == Verdict::Proved) return false;
  return property.run || property.message.find('\n') != std::string::npos;
}

std::string obligations_as_text(const std::vector<ObligationResult>& obligations) {
  std::string text;
  for (const ObligationResult& o : obligations) {
    text += fmt::format("{}: {} by {} with {}\n", printable(o.name), to_string(o.verdict), o.method,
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

std::string painted(Verdict verdict, const TextStyle& style) {
  const int colour = verdict == Verdict::Proved ? 32 : verdict == Verdict::Unknown ? 33 : 31;
  return style.has_colour ? fmt::format("\x1b[1;{}m{}\x1b[0m", colour, to_string(verdict))
                          : to_string(verdict);
}

// Of very many, it shows the gravest and counts the rest.
std::string properties_as_text(std::vector<Finding> properties, const TextStyle& style) {
  const std::size_t most = style.verbose ? properties.size() : style.fits_screen ? 16 : 100;
  if (properties.size() > most) {
    std::ranges::stable_sort(properties, {}, &Finding::verdict);
    const auto open = properties.size() - static_cast<std::size_t>(std::ranges::count(
                                              properties, Verdict::Proved, &Finding::verdict));
    const std::size_t shown = std::min(open, most - 4);
    std::map<Verdict, std::size_t> rest;
    for (std::size_t i = shown; i < properties.size(); ++i) ++rest[properties[i].verdict];
    properties.resize(shown);
    for (const auto& [verdict, count] : rest)
      properties.push_back({fmt::format("{} {}", count, shown > 0 ? "more" : "properties"),
                            verdict,
                            {},
                            "-v lists them"});
  }
  std::string text;
  const auto row = [&](const Finding& property) {
    return std::vector{to_string(property.verdict), property.name,
                       needs_paragraph(property) ? "" : property.message};
  };
  const std::vector<std::string> lines = split(aligned(mapped(properties, row), ""), "\n");
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const Verdict verdict = properties[i].verdict;
    text += "  " + painted(verdict, style) + lines[i].substr(to_string(verdict).size()) + "\n";
  }
  return text;
}

// The first few; `noun` names the rest.
std::string paragraphs(std::vector<std::string> all, const char* noun, const TextStyle& style) {
  const std::size_t most = style.fits_screen ? 8 : 100;
  if (style.verbose || all.size() <= most) return join(all, "");
  const std::size_t rest = all.size() - most;
  all.resize(most);
  return join(all, "") +
         fmt::format("-v shows {}.\n\n", counted(rest, std::string("more ") + noun));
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
  const auto open =
      std::ranges::count(result.transitions, std::optional<bool>(), &TransitionResult::can_happen);
  if (open > 0) text += fmt::format(", with {} undecided", open);
  return text + ".\n";
}

}  // namespace

std::string text_report(const Result& result, const TextStyle& style) {
  const bool verbose = style.verbose;
  std::string text = verbose ? obligations_as_text(result.obligations) : "";
  text += explanation_as_text(result);
  // The run that proves a scenario is shown to one who asks for that scenario, or for everything.
  const auto is_shown = [&](const Finding& property) {
    return needs_paragraph(property) ||
           (property.run && (verbose || result.properties.size() == 1));
  };
  const auto failures = concatenated(
      mapped(result.faults, [&](const Finding& f) { return finding_as_text(f, "", result); }),
      mapped(filtered(result.properties, is_shown),
             [&](const Finding& f) { return finding_as_text(f, f.name + ": ", result); }));
  text += paragraphs(failures, "failure", style);
  text += paragraphs(
      mapped(result.warnings, [&](const Warning& w) { return warning_as_text(w, result); }),
      "warning", style);
  text += properties_as_text(result.properties, style);
  text += join(mapped(result.contracts, contract_as_text), "") + sanity_as_text(result);
  for (const std::string& remark : result.remarks) text += printable(remark, "\n") + "\n";
  if (result.states_assumptions) {
    text += "Assumed:\n";
    for (const std::string& sentence : result.assumed) text += "  " + printable(sentence) + "\n";
  } else if (verbose && !result.assumed.empty()) {
    text += "Assumed: " + printable(join(result.assumed, ", ")) + "\n";
  }
  if (!result.options.empty()) text += "Options: " + printable(join(result.options, " ")) + "\n";
  const bool lacks_model = contains(mapped(result.warnings, &Warning::code), "consistency-unknown");
  return text + fmt::format("{}: {} ({}, {}, {}){}\n", printable(result.input),
                            painted(result.verdict(), style),
                            counted(result.obligations.size(), "obligation"),
                            counted(result.warnings.size(), "warning"), solver_version(),
                            lacks_model ? ", but no model of its assumptions was found" : "");
}

std::string statistics_as_text(const std::vector<PhaseCost>& costs) {
  std::vector<std::vector<std::string>> rows{{"phase", "seconds", "queries", "from cache", "work"}};
  for (const PhaseCost& cost : costs) {
    rows.push_back({cost.name, fmt::format("{:.3f}", cost.seconds), std::to_string(cost.queries),
                    std::to_string(cost.cached), std::to_string(cost.work)});
  }
  return aligned(rows, "");
}

}  // namespace railproof
