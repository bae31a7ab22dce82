#include "read/railml/profiles.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/text.h"

namespace railproof::railml {
namespace {

/// Joins neighbours of the same value. Lengths are rounded so that they add up to the whole.
class ProfileWriter {
 public:
  void add(double length, const std::string& value) {
    const double end = std::floor((run_ += length) * 100 + 1e-6);
    if (end == (ends_.empty() ? 0 : ends_.back().first)) return;
    if (ends_.empty() || ends_.back().second != value) ends_.emplace_back(0, value);
    ends_.back().first = end;
  }

  std::string text() const {
    std::vector<std::string> pieces;
    double start = 0;
    for (const auto& [end, value] : ends_)
      pieces.push_back(fmt::format("{:.12g}@{}", (end - std::exchange(start, end)) / 100, value));
    return join(pieces, " ");
  }

 private:
  double run_ = 0;
  /// In centimetres.
  std::vector<std::pair<double, std::string>> ends_;
};

// Where the leg begins and ends, and the stretches on it do, in the order of travel.
std::vector<double> cuts_of(const Leg& leg, const std::vector<Rails::Stretch>& stretches) {
  std::set<double> cuts{leg.from, leg.to};
  for (const Rails::Stretch& stretch : stretches)
    cuts.insert({std::max(stretch.from, leg.from), std::min(stretch.to, leg.to)});
  return leg.is_backward ? std::vector(cuts.rbegin(), cuts.rend())
                         : std::vector(cuts.begin(), cuts.end());
}

std::string profile_of(const std::vector<Rails::Stretch>& all, const std::vector<Leg>& way,
                       bool has_sign, const std::string& missing) {
  ProfileWriter profile;
  for (const Leg& leg : way) {
    const auto stretches = filtered(all, [&](const Rails::Stretch& stretch) {
      return stretch.element == leg.element && stretch.holds.at(leg.is_backward ? 0 : 1) &&
             std::max(stretch.from, leg.from) < std::min(stretch.to, leg.to);
    });
    const std::vector<double> cuts = cuts_of(leg, stretches);
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      const double middle = (cuts[i - 1] + cuts[i]) / 2;
      std::set<double> values;
      for (const Rails::Stretch& stretch : stretches) {
        if (stretch.from < middle && middle < stretch.to)
          values.insert(has_sign && leg.is_backward ? -stretch.value : stretch.value);
      }
      profile.add(std::abs(cuts[i] - cuts[i - 1]),
                  values.empty() ? missing : fmt::format("{:.12g}", *values.begin() + 0.0));
    }
  }
  return profile.text();
}

}  // namespace

std::string gradient_profile(const Rails& rails, const std::vector<Leg>& way) {
  return profile_of(rails.gradients, way, true, "0");
}

std::string speed_profile(const Rails& rails, const std::vector<Leg>& way) {
  return profile_of(rails.speeds, way, false, "none");
}

std::vector<Leg> reversed_way(std::vector<Leg> way) {
  std::reverse(way.begin(), way.end());
  for (Leg& leg : way) leg.is_backward = !leg.is_backward;
  return way;
}

}  // namespace railproof::railml
