#include "etcs/gaps.h"

#include <fmt/core.h>

#include <algorithm>

#include "etcs/odometry.h"
#include "etcs/premises.h"

namespace railproof::etcs {
namespace {

class GapFinder {
 public:
  GapFinder(const Calculation& calculation, const std::vector<Supervision>& supervisions)
      : calculation_(calculation),
        supervisions_(supervisions),
        model_(supervisions.front().model()),
        data_(model_.data) {}

  std::vector<Gap> run() {
    add_uncovered_rows();
    add_descent();
    if (calculation_.release) add_release_speed(*calculation_.release);
    add_unreachable_speeds();
    return gaps_;
  }

 private:
  template <class Visit>
  void for_each_row(const Visit& visit) const {
    for (std::size_t i = 0; i < supervisions_.size(); ++i) {
      for (const Limits& row : calculation_.targets[i].rows)
        visit(supervisions_[i], row, model_.measured(row.speed));
    }
  }

  void add_uncovered_rows() {
    const auto is_covered = [](const TargetCurves& c) { return c.rows_covered == c.rows.size(); };
    if (std::ranges::all_of(calculation_.targets, is_covered)) return;
    Rational lack;
    Rational speed;
    for_each_row([&](const Supervision& target, const Limits& row, const Motion& motion) {
      const Rational credit =
          target.d_EBI(target.build_up(motion)) - target.d_EBI(target.proved_build_up(motion));
      if (credit > lack) speed = row.speed;
      lack = std::max(lack, credit);
    });
    if (lack == 0) {
      gaps_.push_back({"premise-fails", "Some EBI figures do not meet the theorem's premises."});
      return;
    }
    gaps_.push_back(
        {"cut-off-credit",
         fmt::format(
             "EBI takes credit for cutting traction at the warning, which a train that "
             "gains speed does not earn. The proved EBI lies up to {} m earlier, at {}. Set "
             "train.traction_cut_off_interface to false to get it.",
             to_string(rounded_up(lack, 1)), speed_text(speed))});
  }

  // Between the command and the full brake, gravity alone may give more than EBI allows for.
  void add_descent() {
    Rational steepest;
    for_each_row([&](const Supervision& target, const Limits& row, const Motion& motion) {
      const Rational rear =
          *row[Limit::EBI] - position_error_at(data_, *row[Limit::EBI]) - data_.train.L_TRAIN;
      const Rational end = target.ebd().place_at(target.V_bec(target.build_up(motion)));
      steepest = std::min(steepest, data_.track.gradient.least(rear, end));
    });
    const Rational pull = -slope_deceleration(data_.train, steepest);
    const Definition& allowance = model_.definitions.secondAcceleration;
    const Rational allowed = allowance({data_.odometry.A_est});
    if (pull <= allowed) return;
    const std::string needed = to_string(rounded_up(pull, 3));
    const bool is_beyond_cap = allowance({pull}) < pull;
    gaps_.push_back(
        {is_beyond_cap ? "steep-descent" : "coasting",
         fmt::format("A train that coasts down the slope of {} per thousand gains up to {} m/s2 "
                     "until its brake is on, and EBI allows for {} m/s2. {}",
                     roughly(steepest), needed, roughly(allowed, 3),
                     is_beyond_cap ? "The standard never allows for more than " +
                                         roughly(allowance({pull})) + " m/s2."
                                   : "Set odometry.A_est to " + needed + " to cover it.")});
  }

  void add_release_speed(const ReleaseSpeed& release) {
    const Supervision& end = supervisions_.front();
    const Premises premises(end, end.ebd().knots());
    if (release.in_force == 0 || premises.cover(release.trip, model_.steady(release.in_force)))
      return;
    gaps_.push_back(
        {"release-speed",
         fmt::format("A train that is tripped at the release speed of {} is not shown to stop by "
                     "the SvL. {}",
                     speed_text(release.in_force),
                     release.in_force > release.calculated
                         ? "The overlap allows " + speed_text(release.calculated) + "."
                         : "That speed takes credit for cutting traction at the warning.")});
  }

  void add_unreachable_speeds() {
    const std::vector<Limits>& rows = calculation_.targets.front().rows;
    const std::optional<Rational>& greatest = data_.train.V_MAXTRAIN;
    if (!greatest || rows.empty() || rows.back().speed <= *greatest) return;
    gaps_.push_back({"above-train-speed",
                     fmt::format("The rows above {} are faster than the train may run. They extend "
                                 "its brake model to speeds that it is not given for.",
                                 speed_text(*greatest))});
  }

  const Calculation& calculation_;
  const std::vector<Supervision>& supervisions_;
  const Model& model_;
  const Case& data_;
  std::vector<Gap> gaps_;
};

}  // namespace

std::vector<Gap> gaps_in(const Calculation& calculation,
                         const std::vector<Supervision>& supervisions) {
  return GapFinder(calculation, supervisions).run();
}

}  // namespace railproof::etcs
