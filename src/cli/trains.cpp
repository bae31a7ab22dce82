#include "cli/trains.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/collections.h"
#include "support/diagnostic.h"
#include "support/files.h"
#include "support/table.h"

namespace railproof {
namespace {

/// The figures of one train as they were written.
class WrittenTrain {
 public:
  std::map<std::string, Cell> figures;
  /// Where to point at what is missing.
  Span where;

  Train train() const {
    if (has("deceleration") && has("force"))
      throw InputError(figures.at("force").where, "give a deceleration or a force, not both");
    Train train{
        has("name") ? figures.at("name").text : "",
        not_negative("speed"),
        has("force") ? Rational(positive("force") / positive("mass")) : positive("deceleration"),
        not_negative("length"),
        not_negative("acceleration"),
        0,
        not_negative("cycle")};
    train.current_acceleration =
        has("current-acceleration") ? value("current-acceleration") : train.acceleration;
    if (train.current_acceleration > train.acceleration) {
      throw InputError(figures.at("current-acceleration").where,
                       "the current acceleration is more than the greatest");
    }
    return train;
  }

 private:
  bool has(const std::string& name) const { return figures.contains(name); }

  Rational value(const std::string& name) const {
    const Dimension wanted =
        std::ranges::find(train_figures(), name, &TrainFigure::name)->dimension;
    if (!has(name))
      throw InputError(where, fmt::format("the {} is missing: {}", name, describe(wanted)));
    const Span& place = figures.at(name).where;
    const Quantity quantity = quantity_in(figures.at(name));
    if (quantity.dimension == wanted) return quantity.value;
    if (wanted == dimension::acceleration && quantity.dimension == dimension::force)
      return quantity.value / positive("mass");
    throw InputError(place, fmt::format("the {} must be {}", name, describe(wanted)));
  }

  Rational not_negative(const std::string& name) const {
    Rational result = value(name);
    if (result < 0)
      throw InputError(figures.at(name).where, fmt::format("the {} cannot be negative", name));
    return result;
  }

  Rational positive(const std::string& name) const {
    Rational result = value(name);
    if (result <= 0)
      throw InputError(figures.at(name).where, fmt::format("the {} must be positive", name));
    return result;
  }
};

// A misspelt column must not leave its figure to a default in silence.
void account_for(const Table& table, const std::vector<std::string>& known,
                 std::vector<Warning>& warnings) {
  for (const Cell& title : table.header) {
    if (contains(known, title.column) || is_comment_column(title.column)) continue;
    if (const std::string hint = spelling_hint(title.column, known); !hint.empty())
      throw InputError(title.where, fmt::format("unknown column '{}'{}", title.text, hint));
    warnings.push_back(
        {"unknown-column", "the column '" + title.text + "' is not read", title.where});
  }
  for (const std::vector<Cell>& row : table.preamble) {
    const auto is_figure = [](const Cell& cell) {
      return cell.text.find_first_of("0123456789") == 0;
    };
    if (std::ranges::any_of(row, is_figure))
      throw InputError(row[0].where, "this row has figures, but stands above the header");
  }
}

}  // namespace

const std::vector<TrainFigure>& train_figures() {
  static const std::vector<TrainFigure> figures{
      {"speed", dimension::speed, "The train's speed"},
      {"deceleration", dimension::acceleration,
       "That of the penalty brake; or give --force and --mass"},
      {"force", dimension::force, "The force of the penalty brake"},
      {"mass", dimension::mass, "The train's mass"},
      {"length", dimension::length, "The train's length"},
      {"acceleration", dimension::acceleration, "Its greatest acceleration, or tractive force"},
      {"current-acceleration", dimension::acceleration,
       "That in this cycle; by default the greatest"},
      {"cycle", dimension::time, "The longest control cycle"}};
  return figures;
}

std::vector<Train> read_trains(const std::map<std::string, std::string>& options,
                               const std::string& table, std::vector<Warning>& warnings) {
  WrittenTrain defaults;
  for (const auto& [name, text] : options)
    defaults.figures[name] = {text, {make_source("--" + name, text), 0, text.size()}};
  if (table.empty()) return {defaults.train()};

  auto columns =
      mapped(train_figures(), [](const TrainFigure& figure) { return std::string(figure.name); });
  columns.emplace_back("name");
  const Table trains = read_table(read_source(table), columns);
  account_for(trains, columns, warnings);
  if (trains.rows.empty()) throw InputError(trains.header[0].where, "the table has no trains");
  return mapped(trains.rows, [&](const std::vector<Cell>& row) {
    WrittenTrain written = defaults;
    written.where = row[0].where;
    written.figures["name"].text = fmt::format("train {}", &row - trains.rows.data() + 1);
    for (const Cell& cell : row) {
      if (!cell.text.empty()) written.figures[cell.column] = cell;
    }
    return written.train();
  });
}

}  // namespace railproof
