#include "support/table.h"

#include <algorithm>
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
    if (header != rows.end() && score(*header) > score(table.header))
      table = {*header, {header + 1, rows.end()}};
  }
  if (table.header.size() < 2 && refusal) throw InputError(*refusal);
  if (table.header.empty()) {
    throw InputError(Span{source},
                     "no row names the columns, which are " + in_prose(known_columns));
  }
  std::set<std::string> columns;
  for (Cell& title : table.header) {
    title.column = column_key(title.text);
    if (!title.column.empty() && !columns.insert(title.column).second)
      throw InputError(title.where, "there already is a column '" + title.column + "'");
  }
  for (Row& row : table.rows) {
    if (row.size() > table.header.size())
      throw InputError(row.back().where,
                       "this cell has no column; put a list or a number with commas in quotes");
    if (table.header.size() > most_columns)
      throw InputError(table.header.back().where, "more than " + counted(most_columns, "column"));
    row.resize(table.header.size(), {"", {source, row.back().where.end, row.back().where.end}});
    for (std::size_t i = 0; i < row.size(); ++i) row[i].column = table.header[i].column;
  }
  return table;
}

std::string csv_line(const std::vector<std::string>& cells) {
  const auto quoted = [](const std::string& text) {
    if (text.find_first_of(",;|\t\"\n") == std::string::npos) return text;
    return "\"" + replaced_all(text, "\"", "\"\"") + "\"";
  };
  return join(mapped(cells, quoted), ",") + "\n";
}

}  // namespace railproof
