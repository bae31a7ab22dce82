#include "report/layout_files.h"

#include "support/collections.h"
#include "support/text.h"
#include "support/units.h"

namespace railproof {
namespace {

using Rows = std::vector<std::vector<std::string>>;

// The columns after the first `needed` are left out where they are empty throughout.
std::string as_csv(Rows rows, std::size_t needed) {
  for (std::size_t column = rows[0].size(); column-- > needed;) {
    if (std::any_of(rows.begin() + 1, rows.end(),
                    [&](const auto& row) { return !row[column].empty(); }))
      continue;
    for (auto& row : rows) row.erase(row.begin() + static_cast<std::ptrdiff_t>(column));
  }
  return join(mapped(rows, csv_line), "");
}

std::string listed(const std::vector<Cell>& names) { return join(mapped(names, &Cell::text), " "); }

std::string track_table(const Layout& layout) {
  OrderedSet<std::string> columns;
  std::vector<std::string> titles;
  for (const Layout::Way& way : layout.ways) {
    for (const auto& [column, cell] : way.values) {
      refuse_ambiguous_number(cell);  // Between commas it would no longer look ambiguous.
      if (columns.insert(column))
        titles.push_back(cell.unit.empty() ? column : column + " [" + cell.unit + "]");
    }
  }
  Rows rows{{"track", "from", "to", "point", "position", "both", "end", "crossing", "detector",
             "section"}};
  append(rows[0], titles);
  for (const Layout::Way& way : layout.ways) {
    const auto position = [](const Layout::Setting& s) {
      return std::string(s.reverse ? "reverse" : "normal");
    };
    rows.push_back({way.track.text, way.from.text, way.to.text,
                    listed(mapped(way.settings, &Layout::Setting::point)),
                    join(mapped(way.settings, position), " "), way.both ? "yes" : "",
                    way.buffer ? "buffer" : "", way.crossing, way.detector, way.section});
    for (const std::string& column : columns)
      rows.back().push_back(way.values.contains(column) ? way.values.at(column).text : "");
  }
  return as_csv(rows, 5);
}

std::string control_table(const Layout& layout) {
  Rows rows{{"route", "signal", "normal", "reverse", "clear", "conflicts", "via"}};
  for (const Layout::Route& route : layout.routes) {
    const auto lying = [&](bool reverse) {
      return listed(
          mapped(filtered(route.settings, [&](const auto& s) { return s.reverse == reverse; }),
                 &Layout::Setting::point));
    };
    rows.push_back({route.name.text, route.signal.text, lying(false), lying(true),
                    listed(route.clear), listed(route.conflicts), listed(route.via)});
  }
  return as_csv(rows, 5);
}

}  // namespace

std::vector<OutputFile> layout_files(const Layout& layout) {
  Rows signals{{"signal", "track", "at", "kind", "overrun"}};
  for (const auto& [name, track, at, is_automatic, stops_trains] : layout.signals) {
    signals.push_back({name.text, track.text, at.text, is_automatic ? "automatic" : "",
                       stops_trains ? "no" : ""});
  }
  std::vector<OutputFile> files{{"track.csv", track_table(layout)},
                                {"signals.csv", as_csv(signals, 2)}};
  Rows rules{{"rule", "value"}};
  for (const auto& [rule, value] : layout.rules) rules.push_back({rule, value.text});
  if (rules.size() > 1) files.push_back({"rules.csv", as_csv(rules, 2)});
  Rows losses{{"loss"}};
  for (const Cell& loss : layout.losses) losses.push_back({loss.text});
  if (losses.size() > 1) files.push_back({"losses.csv", as_csv(losses, 1)});
  if (layout.routes.empty()) return files;
  Rows releases{{"point", "route", "track", "when"}};
  for (const auto& [point, route, track, when_cleared] : layout.releases)
    releases.push_back({point.text, route.text, track.text, when_cleared ? "cleared" : ""});
  files.push_back({"control.csv", control_table(layout)});
  files.push_back({"release.csv", as_csv(releases, 3)});
  return files;
}

}  // namespace railproof
