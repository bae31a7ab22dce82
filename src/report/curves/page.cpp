#include "report/curves/chart.h"
#include "report/curves/forms.h"
#include "report/curves/sections.h"
#include "report/html/html_report.h"
#include "support/collections.h"

namespace railproof::curves {
namespace {

std::vector<std::vector<Markup>> as_markup(const Cells& table) {
  return mapped(table, [](const auto& row) { return std::vector<Markup>(row.begin(), row.end()); });
}

Markup figures_table(const std::vector<std::vector<Markup>>& rows) {
  return tag("div", {{"class", "wide figures"}}, table_of(rows));
}

Markup markup_of(const std::vector<Section>& sections, const char* heading) {
  Markup markup;
  for (const auto& [title, table, sentences] : sections) {
    if (table.empty() && sentences.empty()) continue;
    markup += tag(heading, title) + (table.empty() ? Markup() : figures_table(as_markup(table))) +
              html::bullets(sentences) + "\n";
  }
  return markup;
}

std::string anchor_of(std::size_t route) { return "route-" + std::to_string(route + 1); }

Markup overview(const Routes& routes) {
  const Section section = routes_section(routes);
  auto rows = as_markup(section.table);
  for (std::size_t i = 0; i < routes.size(); ++i) {
    const char* style = std::array{"verdict proved", "verdict", "verdict unknown"}.at(
        static_cast<std::size_t>(routes[i].spacing));
    std::vector<Markup>& row = rows[i + 1];
    row.front() = tag("a", {{"href", "#" + anchor_of(i)}}, row.front());
    row.back() = tag("span", {{"class", style}}, row.back());
  }
  return tag("h2", section.title) + figures_table(rows) + html::bullets(section.sentences);
}

Markup route_sheet(const etcs::RouteCurves& route, std::size_t index) {
  return tag(
      "section", {{"class", "sheet"}, {"id", anchor_of(index)}},
      markup_of({route_section(route)}, "h2") + chart_of(route.calculation, route.survey.start) +
          markup_of({gap_section(route.calculation)}, "h3") +
          tag("details",
              tag("summary", "All figures") + markup_of(figure_sections(route.calculation), "h3")));
}

}  // namespace

std::string page_of(const std::vector<FileDigest>& files, const etcs::Calculation& calculation) {
  return html::page("Braking curves",
                    tag("h1", "Braking curves") + tag("p", headline(calculation.data)) +
                        chart_of(calculation) + markup_of({gap_section(calculation)}, "h2") +
                        markup_of(figure_sections(calculation), "h2") +
                        markup_of(standing_sections({&calculation}), "h2") + tag("h2", "Inputs") +
                        html::provenance(files, {}));
}

std::string page_of(const std::vector<FileDigest>& files, const std::string& layout,
                    const Routes& routes, const std::vector<std::string>& remarks) {
  const std::string title = "Braking curves of " + layout;
  Markup body = tag("h1", title) + tag("p", headline(routes[0].calculation.data)) +
                html::bullets(remarks) + overview(routes) +
                markup_of(station_sections(routes), "h2");
  for (std::size_t i = 0; i < routes.size(); ++i) body += route_sheet(routes[i], i);
  return html::page(title, body + tag("h2", "Inputs") + html::provenance(files, {}));
}

}  // namespace railproof::curves
