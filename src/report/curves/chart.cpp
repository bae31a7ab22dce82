#include "report/curves/chart.h"

#include <fmt/core.h>

#include <algorithm>

#include "report/html/canvas.h"
#include "support/collections.h"

namespace railproof::curves {
namespace {

using etcs::Limit;
using html::Point;

constexpr Point chart_size{1100, 570};
constexpr double chart_left = 56;
constexpr double chart_right = chart_size.x - 24;

/// One of the two plots, between two heights of the picture.
struct Panel {
  double top;
  double bottom;
  double low = 0;
  double high = 1;

  double y(double value) const { return bottom - (value - low) / (high - low) * (bottom - top); }
};

double kmh_of(const Rational& speed) { return etcs::in_kmh(speed).get_d(); }

class CurveChart {
 public:
  CurveChart(const etcs::Calculation& calculation, std::string start_signal)
      : calculation_(calculation), data_(calculation.data), start_signal_(std::move(start_signal)) {
    for (const etcs::Ceiling& ceiling : calculation.ceilings)
      fastest_ = std::max(fastest_, ceiling.speed);
    speeds_.high = std::max(kmh_of(fastest_), kmh_of(data_.target.speed)) * 1.08;
    fit_places();
    for (const Point& corner : corners(data_.track.gradient)) {
      slopes_.low = std::min(slopes_.low, corner.y * 1.15);
      slopes_.high = std::max(slopes_.high, corner.y * 1.15);
    }
  }

  Markup draw() const {
    Markup drawing = adhesion() + grid() + gradients() + speed_profile() + marks();
    for (const etcs::TargetCurves& curves : calculation_.targets) {
      for (const Limit limit : etcs::all_limits) drawing += curve(curves, limit);
    }
    return html::picture(chart_size, "Speed over distance, with the gradient below it",
                         drawing + release() + legend());
  }

 private:
  std::vector<etcs::Limits> shown_rows(const etcs::TargetCurves& curves) const {
    return concatenated(std::vector{curves.foot}, filtered(curves.rows, [&](const auto& row) {
                          return row.speed <= fastest_;
                        }));
  }

  void fit_places() {
    last_ = data_.target.supervised.get_d();
    first_ = start_signal_.empty() ? last_ - 1 : std::min(0.0, last_ - 1);
    for (const etcs::TargetCurves& curves : calculation_.targets) {
      first_ = std::min(first_, shown_rows(curves).back()[Limit::I]->get_d());
      last_ = std::max(last_, curves.foot[Limit::EBD]->get_d());
    }
    const double margin = (last_ - first_) / 30;
    first_ -= margin;
    last_ += margin;
  }

  double x(double place) const {
    const double share = (std::clamp(place, first_, last_) - first_) / (last_ - first_);
    return chart_left + share * (chart_right - chart_left);
  }

  /// Both ends of each step that is in view, as a place and a value.
  std::vector<Point> corners(const etcs::Steps& profile) const {
    std::vector<Point> points;
    for (const auto& [from, to, value] : profile.steps()) {
      const double start = from ? std::max(from->get_d(), first_) : first_;
      const double end = to ? std::min(to->get_d(), last_) : last_;
      if (start < end)
        append(points, std::array{Point{start, value.get_d()}, Point{end, value.get_d()}});
    }
    return points;
  }

  std::vector<Point> placed(const std::vector<Point>& points, const Panel& panel) const {
    return mapped(points, [&](const Point& p) { return Point{x(p.x), panel.y(p.y)}; });
  }

  Markup grid() const {
    const double origin = data_.target.place.get_d();
    Markup drawing = html::text({8, speeds_.top - 30}, "km/h", "start") +
                     html::text({8, slopes_.top - 14},
                                "gradient in ‰, uphill positive; dashed: the least under the train",
                                "start halo") +
                     html::text({chart_size.x / 2, chart_size.y - 12},
                                calculation_.release ? "metres before the end of authority"
                                                     : "metres before the target");
    Markup lines;
    for (const double to_go : html::ticks(origin - last_, origin - first_, 12)) {
      const double at = x(origin - to_go);
      for (const Panel& panel : {speeds_, slopes_})
        lines += html::line({{at, panel.top}, {at, panel.bottom}}, "grid");
      drawing += html::text({at, slopes_.bottom + 14}, fmt::format("{:.6g}", to_go));
    }
    for (const auto& [panel, most] : {std::pair{speeds_, 12}, {slopes_, 5}}) {
      for (const double value : html::ticks(panel.low, panel.high, most)) {
        const double y = panel.y(value);
        lines += html::line({{chart_left, y}, {chart_right, y}}, value == 0 ? "post" : "grid");
        drawing += html::text({chart_left - 6, y}, fmt::format("{:.6g}", value), "end");
      }
    }
    return lines + drawing;
  }

