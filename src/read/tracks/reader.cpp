#include "read/tracks/reader.h"

#include <fmt/core.h>

#include "read/tracks/workbook.h"
#include "support/collections.h"
#include "support/files.h"
#include "support/text.h"

namespace railproof::tracks {
namespace {

namespace fs = std::filesystem;
using Strings = std::vector<std::string>;

const Strings table_names{"track", "signals", "control", "release", "aspects"};

InputError in_column(const Cell& cell, const std::string& message) {
  return {cell.where, fmt::format("column '{}': {}", cell.column, message)};
}

/// The cells of one row, by their columns.
class Row {
 public:
  explicit Row(const std::vector<Cell>& cells) : cells_(cells) {}

  const std::vector<Cell>& cells() const { return cells_; }

  Cell optional(const std::string& column) const {
    const auto found = std::ranges::find(cells_, column, &Cell::column);
    return found == cells_.end() ? Cell{"", cells_[0].where, column} : *found;
  }

  Cell name(const std::string& column) const {
    Cell cell = optional(column);
    if (cell.text.empty()) throw in_column(cell, "a name is missing");
    return cell;
  }

  std::vector<Cell> list(const std::string& column) const {
    const Cell whole = optional(column);
    std::vector<Cell> items;
    std::size_t searched = 0;
    for (const std::string& word : split(whole.text, " ,;")) {
      items.push_back({word, whole.where, column});
      const std::size_t at = whole.where.text().find(word, searched);
      if (at == std::string_view::npos) continue;
      searched = at + word.size();
      items.back().where = {whole.where.source, whole.where.begin + at,
                            whole.where.begin + searched};
    }
    return items;
  }

  /// Whether it is among `yes` rather than among `no`.
  static bool choice(const Cell& cell, const Strings& yes, const Strings& no) {
    const std::string word = lower_case(cell.text);
    if (contains(yes, word) || contains(no, word)) return contains(yes, word);
    throw in_column(cell, fmt::format("expected {} or {}, found '{}'", yes[0],
                                      no[0].empty() ? "nothing" : no[0], cell.text));
  }

 private:
  const std::vector<Cell>& cells_;
};

class LayoutReader {
 public:
  explicit LayoutReader(const Sheets& sheets) : sheets_(sheets) {}

  Layout read() {
    for_rows("track", {"track", "from", "to"}, track_options,
             [&](const Row& row) { add_way(row); });
    if (layout_.ways.empty()) throw InputError(Span{sheets_.at("track")}, "there are no tracks");
    for_rows("signals", {"signal", "track"}, {"at"}, [&](const Row& row) {
      layout_.signals.push_back({row.name("signal"), row.name("track"), row.optional("at")});
    });
    for_rows("control", {"route", "signal", "normal", "reverse", "clear"}, {"conflicts"},
             [&](const Row& row) { add_route(row); });
    for_rows("release", {"point", "route", "track"}, {}, [&](const Row& row) {
      layout_.releases.push_back({row.name("point"), row.name("route"), row.name("track")});
    });
    for_rows("aspects", {"signal", "shows", "other", "other-shows"}, {}, [&](const Row& row) {
      row.name("shows");
      row.name("other-shows");
      layout_.dependencies.push_back(
          {row.name("signal"), row.list("shows"), row.name("other"), row.list("other-shows")});
    });
    return std::move(layout_);
  }

 private:
  const Strings track_options{"point",    "position", "both",   "end",
                              "crossing", "detector", "section"};

  template <class Visit>
  void for_rows(const std::string& name, const Strings& needed, const Strings& options,
                const Visit& visit) {
    if (!sheets_.contains(name)) return;
    const Strings known = concatenated(needed, options);
    const Table table = read_table(sheets_.at(name), known);
    const Strings present = mapped(table.header, &Cell::column);
    for (const std::string& column : needed) {
      if (contains(present, column)) continue;
      throw InputError(
          table.header[0].where,
          fmt::format("the column '{}' is missing; there are {}", column, in_prose(present)));
    }
    for (const Cell& title : table.header) {
      const Strings absent =
          filtered(known, [&](const std::string& c) { return !contains(present, c); });
      std::string hint = spelling_hint(title.column, absent);
      for (const std::string& word : split(title.column, "-_")) {
        if (contains(absent, word)) hint = fmt::format("; did you mean '{}'?", word);
      }
      if (!contains(known, title.column) && !hint.empty())
        layout_.warnings.push_back(
            {"unknown-column", "'" + title.text + "' is not read" + hint, title.where});
    }
    for (const std::vector<Cell>& cells : table.rows) visit(Row(cells));
  }

