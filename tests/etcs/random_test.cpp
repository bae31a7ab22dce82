// Random trains and tracks. A train is simulated forwards, in floating point, from the case's own
// profiles: it shares nothing with the curves but the brake model.

#include <cmath>
#include <random>

#include "etcs/curve_cases.h"
#include "support/collections.h"

namespace railproof::testing {
namespace {

using etcs::Limit;

class RandomCases {
 public:
  explicit RandomCases(unsigned seed) : dice_(seed) {}

  Json draw() {
    Json data = chance() ? lambda_train() : gamma_train();
    data["srs_version"] = chance() ? "3.4.0" : "3.6.0";
    data["train"].update(
        {{"brake_position", std::array{"passenger_P", "freight_P", "freight_G"}.at(dice_() % 3)},
         {"L_TRAIN", between(20, 900)},
         {"T_traction_cut_off", between(0, 6)},
         {"service_brake_interface", chance()}});
    if (chance()) data["train"]["M_rotating_nom"] = between(2, 15);
    data["national_values"]["Q_NVINHSMICPERM"] = chance();
    data["odometry"] = {{"A_est", between(-0.5, 1.2)}, {"position_error", between(0, 60)}};
    data["track"] = {{"V_MRSP", between(60, 140)}, {"gradient", Json::array()}};
    for (int place = 2000; place < 5600; place += 1 + static_cast<int>(dice_() % 900)) {
      data["track"]["gradient"].push_back({place, between(-20, 25)});
      if (dice_() % 6 == 0) data["track"]["reduced_adhesion"].push_back({place + 7, place + 150});
    }
    if (data["train"]["kind"] == "gamma" && chance())
      data["track"]["brake_inhibition_start"] = between(4000, 5000);
    data["target"].update(chance() ? Json{{"d_SvL", between(5000, 5300)}}
                                   : Json{{"kind", "LoA"}, {"V_target", between(5, 55)}});
    return data;
  }

