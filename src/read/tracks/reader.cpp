#include "read/tracks/reader.h"

#include <fmt/core.h>

#include <set>

#include "rail/network.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof::tracks {
namespace {

using Strings = std::vector<std::string>;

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
    layout_.warnings = unread_sheets(sheets_);
    for_rows("track", [&](const Row& row) { add_way(row); });
    for_rows("signals", [&](const Row& row) { add_signal(row); });
    for_rows("control", [&](const Row& row) { add_route(row); });
    for_rows("release", [&](const Row& row) {
      layout_.releases.push_back({row.name("point"), row.name("route"), row.name("track"),
                                  Row::choice(row.optional("when"), {"cleared"}, {"reached", ""})});
    });
    for_rows("aspects", [&](const Row& row) {
      row.name("shows");
      row.name("other-shows");
      layout_.dependencies.push_back(
          {row.name("signal"), row.list("shows"), row.name("other"), row.list("other-shows")});
    });
    for_rows("rules", [&](const Row& row) { add_rule(row); });
    for_rows("losses", [&](const Row& row) {
      const Cell& loss = layout_.losses.emplace_back(row.name("loss"));
      layout_.warnings.push_back({"lost-in-import", loss.text, loss.where});
    });
    for (const std::vector<Cell>& row : above_headers_) account_for_row(row);
    if (layout_.ways.empty()) throw InputError(Span{sheets_.at("track")}, "there are no tracks");
    return std::move(layout_);
  }

 private:
  static const Schema& schema_of(const std::string& name) {
    return *std::ranges::find(schemas(), name, &Schema::name);
  }

  template <class Visit>
  void for_rows(const std::string& name, const Visit& visit) {
    if (!has_table(sheets_, name)) return;
    const Schema& schema = schema_of(name);
    const Table table = read_table(sheets_.at(name), concatenated(schema.needed, schema.optional));
    account_for_columns(table, schema);
    for (const std::vector<Cell>& row : table.preamble) {
      if (name == "losses") visit(Row({{row[0].text, row[0].where, "loss"}}));
    }
    append(above_headers_, table.preamble);
    for (const std::vector<Cell>& cells : table.rows) {
      for (const Cell& cell : cells) {
        if (!cell.text.empty() && contains(schema.needed, cell.column)) names_.insert(cell.text);
      }
      visit(Row(cells));
    }
  }

  void account_for_columns(const Table& table, const Schema& schema) {
    const Strings known = concatenated(schema.needed, schema.optional);
    const Strings present = mapped(table.header, &Cell::column);
    const Strings absent = filtered(known, [&](const auto& c) { return !contains(present, c); });
    for (const std::string& column : schema.needed) {
      if (contains(present, column)) continue;
      throw InputError(
          table.header[0].where,
          fmt::format("the column '{}' is missing; there are {}", column, in_prose(present)));
    }
    for (std::size_t i = 0; i < table.header.size(); ++i) {
      const Cell& title = table.header[i];
      if (contains(known, title.column) || is_comment_column(title.column)) continue;
      std::string hint = title.column.empty() ? "" : spelling_hint(title.column, absent);
      for (const std::string& word : split(title.column, "-_")) {
        if (contains(absent, word)) hint = fmt::format("; did you mean '{}'?", word);
      }
      // The other columns of the tracks are figures, for which their users account.
      const bool is_figure = schema.name == "track" && !title.column.empty();
      const auto is_filled = [&](const auto& row) { return !row[i].text.empty(); };
      if (hint.empty() && (is_figure || std::ranges::none_of(table.rows, is_filled))) continue;
      const std::string subject =
          title.text.empty() ? "a column without a name" : "'" + title.text + "'";
      layout_.warnings.push_back({"unknown-column", subject + " is not read" + hint, title.where});
    }
  }

  // A title is one cell, or a comment. Data shows itself by names that the tables have.
  void account_for_row(const std::vector<Cell>& row) {
    const auto is_name = [&](const std::string& text) { return names_.contains(text); };
    const Strings texts = without(mapped(row, &Cell::text), std::string());
    const bool is_comment = texts[0].starts_with("# ") || texts[0].starts_with("//");
    const bool is_data = texts.size() > 1
                             ? std::ranges::any_of(texts, is_name)
                             : std::ranges::count_if(split(texts[0], ",;|"), is_name) > 1;
    if (is_comment || (texts.size() == 1 && !is_data)) return;
    if (is_data || layout_.ways.empty())
      throw InputError(
          row[0].where,
          "this row looks like data, but stands above the header; was the table sorted?");
    layout_.warnings.push_back(
        {"unread-row", "this row stands above the header, so it is not read", row[0].where});
  }

  void add_signal(const Row& row) {
    layout_.signals.push_back({row.name("signal"), row.name("track"), row.optional("at"),
                               Row::choice(row.optional("kind"), {"automatic"}, {"main", ""}),
                               Row::choice(row.optional("overrun"), {"no", "n", "false", "0"},
                                           {"yes", "", "y", "true", "1"})});
  }

  void add_rule(const Row& row) {
    const Cell rule = row.name("rule");
    Names known("rule");
    for (const char* each : rule_names) known.add(each);
    const std::string name = known[known.at({column_key(rule.text), rule.where, rule.column})];
    if (!layout_.rules.emplace(name, row.name("value")).second)
      throw in_column(rule, "this rule is stated twice");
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
      const Schema& schema = schema_of("track");
      const bool is_known =
          contains(schema.needed, cell.column) || contains(schema.optional, cell.column);
      if (!is_known && !cell.text.empty() && !cell.column.empty())
        way.values.emplace(cell.column, cell);
    }
    layout_.ways.push_back(std::move(way));
  }

  void add_route(const Row& row) {
    Layout::Route route{row.name("route"), row.name("signal"),    {},
                        row.list("clear"), row.list("conflicts"), row.list("via")};
    for (const Cell& point : row.list("normal")) route.settings.push_back({point, false});
    for (const Cell& point : row.list("reverse")) route.settings.push_back({point, true});
    layout_.routes.push_back(std::move(route));
  }

  const Sheets& sheets_;
  Layout layout_;
  std::vector<std::vector<Cell>> above_headers_;
  /// All that the needed columns hold.
  std::set<std::string> names_{rule_names.begin(), rule_names.end()};
};

}  // namespace

Layout read_layout(const Sheets& sheets) { return LayoutReader(sheets).read(); }

}  // namespace railproof::tracks
