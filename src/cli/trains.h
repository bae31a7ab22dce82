#pragma once

#include <map>
#include <string>
#include <vector>

#include "support/diagnostic.h"
#include "support/units.h"

namespace railproof {

/// One of the figures that describe a train: an option of `braking`, and a column of its table.
struct TrainFigure {
  const char* name;
  Dimension dimension;
  const char* help;
};
const std::vector<TrainFigure>& train_figures();

/// In metres, kilograms and seconds, with all forces for each kilogram of its mass.
struct Train {
  std::string name;
  Rational speed;
  Rational deceleration;
  Rational length;
  Rational acceleration;
  Rational current_acceleration;
  Rational cycle;
};

/// The train that the options describe, or with a `table` those in it, for whose missing figures
/// the options stand in. Throws `InputError`.
std::vector<Train> read_trains(const std::map<std::string, std::string>& options,
                               const std::string& table, std::vector<Warning>& warnings);

}  // namespace railproof
