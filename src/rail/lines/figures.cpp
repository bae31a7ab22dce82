#include "rail/lines/figures.h"

#include <fmt/core.h>

#include "support/text.h"

namespace railproof {

std::vector<Symbol> figures_of(const System& system) {
  const TrackShape& shape = system.track.value();
  return filtered(system.constants, [&](Symbol symbol) {
    return symbol.parameters() == std::vector<Type>{{shape.sort}} && symbol != shape.id &&
           !symbol.result().sort.is_uninterpreted();
  });
}

void account_for_columns(const System& system, const Network& network, Result& result) {
  const auto keys = [](const std::vector<Symbol>& symbols) {
    return mapped(symbols, [](Symbol symbol) { return column_key(symbol.name()); });
  };
  std::map<std::string, const Cell*> columns;
  for (const Network::Track& track : network.tracks) {
    for (const auto& [column, cell] : track.data.values) columns.emplace(column, &cell);
  }
  const auto read = keys(figures_of(system));
  const auto named = concatenated(keys(system.state_symbols()), keys(system.constants));
  std::vector<std::string> unused;
  for (const auto& [column, cell] : columns) {
    const auto warn = [&, &cell = cell](const std::string& message) {
      result.warnings.push_back({"unknown-column", "'" + cell->column + message, cell->where});
    };
    if (!contains(read, column) && contains(named, column)) {
      warn("' is not read, since in the spec it is no constant figure of a segment");
    } else if (!contains(read, column)) {
      if (!is_comment_column(column)) unused.push_back(column);
    } else if (!contains(std::array{"", "m", "s", "m/s", "m/s2", "m/s²"}, cell->unit)) {
      warn("' is taken as plain numbers; they are not converted from " + cell->unit);
    }
  }
  if (!unused.empty())
    result.remarks.push_back(fmt::format("The spec has no constant for the column{} {}.",
                                         unused.size() > 1 ? "s" : "", in_prose(unused)));
}

}  // namespace railproof
