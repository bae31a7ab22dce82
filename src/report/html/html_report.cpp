#include "report/html/html_report.h"

#include <fmt/core.h>

#include "report/advice.h"
#include "report/decomposition_text.h"
#include "report/html/charts.h"
#include "report/html/line_strip.h"
#include "report/html/obligation_grid.h"
#include "report/html/sequence_diagram.h"
#include "report/html/structure_diagram.h"
#include "report/html/track_diagram.h"
#include "support/text.h"

namespace railproof::html {
namespace {

using Rows = std::vector<std::vector<Markup>>;

Markup section_of(const std::string& title, const Markup& content) {
  return content.empty() ? content : tag("h2", title) + content + "\n";
}

std::vector<std::string> captions_of(const Run& run) {
  return mapped(indices_below(run.frames.size()), [&](std::size_t i) -> std::string {
    const Run::Frame& frame = run.frames[i];
    if (i == 0) return run.from_start ? "initial state" : "a state that may be unreachable";
    if (run.kind == Run::Kind::Cycles) return fmt::format("cycle {}", i);
    const auto arguments =
        mapped(frame.arguments, [](const auto& a) { return a.first + " = " + a.second; });
    return !frame.narration.empty()
               ? frame.narration
               : frame.event.value_or("") +
                     (arguments.empty() ? "" : "(" + join(arguments, ", ") + ")");
  });
}

Markup pictures_of(const Run& run, const std::optional<Network>& network) {
  if (run.kind == Run::Kind::Railway) return track_diagram(network.value(), &run);
  if (run.kind == Run::Kind::Cycles) return timing_diagram(run);
  Markup content = run.kind == Run::Kind::Motion ? motion_chart(run) : structure_diagram(run);
  content = sequence_diagram(run) + content;
  for (std::size_t step = 0; step < run.frames.size(); ++step)
    content += tag("div", {{"data-step", std::to_string(step)}}, state_table(run, step));
  return content;
}

Markup run_of(const Run& run, const std::optional<Network>& network) {
  Markup body = expected_strips(run) +
                stepper(captions_of(run), run.frames.size() - 1, pictures_of(run, network));
  if (!run.failure.empty()) body += tag("p", tag("b", "Then " + run.failure + "."));
  Rows rows{{"involved", ""}};
  for (const Span& where : run.involved)
    rows.push_back({fmt::format("{}:{}", where.file(), where.line()),
                    tag("code", std::string(where.whole_lines()))});
  return rows.size() > 1 ? body + table_of(rows) : body;
}

Markup details_of(const Finding& finding, const Result& result,
                  const std::optional<Network>& network) {
  Markup body =
      tag("h3", badge(finding.verdict) + " " + finding.name) +
      tag("pre", located_message(finding.where, to_string(finding.verdict), finding.message));
  if (finding.run) body += run_of(*finding.run, network);
  const std::string advice = advice_on(finding, result);
  return advice.empty() ? body : body + tag("p", "Next: " + advice);
}

Markup contracts_of(const Result& result) {
  Rows rows{{"assumption", "made by", "proved of", "from", "carries"}};
  for (const ContractResult& c : result.contracts)
    rows.push_back({c.label, c.assumed_by, join(c.guaranteed_by, ", "), join(c.rests_on, ", "),
                    join(c.carries, ", ")});
  return rows.size() > 1 ? table_of(rows) : Markup();
}

Markup report_of(const Report& report, std::size_t number) {
  const Result& result = report.result;
  if (!report.error.empty())
    return tag("h1", tag("span", {{"class", "verdict"}}, "✗ bad input") + " " + result.input) +
           tag("pre", report.error);
  std::optional<Network> network;
  if (report.layout) network.emplace(*report.layout);
  Rows properties{{"verdict", "property", ""}};
  Markup failures;
  Markup runs;
  for (const Finding& finding : concatenated(result.faults, result.properties)) {
    properties.push_back({badge(finding.verdict), finding.name, finding.message});
    if (finding.verdict < Verdict::Unknown || finding.run)
      (finding.verdict == Verdict::Proved ? runs : failures) +=
          details_of(finding, result, network);
  }
  Markup warnings;
  for (const Warning& warning : result.warnings) {
    warnings += tag("pre", warning.text());
    if (result.examples.contains(warning.message))
      warnings += run_of(result.examples.at(warning.message), network);
  }
  const Markup assumed =
      result.states_assumptions
          ? bullets(result.assumed)
          : tag("p", result.assumed.empty() ? "Only what the input itself states."
                                            : join(result.assumed, ", "));
  return tag("h1", badge(result.verdict()) + " " + result.input) +
         tag("p", counted(result.obligations.size(), "obligation") + ", " +
                      counted(result.warnings.size(), "warning")) +
         provenance(report.files, result.options) +
         section_of("Assumed", assumed + contracts_of(result)) +
         section_of("Properties", table_of(properties) + bullets(result.remarks)) +
         section_of("Warnings", warnings) + section_of("Failures", failures) +
         section_of("Runs", runs) +
         section_of("Layout", network ? track_diagram(*network) : Markup()) +
         section_of("Obligations",
                    result.obligations.empty()
                        ? Markup()
                        : obligation_grids(result.obligations, fmt::format("input{}", number)));
}

}  // namespace

Markup bullets(const std::vector<std::string>& items) {
  Markup list;
  for (const std::string& item : items) list += tag("li", item);
  return list.empty() ? list : tag("ul", list);
}

Markup provenance(const std::vector<FileDigest>& files, const std::vector<std::string>& options) {
  Rows rows{{"input", "SHA-256"}};
  for (const auto& [path, digest] : files) rows.push_back({path, tag("code", digest)});
  return tag("p", fmt::format("railproof {} with {}{}", RAILPROOF_VERSION, solver_version(),
                              options.empty() ? "" : ", " + join(options, " "))) +
         table_of(rows);
}

std::string check_page(const std::vector<Report>& reports) {
  Rows summary{{"verdict", "input"}};
  Markup body;
  for (const Report& report : reports) {
    const std::string id = fmt::format("input{}", summary.size());
    body += tag("section", {{"id", id}}, report_of(report, summary.size()));
    summary.push_back({report.error.empty() ? badge(report.result.verdict()) : "bad input",
                       tag("a", {{"href", "#" + id}}, report.result.input)});
  }
  return reports.size() == 1 ? page(reports[0].result.input, body)
                             : page(counted(reports.size(), "input"), table_of(summary) + body);
}

std::string simulation_page(const std::string& input, const std::vector<FileDigest>& files,
                            const Run& run) {
  return page(input,
              tag("h1", "A random run of " + input) + provenance(files, {}) + run_of(run, {}));
}

std::string decomposition_page(const std::string& input, const std::vector<FileDigest>& files,
                               const Network& network,
                               const std::vector<Decomposition>& directions) {
  std::vector<Decomposition::Line> lines;
  for (const Decomposition& parts : directions) {
    for (Decomposition::Line line : concatenated(parts.tracks, parts.common)) {
      if (&parts != &directions.front()) line.name += ", backward";
      lines.push_back(std::move(line));
    }
  }
  const auto captions = mapped(lines, [&](const Decomposition::Line& line) {
    return line.name + ": " +
           join(mapped(line.segments, [&](Id s) { return network.track_names[s]; }), " ");
  });
  return page(input, tag("h1", "Linear tracks of " + input) + provenance(files, {}) +
                         stepper(captions, 0, track_diagram(network, lines)) +
                         tag("pre", decomposition_as_text(network, directions)));
}

std::string braking_page(const std::vector<FileDigest>& files,
                         const std::vector<std::vector<StoppingDistances>>& trains) {
  Markup body =
      tag("h1", "Stopping distances") + provenance(files, {}) +
      tag("pre",
          distances_as_text(mapped(trains, [](const auto& by_speed) { return by_speed.back(); })));
  for (const std::vector<StoppingDistances>& by_speed : trains)
    body += section_of(by_speed.back().train.empty() ? "Braking curves" : by_speed.back().train,
                       braking_chart(by_speed));
  return page("Stopping distances", body);
}

}  // namespace railproof::html
