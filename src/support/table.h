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
};

/// A table whose rows are all as long as its header.
struct Table {
  std::vector<Cell> header;
  std::vector<std::vector<Cell>> rows;
};

/// The name of a column without a unit in brackets, in lower case, with "-" between its words.
std::string column_key(std::string_view name);

/// Reads comma, semicolon or tab separated values as spreadsheets save them. The header is the row
/// with the most `known_columns`; rows above it and empty rows are passed over.
/// Throws `InputError`.
Table read_table(const SourcePtr& source, const std::vector<std::string>& known_columns);

/// One row, quoted where that is needed.
std::string csv_line(const std::vector<std::string>& cells);

}  // namespace railproof
