// The brake models of SUBSET-026: 3.13.3 with A.3.7 to A.3.9 for lambda trains, and the correction
// factors of 3.13.6.2. No theorem covers them: they are what the train is assumed to achieve.

#include "etcs/brakes.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace railproof::etcs {
namespace {

/// The coefficients come with the highest power first.
Rational polynomial_at(const Rational& x, std::initializer_list<const char*> coefficients) {
  Rational value;
  for (const char* coefficient : coefficients) value = value * x + decimal(coefficient);
  return value;
}

Rational raised_to(const Rational& base, unsigned long exponent) {
  Rational power;
  mpz_pow_ui(power.get_num_mpz_t(), base.get_num_mpz_t(), exponent);
  mpz_pow_ui(power.get_den_mpz_t(), base.get_den_mpz_t(), exponent);
  return power;
}

// V_lim = 16.85 * lambda^(107/250) km/h is irrational. It lies between these two speeds.
std::array<Rational, 2> around_speed_limit(const Rational& lambda) {
  const Rational step = decimal("1e-6");
  const Rational power = raised_to(lambda, 107);
  Rational low = rounded_down(16.85 * std::pow(lambda.get_d(), 0.428), 6) - step;
  while (raised_to((low + step) / decimal("16.85"), 250) <= power) low += step;
  return {from_kmh(low), from_kmh(low + step)};
}

Steps converted_deceleration(const Rational& lambda) {
  Steps bands(polynomial_at(lambda, {"-6.30e-7", "6.10e-5", "4.72e-3", "0.0663"}));
  const auto from = [&](int kmh, std::initializer_list<const char*> coefficients) {
    bands.continue_with(from_kmh(kmh), polynomial_at(lambda, coefficients));
  };
  from(100, {"2.73e-7", "-4.54e-6", "5.14e-3", "0.1300"});
  from(120, {"5.58e-8", "-6.76e-6", "5.81e-3", "0.0479"});
  from(150, {"3.00e-8", "-3.85e-6", "5.52e-3", "0.0480"});
  from(180, {"3.23e-9", "1.66e-6", "5.06e-3", "0.0559"});
  const Rational slow = polynomial_at(lambda, {"0.0075", "0.076"});
  // Between the two, the lesser deceleration counts.
  const auto [low, high] = around_speed_limit(lambda);
  return Steps(slow).spliced(bands.above(low) < slow ? low : high, bands);
}

constexpr int longest_short_train = 900;

Rational in_hundreds(const Rational& length, bool is_at_least_400) {
  return std::max(length, Rational(is_at_least_400 ? 400 : 0)) / 100;
}

Rational converted_emergency_time(BrakePosition position, const Rational& length) {
  const bool is_goods = position == BrakePosition::FreightG;
  const Rational l = in_hundreds(length, !is_goods);
  if (length > longest_short_train) return polynomial_at(l, {"0.03", "1.60", "-0.40"});
  return is_goods ? polynomial_at(l, {"0.05", "0", "12"}) : polynomial_at(l, {"0.17", "0", "2.30"});
}

Steps speed_factor(const Train& train, const NationalValues& national, const Steps& emergency) {
  if (train.brake_position != BrakePosition::PassengerP) return national.Kv_int_freight;
  if (national.Kv_int_passenger_a == national.Kv_int_passenger_b)
    return national.Kv_int_passenger_a;
  const Rational A_ebmax = emergency.greatest(0, train.V_MAXTRAIN.value());
  const Rational share = std::clamp<Rational>(
      (A_ebmax - national.A_NVP12) / (national.A_NVP23 - national.A_NVP12), 0, 1);
  return national.Kv_int_passenger_a.combined(
      national.Kv_int_passenger_b,
      [&](const Rational& a, const Rational& b) -> Rational { return a + share * (b - a); });
}

Brakes model_of(const LambdaBrakes& given, const Train& train, const NationalValues& national) {
  const Steps emergency = converted_deceleration(given.lambda);
  const Brakes::Decelerations decelerations{
      emergency * speed_factor(train, national, emergency) *
          Steps(national.Kr_int.below(train.L_TRAIN)),
      converted_deceleration(std::min(given.lambda, Rational(135)))};
  const Brakes::Times times{
      national.Kt_int * converted_emergency_time(train.brake_position, train.L_TRAIN),
      given.T_brake_service.value_or(converted_service_time(train.brake_position, train.L_TRAIN))};
  const Rational kto = decimal(train.brake_position == BrakePosition::FreightG ? "1.16" : "1.20");
  return {decelerations, decelerations, times, {kto * times.T_be, kto * times.T_bs}};
}

Brakes model_of(const GammaBrakes& given, const Train& /*train*/, const NationalValues& national) {
  const auto corrected = [&](const GammaBrakes::Tables& tables) {
    const Steps adhesion = tables.Kwet_rst.transformed(
        [&](const Rational& wet) -> Rational { return wet + national.M_NVAVADH * (1 - wet); });
    return Brakes::Decelerations{tables.A_brake_emergency * tables.Kdry_rst * adhesion,
                                 tables.A_brake_service};
  };
  const Brakes::Times times{given.T_brake_emergency, given.T_brake_service};
  return {corrected(given.tables), corrected(given.without_special_brake.value_or(given.tables)),
          times, times};
}

}  // namespace

Brakes brakes_of(const Train& train, const NationalValues& national) {
  Brakes brakes =
      std::visit([&](const auto& given) { return model_of(given, train, national); }, train.brakes);
  const Rational& for_passengers =
      train.adhesion_independent_brake ? national.A_NVMAXREDADH1 : national.A_NVMAXREDADH2;
  brakes.A_MAXREDADH =
      train.brake_position == BrakePosition::PassengerP ? for_passengers : national.A_NVMAXREDADH3;
  return brakes;
}

Rational converted_service_time(BrakePosition position, const Rational& length) {
  const Rational l = in_hundreds(length, position == BrakePosition::FreightG);
  if (length > longest_short_train) return polynomial_at(l, {"0.18", "0.32", "10.50"});
  return position == BrakePosition::PassengerP ? polynomial_at(l, {"0.10", "1.50", "3"})
                                               : polynomial_at(l, {"2.77", "3"});
}

Rational slope_deceleration(const Train& train, const Rational& gradient) {
  // Without a figure for the rotating mass, the slope helps least and hinders most.
  const Rational rotating = train.M_rotating_nom.value_or(gradient > 0 ? 15 : 2);
  return gradient * 981 / 100 / (1000 + 10 * rotating);
}

}  // namespace railproof::etcs