  void add_way(const Row& row) {
    Layout::Way way{row.name("track"), row.name("from"), row.name("to")};
    const std::vector<Cell> points = row.list("point");
    const std::vector<Cell> positions = row.list("position");
    if (points.size() != positions.size()) {
      throw in_column(row.optional(points.size() < positions.size() ? "point" : "position"),
                      "each point has one position, normal or reverse");
    }
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (contains(mapped(way.settings, [](const auto& s) { return s.point.text; }),
                   points[i].text))
        throw in_column(points[i], points[i].text + " is listed twice");
      way.settings.push_back(
          {points[i], Row::choice(positions[i], {"reverse", "r"}, {"normal", "n"})});
    }
    way.both = Row::choice(row.optional("both"), {"yes", "y", "true", "1", "x"},
                           {"no", "", "n", "false", "0"});
    way.buffer = Row::choice(row.optional("end"), {"buffer"}, {"", "border"});
    way.crossing = row.optional("crossing").text;
    way.detector = row.optional("detector").text;
    way.section = row.optional("section").text;
    for (const Cell& cell : row.cells()) {
      const bool is_known = contains(track_options, cell.column) ||
                            contains(Strings{"track", "from", "to"}, cell.column);
      if (!is_known && !cell.text.empty()) way.values.emplace(cell.column, cell);
    }
    layout_.ways.push_back(std::move(way));
  }

  void add_route(const Row& row) {
    Layout::Route route{
        row.name("route"), row.name("signal"), {}, row.list("clear"), row.list("conflicts")};
    for (const Cell& point : row.list("normal")) route.settings.push_back({point, false});
    for (const Cell& point : row.list("reverse")) route.settings.push_back({point, true});
    layout_.routes.push_back(std::move(route));
  }

  const Sheets& sheets_;
  Layout layout_;
};

Sheets sheets_in_folder(const fs::path& folder) {
  Sheets sheets;
  Strings others;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    const std::string name = lower_case(entry.path().stem().string());
    if (lower_case(entry.path().extension().string()) != ".csv") continue;
    if (!contains(table_names, name))
      others.push_back(name);
    else if (!sheets.emplace(name, read_source(entry.path())).second)
      throw InputError(folder.string(), fmt::format("two files here are called {}.csv", name));
  }
  if (error)
    throw InputError(folder.string(), "cannot read this as a folder of tables: " + error.message());
  refuse_misnamed(folder.string(), others, table_names, sheets);
  return sheets;
}

}  // namespace

Sheets load_sheets(const fs::path& path) {
  const bool is_workbook = lower_case(path.extension().string()) == ".xlsx";
  Sheets sheets = is_workbook ? read_workbook(path.string(), read_file(path), table_names)
                              : sheets_in_folder(path);
  if (sheets.contains("track")) return sheets;
  throw InputError(path.string(), is_workbook ? "there is no sheet called 'track'"
                                              : "there is no track.csv in this folder");
}

void refuse_misnamed(const std::string& input, const Strings& others, const Strings& wanted,
                     const Sheets& found) {
  const Strings absent =
      filtered(wanted, [&](const std::string& name) { return !found.contains(name); });
  for (const std::string& name : others) {
    if (const std::string hint = spelling_hint(name, absent); !hint.empty())
      throw InputError(input, fmt::format("no table is called '{}'{}", name, hint));
  }
}

Layout read_layout(const Sheets& sheets) { return LayoutReader(sheets).read(); }

}  // namespace railproof::tracks