  Markup gradients() const {
    const etcs::Steps& profile = data_.track.gradient;
    const auto outline =
        concatenated(std::vector{Point{first_, 0}}, corners(profile), std::array{Point{last_, 0}});
    return html::line(placed(outline, slopes_), "ground") +
           html::line(placed(corners(profile.least_under(data_.train.L_TRAIN)), slopes_),
                      "curve dashed");
  }

  Markup adhesion() const {
    Markup drawing;
    const std::vector<etcs::Track::Area> everywhere{{first_, last_}};
    for (const auto& [start, end] :
         data_.track.slippery_rail ? everywhere : data_.track.reduced_adhesion) {
      const double left = x(start.get_d());
      const double width = x(end.get_d()) - left;
      if (width > 0)
        drawing +=
            html::box({left, speeds_.top}, {width, speeds_.bottom - speeds_.top}, "slippery");
    }
    return drawing.empty() ? drawing
                           : drawing + html::text({chart_right, slopes_.top - 14},
                                                  "shaded: reduced adhesion", "end");
  }

  Markup speed_profile() const {
    return html::line(placed(corners(calculation_.V_MRSP.transformed(etcs::in_kmh)), speeds_),
                      "MRSP");
  }

  // Without a service brake, SBI1 is the SBD and SBI2 is EBI.
  bool lies_on_its_origin(Limit limit) const {
    const etcs::Limits& row = calculation_.targets[0].rows.back();
    return (limit == Limit::SBI1 && row[limit] == row[Limit::SBD]) ||
           (limit == Limit::SBI2 && row[limit] == row[Limit::EBI]);
  }

  Markup curve(const etcs::TargetCurves& curves, Limit limit) const {
    if (!curves.foot[limit] || lies_on_its_origin(limit)) return {};
    const auto points = mapped(shown_rows(curves), [&](const etcs::Limits& row) {
      return Point{row[limit]->get_d(), kmh_of(row.speed)};
    });
    return html::line(placed(points, speeds_), name_of(limit));
  }

  Markup mark(const Rational& place, const std::string& name, const std::string& side) const {
    const double at = x(place.get_d());
    return html::line({{at, speeds_.top - 16}, {at, speeds_.bottom}}, "post") +
           html::line({{at, slopes_.top}, {at, slopes_.bottom}}, "post") +
           html::text({at + (side == "end" ? -4 : 4), speeds_.top - 9}, name,
                      side + " signal halo");
  }

  Markup marks() const {
    const etcs::Target& target = data_.target;
    Markup drawing = mark(target.place, calculation_.release ? "EoA" : "target", "end");
    if (calculation_.release) drawing += mark(target.supervised, "SvL", "start");
    if (start_signal_.empty()) return drawing;
    // The name must clear both the picture's edge and the mark of the EoA.
    const double room = html::width_of(start_signal_) + 40;
    const bool fits_after = x(target.place.get_d()) - x(0) > room;
    return drawing + (fits_after ? mark(0, start_signal_, "start")
                                 : mark(0, "", "end") +
                                       html::text({std::min(x(0), x(target.place.get_d()) - 32) - 4,
                                                   speeds_.top - 9},
                                                  start_signal_, "end signal halo"));
  }

  Markup release() const {
    if (!calculation_.release || calculation_.release->in_force == 0) return {};
    const double speed = kmh_of(calculation_.release->in_force);
    return html::line(
        placed({{calculation_.release->start.get_d(), speed}, {data_.target.place.get_d(), speed}},
               speeds_),
        "release");
  }

  Markup legend() const {
    std::vector<std::string> names{"MRSP"};
    for (const Limit limit : etcs::all_limits) {
      if (!curve(calculation_.targets[0], limit).empty())
        names.emplace(names.begin() + 1, name_of(limit));
    }
    if (!release().empty()) names.emplace_back("release");
    Markup drawing;
    double left = chart_left + 20;
    for (const std::string& name : names) {
      drawing += html::line({{left, 14}, {left + 30, 14}}, name) +
                 html::text({left + 36, 14}, name, "start");
      left += html::width_of(name) + 62;
    }
    return drawing;
  }

  const etcs::Calculation& calculation_;
  const etcs::Case& data_;
  std::string start_signal_;
  Rational fastest_;
  double first_ = 0;
  double last_ = 0;
  Panel speeds_{58, 400};
  Panel slopes_{436, 526, -1, 1};
};

}  // namespace

Markup chart_of(const etcs::Calculation& calculation, const std::string& start_signal) {
  return CurveChart(calculation, start_signal).draw();
}

}  // namespace railproof::curves