 private:
  bool chance() { return dice_() % 2 == 0; }
  double between(double low, double high) {
    return std::round(100 * low + static_cast<double>(dice_() % 10'000) * (high - low) / 100) / 100;
  }

  Json steps(double low, double high) {
    Json rows = Json::array();
    for (unsigned bound = 20 + dice_() % 60; bound < 160 && rows.size() < 4;
         bound += 1 + dice_() % 70)
      rows.push_back({bound, between(low, high)});
    rows.push_back({nullptr, between(low, high)});
    return rows;
  }

  Json tables() {
    return {{"A_brake_emergency", steps(0.5, 1.5)},
            {"Kdry_rst", steps(0.7, 1)},
            {"Kwet_rst", steps(0.7, 1)},
            {"A_brake_service", steps(0.4, 1.2)}};
  }

  Json gamma_train() {
    Json data = gamma_case();
    data["train"].update(tables());
    data["train"].update({{"without_special_brake", tables()},
                          {"T_brake_emergency", between(0, 8)},
                          {"T_brake_service", between(0, 12)}});
    return data;
  }

  Json lambda_train() {
    Json data = lambda_case();
    data["train"]["lambda"] = between(70, 250);
    for (const char* factor : {"Kv_int_freight", "Kv_int_passenger_a"})
      data["national_values"][factor] = steps(0.7, 1.1);
    return data;
  }

  std::mt19937 dice_;
};

/// A train that uses up every assumption of T1.
class WorstTrain {
 public:
  WorstTrain(const etcs::Case& data, const etcs::Limits& row)
      : data_(data),
        brakes_(etcs::brakes_of(data.train, data.national)),
        x_(row[Limit::EBI]->get_d() + data.odometry.position_error.get_d()),
        v_(row.speed.get_d()) {
    if (!data.national.Q_NVINHSMICPERM) v_ += (2 + std::max(3.6 * v_ - 30, 0.0) / 47) / 3.6;
    const double cut_off = data.train.T_traction_cut_off.get_d();
    const double most = std::max(data.odometry.A_est.get_d(), 0.0);
    accelerate(most, cut_off);
    const auto& times = data.target.speed == 0 ? brakes_.to_stop : brakes_.to_slow;
    accelerate(std::min(most, 0.4), std::max(times.T_be.get_d() - cut_off, 0.0));
  }

  double speed() const { return v_; }

  /// From one change of the deceleration to the next.
  double place_at(double goal) {
    while (v_ > goal + slack) {
      double ahead = 1e9;
      double slower = goal;
      const double rate = deceleration(ahead, slower);
      const double run = std::min(ahead - x_, (v_ * v_ - slower * slower) / (2 * rate));
      v_ = run < ahead - x_ ? slower : std::sqrt(std::max(v_ * v_ - 2 * rate * run, 0.0));
      x_ += run;
    }
    return x_;
  }

 private:
  static constexpr double slack = 1e-9;

  void accelerate(double rate, double time) {
    x_ += (v_ + rate * time / 2) * time;
    v_ += rate * time;
  }

  // It also brings the next place and speed at which that may change up to this one.
  double deceleration(double& ahead, double& slower) const {
    const auto has_passed = [&](const Rational& place) {
      if (place.get_d() > x_ + slack) ahead = std::min(ahead, place.get_d());
      return place.get_d() <= x_ + slack;
    };
    const auto is_under_train = [&](const std::optional<Rational>& from,
                                    const std::optional<Rational>& to) {
      return (!from || has_passed(*from)) && (!to || !has_passed(*to + data_.train.L_TRAIN));
    };
    const auto& inhibition = data_.track.brake_inhibition_start;
    double brake = 0;
    for (const auto& [from, to, value] :
         (inhibition && has_passed(*inhibition) ? brakes_.inhibited : brakes_.usual).safe.steps()) {
      if (from && from->get_d() >= v_ - slack) break;
      brake = value.get_d();
      if (from) slower = std::max(slower, from->get_d());
    }
    for (const auto& [start, end] : data_.track.reduced_adhesion) {
      if (is_under_train(start, end)) brake = std::min(brake, 0.7);
    }
    double gradient = 1000;
    for (const auto& [from, to, value] : data_.track.gradient.steps()) {
      if (is_under_train(from, to)) gradient = std::min(gradient, value.get_d());
    }
    const double mass = data_.train.M_rotating_nom.value_or(gradient > 0 ? 15 : 2).get_d();
    return brake + 9.81 * gradient / (1000 + 10 * mass);
  }

  const etcs::Case& data_;
  etcs::Brakes brakes_;
  double x_;
  double v_;
};

template <class Check>
void for_random_cases(unsigned quick_count, const Check& check) {
  const etcs::Definitions definitions = curve_definitions();
  for (unsigned seed = 0; seed < (is_thorough() ? 30 : 1) * quick_count; ++seed) {
    const Json data = RandomCases(seed).draw();
    SCOPED_TRACE(data.dump());
    check(data, [&](const Json& given) { return etcs::calculate(case_from(given), definitions); });
    if (::testing::Test::HasFailure()) return;
  }
}

TEST(RandomCurves, HaveTheirLimitsInOrderAndMeetThePremises) {
  for_random_cases(60, [](const Json& data, const auto& calculated) {
    const etcs::TargetCurves found = calculated(data).targets.at(0);
    EXPECT_EQ(found.rows_covered, found.rows.size());
    const etcs::Limits* slower = &found.foot;
    for (const etcs::Limits& row : found.rows) {
      const auto order =
          mapped(std::vector{Limit::I, Limit::P, Limit::W, Limit::SBI2, Limit::EBI, Limit::EBD},
                 [&](Limit limit) { return *row[limit]; });
      EXPECT_TRUE(std::is_sorted(order.begin(), order.end()));
      EXPECT_TRUE(!row[Limit::SBD] ||
                  (row[Limit::W] <= row[Limit::SBI1] && row[Limit::SBI1] <= row[Limit::SBD]));
      for (const Limit limit : etcs::all_limits) EXPECT_TRUE(row[limit] <= (*slower)[limit]);
      slower = &row;
    }
  });
}

TEST(RandomCurves, StopTheWorstTrainJustInTime) {
  for_random_cases(60, [](const Json& data, const auto& calculated) {
    const etcs::Calculation found = calculated(data);
    const etcs::Target& target = found.data.target;
    const double allowed = target.speed == 0 ? 0 : target.speed.get_d() + 7.5 / 3.6;
    for (const etcs::Limits& row : found.targets.at(0).rows) {
      WorstTrain train(found.data, row);
      if (train.speed() <= allowed) continue;
      const double spare = target.supervised.get_d() - train.place_at(allowed);
      EXPECT_GT(spare, -1e-6) << etcs::speed_text(row.speed);
      // A centimetre of rounding grows where the brakes get weaker on the way.
      EXPECT_LT(spare, 0.5) << etcs::speed_text(row.speed);
    }
  });
}

TEST(RandomCurves, LieNoLaterInAWorseCase) {
  for_random_cases(10, [](const Json& data, const auto& calculated) {
    const std::vector<etcs::Limits> given = calculated(data).targets.at(0).rows;
    const std::map<std::string, double> changes{{"/odometry/A_est", 0.2},
                                                {"/train/T_traction_cut_off", 1},
                                                {"/target/d_EoA", -40},
                                                {"/track/gradient/1/1", -3}};
    for (const auto& [field, change] : changes) {
      Json worse = data;
      Json& value = worse[Json::json_pointer(field)];
      value = std::round(100 * (value.get<double>() + change)) / 100;
      const std::vector<etcs::Limits> found = calculated(worse).targets.at(0).rows;
      for (std::size_t i = 0; i < given.size(); ++i)
        EXPECT_TRUE(found[i][Limit::EBI] <= given[i][Limit::EBI]) << field;
    }
  });
}

}  // namespace
}  // namespace railproof::testing
