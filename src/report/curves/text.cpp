#include <algorithm>

#include "report/curves/forms.h"
#include "report/curves/sections.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof::curves {
namespace {

// Columns of numbers end together.
std::string table_text(Cells table) {
  for (std::size_t column = 0; column < table[0].size(); ++column) {
    const auto is_figure = [&](const auto& row) {
      return row[column].find_first_not_of("-.0123456789") == std::string::npos;
    };
    if (!std::all_of(table.begin() + 1, table.end(), is_figure)) continue;
    std::size_t width = 0;
    for (const auto& row : table) width = std::max(width, row[column].size());
    for (auto& row : table) row[column].insert(0, width - row[column].size(), ' ');
  }
  return aligned(table, "  ");
}

std::string paragraph(const std::string& sentence) {
  constexpr std::size_t width = 100;
  std::string text;
  std::string line = " ";
  for (const std::string& word : split(printable(sentence), " ")) {
    if (line.size() + word.size() >= width) text += std::exchange(line, "   ") + "\n";
    line += " " + word;
  }
  return text + line + "\n";
}

std::string document(const etcs::Case& data, const std::vector<Section>& sections) {
  std::string text = headline(data) + "\n";
  for (const auto& [title, table, sentences] : sections) {
    if (table.empty() && sentences.empty()) continue;
    text += "\n" + printable(title) + "\n" + (table.empty() ? "" : table_text(table)) +
            join(mapped(sentences, paragraph), "");
  }
  return text;
}

std::vector<Section> all_sections(const etcs::Calculation& calculation) {
  std::vector<Section> standing = standing_sections({&calculation});
  standing.insert(standing.begin() + 1, gap_section(calculation));
  return concatenated(figure_sections(calculation), standing);
}

}  // namespace

std::string text_of(const etcs::Calculation& calculation) {
  return document(calculation.data, all_sections(calculation));
}

std::string text_of(const Routes& routes) {
  return document(routes[0].calculation.data,
                  concatenated(std::vector{routes_section(routes)}, station_sections(routes)));
}

std::string text_of(const etcs::RouteCurves& route) {
  return document(route.calculation.data,
                  concatenated(std::vector{route_section(route)}, all_sections(route.calculation)));
}

std::string csv_of(const etcs::Calculation& calculation) {
  Cells table = limits_table(calculation.most_restrictive(), calculation.data, 2);
  table[0][0] = "speed_kmh";
  return join(mapped(table, [](const auto& row) { return join(row, ",") + "\n"; }), "");
}

std::string csv_of(const Routes& routes) {
  Cells table = routes_section(routes).table;
  table[0] = {"route",       "length_m", "overlap_m", "speed_kmh", "brake_m",
              "release_kmh", "needed_m", "entry_kmh", "spacing"};
  return join(mapped(table, csv_line), "");
}

}  // namespace railproof::curves
