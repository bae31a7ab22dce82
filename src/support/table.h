#pragma once

#include <string>
#include <vector>

#include "support/source.h"

namespace railproof {

struct Cell {
  /// Without quotes, and without space around it.
  std::string text;
  Span where;
  /// The `column_key` of its header.
  std::string column;
  /// What its header has in brackets, as in "length [km]".
  std::string unit;
  /// Its table is written as where the comma marks decimals, so a point may mark thousands.
  bool has_decimal_commas = false;
};

/// A table whose rows are all as long as its header.
struct Table {
  std::vector<Cell> header;
  std::vector<std::vector<Cell>> rows;
  /// The rows above the header: a title, or data that a sort has moved there.
  std::vector<std::vector<Cell>> preamble;
};

/// The name of a column without a unit in brackets, in lower case, with "-" between its words.
std::string column_key(std::string_view name);

/// Reads comma, semicolon or tab separated values as spreadsheets save them. The header is the row
/// with the most `known_columns`. Empty rows are passed over. Throws `InputError`.
Table read_table(const SourcePtr& source, const std::vector<std::string>& known_columns);

/// Whether the column's name says that it is for people only.
bool is_comment_column(const std::string& key);

/// One row, quoted where that is needed. Text that a spreadsheet would run as a formula gets an
/// apostrophe before it, which `read_table` takes off again.
std::string csv_line(const std::vector<std::string>& cells);

}  // namespace railproof
