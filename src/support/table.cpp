#include "support/table.h"

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <utility>

#include "support/collections.h"
#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof {
namespace {

using Row = std::vector<Cell>;

constexpr std::size_t most_columns = 1000;

bool is_plain_number(std::string_view text) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  return !text.empty() && text.find_first_not_of("0123456789.,") == std::string_view::npos;
}

// Apostrophes do not count, so that the one that we add can be told from those that were there.
bool looks_like_formula(std::string_view text) {
  const std::size_t start = text.find_first_not_of("' \t\r\n");
  return start != std::string_view::npos && !is_plain_number(text.substr(start)) &&
         std::string_view("=+-@").find(text[start]) != std::string_view::npos;
}

Cell read_cell(const SourcePtr& source, std::size_t& at, char separator) {
  const std::string& text = source->text;
  while (at < text.size() && text[at] == ' ') ++at;
  const std::size_t start = at;
  std::string content;
  while (at < text.size() && text[at] == '"') {  // A doubled quote starts the next piece.
    const std::size_t close = text.find('"', at + 1);
    if (close == std::string::npos)
      throw InputError(Span{source, at, at + 1}, "this quote is never closed");
    content += (at == start ? "" : "\"") + text.substr(at + 1, close - at - 1);
    at = close + 1;
  }
  const std::size_t end =
      std::min(text.find_first_of(std::string{separator, '\n'}, at), text.size());
  content += text.substr(at, end - at);
  at = end;
  if (content.starts_with('\'') && looks_like_formula(content)) content.erase(0, 1);
  return {single_spaced(content), {source, start, end}};
}

std::vector<Row> read_rows(const SourcePtr& source, char separator) {
  std::vector<Row> rows;
  Row row;
  for (std::size_t at = 0; at <= source->text.size(); ++at) {
    row.push_back(read_cell(source, at, separator));
    if (at < source->text.size() && source->text[at] == separator) continue;
    while (!row.empty() && row.back().text.empty()) row.pop_back();
    if (!row.empty()) rows.push_back(std::exchange(row, {}));
  }
  return rows;
}

std::string unit_in(const std::string& title) {
  const std::size_t open = title.find_first_of("[(");
  if (open == std::string::npos) return "";
  return single_spaced(title.substr(open + 1, title.find_last_of("])") - open - 1));
}

bool has_decimal_comma(const Cell& cell) {
  const std::string digits = cell.text.substr(0, cell.text.find_first_not_of("+-0123456789.,"));
  return digits.size() > 2 && std::ranges::count(digits, ',') == 1 && !digits.ends_with(',');
}

// Makes the rows as long as the header, and tells each cell what the table says of it.
void label_cells(Table& table, bool has_decimal_commas) {
  std::set<std::string> columns;
  for (Cell& title : table.header) {
    title.column = column_key(title.text);
    title.unit = unit_in(title.text);
    if (!title.column.empty() && !columns.insert(title.column).second)
      throw InputError(title.where, "there already is a column '" + title.column + "'");
  }
  for (Row& row : table.rows) {
    if (row.size() > table.header.size())
      throw InputError(row.back().where,
                       "this cell has no column; put a list or a number with commas in quotes");
    if (table.header.size() > most_columns)
      throw InputError(table.header.back().where, "more than " + counted(most_columns, "column"));
    const Span& last = row.back().where;
    row.resize(table.header.size(), {"", {last.source, last.end, last.end}});
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i].column = table.header[i].column;
      row[i].unit = table.header[i].unit;
      row[i].has_decimal_commas = has_decimal_commas;
    }
  }
}

}  // namespace

std::string column_key(std::string_view name) {
  std::string key = lower_case(single_spaced(name.substr(0, name.find_first_of("[("))));
  std::ranges::replace_if(
      key, [](char c) { return c == ' ' || c == '_'; }, '-');
  return key;
}

Table read_table(const SourcePtr& source, const std::vector<std::string>& known_columns) {
  const auto score = [&](const Row& row) {
    return std::ranges::count_if(row, [&](const Cell& cell) {
      return std::ranges::count(known_columns, column_key(cell.text)) > 0;
    });
  };
  Table table;
  bool has_commas = true;
  std::optional<InputError> refusal;
  for (const char separator : {',', ';', '\t', '|'}) {
    if (separator != ',' && source->text.find(separator) == std::string::npos) continue;
    std::vector<Row> rows;
    try {
      rows = read_rows(source, separator);
    } catch (const InputError& error) {
      refusal = refusal.value_or(error);  // It may be the wrong separator.
    }
    const auto header = std::ranges::max_element(rows, {}, score);
    if (header == rows.end() || score(*header) <= score(table.header)) continue;
    table = {*header, {header + 1, rows.end()}, {rows.begin(), header}};
    has_commas = separator == ',';
  }
  if (table.header.size() < 2 && refusal) throw InputError(*refusal);
  if (table.header.empty()) {
    throw InputError(Span{source},
                     "no row names the columns, which are " + in_prose(known_columns));
  }
  label_cells(table, !has_commas || std::ranges::any_of(table.rows, [](const Row& row) {
                return std::ranges::any_of(row, has_decimal_comma);
              }));
  return table;
}

bool is_comment_column(const std::string& key) {
  return contains(
      std::array{"comment", "comments", "note", "notes", "remark", "remarks", "description"}, key);
}

std::string csv_line(const std::vector<std::string>& cells) {
  const auto quoted = [](std::string text) {
    if (looks_like_formula(text)) text.insert(0, "'");
    if (text.find_first_of(",;|\t\"\r\n") == std::string::npos) return text;
    return "\"" + replaced_all(text, "\"", "\"\"") + "\"";
  };
  return join(mapped(cells, quoted), ",") + "\n";
}

}  // namespace railproof
