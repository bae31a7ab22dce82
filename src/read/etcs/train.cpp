// The ranges of national values are those of their variables in SUBSET-026, chapter 7.

#include "read/etcs/train.h"

#include <fmt/core.h>

#include "etcs/brakes.h"
#include "support/collections.h"

namespace railproof::etcs {
namespace {

constexpr std::size_t most_brake_steps = 7;
constexpr std::size_t most_factor_steps = 5;
constexpr Range deceleration_range{"0", "2.55", "m/s2", true};
constexpr Range adhesion_range{"0", "3.15", "m/s2", true};
constexpr Range pivot_range{"0", "3.15", "m/s2"};
constexpr Range correction_range{"0", "1.55", "", true};
constexpr Range share_range{"0", "1", "", true};
constexpr Range time_range{"0", "200", "s"};

const std::vector<std::string> confidence_levels{
    "50", "90", "99", "99.9", "99.99", "99.999", "99.9999", "99.99999", "99.999999", "99.9999999"};
const std::vector<std::string> table_keys{"A_brake_emergency", "Kdry_rst", "Kwet_rst",
                                          "A_brake_service"};

Steps by_speed(const Field& field, const Range& values, std::size_t most) {
  return field.steps(range::running_speed, values, most);
}

void read_speed_factors(const Field& values, NationalValues& national) {
  const auto factor = [](const Field& field) {
    return by_speed(field, {"0", "2.54", "", true}, most_factor_steps);
  };
  if (const auto freight = values.find("Kv_int_freight"))
    national.Kv_int_freight = factor(*freight);
  const std::optional<Field> second = values.find("Kv_int_passenger_b");
  if (second || values.find("Kv_int_passenger_a"))
    national.Kv_int_passenger_a = factor(values.at("Kv_int_passenger_a"));
  national.Kv_int_passenger_b = second ? factor(*second) : national.Kv_int_passenger_a;
  values.read("A_NVP12", pivot_range, national.A_NVP12);
  values.read("A_NVP23", pivot_range, national.A_NVP23);
  if (national.Kv_int_passenger_a == national.Kv_int_passenger_b) return;
  if (values.at("A_NVP12").number(pivot_range) >= values.at("A_NVP23").number(pivot_range))
    throw values.at("A_NVP23").error("it must be greater than A_NVP12");
}

GammaBrakes::Tables read_tables(const Field& tables, const NationalValues& national) {
  Field dry = tables.at("Kdry_rst");
  if (dry.is(JsonTree::Kind::Object)) {
    dry.allow_only(confidence_levels);
    dry = dry.at(to_string(national.M_NVEBCL));
  }
  return {by_speed(tables.at("A_brake_emergency"), deceleration_range, most_brake_steps),
          by_speed(dry, share_range, most_brake_steps),
          by_speed(tables.at("Kwet_rst"), share_range, most_brake_steps),
          by_speed(tables.at("A_brake_service"), deceleration_range, most_brake_steps)};
}

GammaBrakes read_gamma(const Field& train, const NationalValues& national) {
  GammaBrakes brakes{read_tables(train, national), std::nullopt,
                     train.at("T_brake_emergency").number(time_range),
                     train.at("T_brake_service").number(time_range)};
  if (const auto reduced = train.find("without_special_brake")) {
    reduced->allow_only(table_keys);
    brakes.without_special_brake = read_tables(*reduced, national);
  }
  return brakes;
}

LambdaBrakes read_lambda(const Field& fields, const Train& train) {
  const auto beyond_the_model = [&](const char* key, const std::string& limit) {
    return fields.at(key).error("the conversion model for lambda trains ends at " + limit +
                                "; beyond that, give the data of a gamma train");
  };
  LambdaBrakes brakes{fields.at("lambda").number({"30", "250", "%"})};
  if (fields.at("V_MAXTRAIN").number(range::running_speed) > from_kmh(200))
    throw beyond_the_model("V_MAXTRAIN", "200 km/h");
  const bool has_passengers = train.brake_position == BrakePosition::PassengerP;
  if (train.L_TRAIN > (has_passengers ? 900 : 1500))
    throw beyond_the_model("L_TRAIN", has_passengers ? "900 m for passenger trains" : "1500 m");
  fields.read("T_brake_service", time_range, brakes.T_brake_service);
  const Rational converted = converted_service_time(train.brake_position, train.L_TRAIN);
  if (brakes.T_brake_service && *brakes.T_brake_service > converted)
    throw fields.at("T_brake_service")
        .error(fmt::format("a lambda train may only declare less than the model's {} s",
                           roughly(converted)));
  return brakes;
}

void read_guidance(const Field& fields, Train& train) {
  if (const auto normal = fields.find("A_brake_normal_service"))
    train.A_brake_normal_service = by_speed(*normal, deceleration_range, most_brake_steps);
  for (const auto& [key, factor] :
       {std::pair{"Kn_plus", &train.Kn_plus}, {"Kn_minus", &train.Kn_minus}}) {
    if (const auto given = fields.find(key))
      *factor = by_speed(*given, {"0", "10", "m/s2"}, most_factor_steps);
  }
}

}  // namespace

NationalValues read_national_values(const Field& values) {
  values.allow_only({"Q_NVSBTSMPERM", "Q_NVINHSMICPERM", "Q_NVGUIPERM", "Q_NVSBFBPERM", "V_NVREL",
                     "Q_NVLOCACC", "M_NVEBCL", "M_NVAVADH", "A_NVMAXREDADH1", "A_NVMAXREDADH2",
                     "A_NVMAXREDADH3", "Kv_int_freight", "Kv_int_passenger_a", "Kv_int_passenger_b",
                     "A_NVP12", "A_NVP23", "Kr_int", "Kt_int", "Q_NVEMRRLS"});
  NationalValues national;
  values.read("Q_NVSBTSMPERM", national.Q_NVSBTSMPERM);
  values.read("Q_NVINHSMICPERM", national.Q_NVINHSMICPERM);
  values.read("Q_NVGUIPERM", national.Q_NVGUIPERM);
  values.read("Q_NVSBFBPERM", national.Q_NVSBFBPERM);
  values.read("Q_NVEMRRLS", national.Q_NVEMRRLS);
  values.read("V_NVREL", range::speed, national.V_NVREL);
  values.read("Q_NVLOCACC", {"0", "63", "m"}, national.Q_NVLOCACC);
  values.read("M_NVEBCL", {"50", "100", "%"}, national.M_NVEBCL);
  if (!contains(confidence_levels, to_string(national.M_NVEBCL)))
    throw values.at("M_NVEBCL").error("the levels are 50, 90, 99, 99.9 and so on to 99.9999999 %");
  values.read("M_NVAVADH", {"0", "1"}, national.M_NVAVADH);
  values.read("A_NVMAXREDADH1", adhesion_range, national.A_NVMAXREDADH1);
  values.read("A_NVMAXREDADH2", adhesion_range, national.A_NVMAXREDADH2);
  values.read("A_NVMAXREDADH3", adhesion_range, national.A_NVMAXREDADH3);
  read_speed_factors(values, national);
  if (const auto by_length = values.find("Kr_int"))
    national.Kr_int = by_length->steps(range::train_length, correction_range, most_factor_steps);
  values.read("Kt_int", correction_range, national.Kt_int);
  return national;
}

Train read_train(const Field& train, const NationalValues& national,
                 std::vector<Warning>& warnings) {
  const std::vector<std::string> lambda_keys{"lambda"};
  const auto gamma_keys =
      concatenated(table_keys, std::array{"T_brake_emergency", "without_special_brake"});
  train.allow_only(concatenated(
      std::vector<std::string>{"kind", "brake_position", "L_TRAIN", "V_MAXTRAIN", "M_rotating_nom",
                               "L_antenna_front", "T_traction_cut_off", "service_brake_interface",
                               "traction_cut_off_interface", "service_brake_feedback",
                               "adhesion_independent_brake", "T_brake_service",
                               "A_brake_normal_service", "Kn_plus", "Kn_minus"},
      lambda_keys, gamma_keys));
  const bool is_lambda = train.at("kind").choice({"lambda", "gamma"}) == 0;
  Train result;
  result.brake_position = static_cast<BrakePosition>(
      train.at("brake_position").choice({"passenger_P", "freight_P", "freight_G"}));
  result.L_TRAIN = train.at("L_TRAIN").number(range::train_length);
  train.read("V_MAXTRAIN", range::running_speed, result.V_MAXTRAIN);
  train.read("M_rotating_nom", {"0", "100", "%"}, result.M_rotating_nom);
  train.read("L_antenna_front", {"0", "4095", "m"}, result.L_antenna_front);
  train.read("T_traction_cut_off", time_range, result.T_traction_cut_off);
  train.read("service_brake_interface", result.service_brake_interface);
  train.read("traction_cut_off_interface", result.traction_cut_off_interface);
  train.read("service_brake_feedback", result.service_brake_feedback);
  train.read("adhesion_independent_brake", result.adhesion_independent_brake);
  read_guidance(train, result);
  if (is_lambda) result.brakes = read_lambda(train, result);
  if (!is_lambda) result.brakes = read_gamma(train, national);
  for (const std::string& key : is_lambda ? gamma_keys : lambda_keys) {
    if (const auto other = train.find(key))
      warnings.push_back(
          other->unused(is_lambda ? "this is a lambda train" : "this is a gamma train"));
  }
  return result;
}

}  // namespace railproof::etcs
