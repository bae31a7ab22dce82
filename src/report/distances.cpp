#include "report/distances.h"

#include <fmt/core.h>

#include "support/text.h"
#include "support/units.h"

namespace railproof {
namespace {

Number in_si(const char* quantity) { return parse_quantity(quantity, {}).value; }

std::string in_metres_and_feet(const Number& distance) {
  const auto rounded_up = [](const Number& value) {
    return to_string(Rational(-(-value).floor()));
  };
  return fmt::format("{} m ({} ft)", rounded_up(distance), rounded_up(distance / in_si("1ft")));
}

}  // namespace

Number StoppingDistances::objective() const {
  return in_si(Number(speed) < in_si("30mph") ? "500ft" : "1000ft");
}

std::string distances_as_text(const std::vector<StoppingDistances>& trains) {
  std::vector<std::vector<std::string>> rows{
      {"", "delayed onset", "pressure ramp", "undershoot", "objective"}};
  for (const StoppingDistances& train : trains) {
    rows.push_back({train.train, in_metres_and_feet(train.delayed), in_metres_and_feet(train.ramp),
                    in_metres_and_feet(train.undershoot()),
                    fmt::format("{} ft, {}", (train.objective() / in_si("1ft")).to_string(),
                                train.undershoot() <= train.objective() ? "met" : "missed")});
  }
  return aligned(rows, "") +
         "Distances to a stop on level track, rounded up. The undershoot is how much earlier the\n"
         "delayed model stops.\n";
}

}  // namespace railproof
