#include "report/html/charts.h"

#include <fmt/core.h>

#include <cmath>

#include "report/html/canvas.h"
#include "support/collections.h"

namespace railproof::html {
namespace {

/// Axes that take in some points.
class Chart {
 public:
  static constexpr Point size{720, 330};

  explicit Chart(const std::vector<Point>& points) : low_{points[0].x, 0}, high_(points[0]) {
    for (const auto& [x, y] : points) {
      low_ = {std::min(low_.x, x), std::min(low_.y, y)};
      high_ = {std::max(high_.x, x), std::max(high_.y, y)};
    }
    const Point range = high_ - low_;
    high_ = high_ + Point{range.x > 0 ? range.x / 20 : 1, range.y > 0 ? range.y / 10 : 1};
  }

  Point at(Point value) const {
    return {corner.x + (value.x - low_.x) / (high_.x - low_.x) * (size.x - corner.x - 30),
            corner.y - (value.y - low_.y) / (high_.y - low_.y) * (corner.y - 44)};
  }

  Markup axes(const std::string& across, const std::string& up) const {
    Markup drawing = line({at({low_.x, high_.y}), at(low_), at({high_.x, low_.y})}, "post") +
                     text({size.x / 2, size.y - 12}, across) + text({8, 14}, up, "start");
    for (const double x : ticks(low_.x, high_.x, most_ticks))
      drawing += line({at({x, low_.y}), at({x, high_.y})}, "grid") +
                 text(at({x, low_.y}) + Point{0, 14}, fmt::format("{:.6g}", x));
    for (const double y : ticks(low_.y, high_.y, most_ticks))
      drawing += line({at({low_.x, y}), at({high_.x, y})}, "grid") +
                 text(at({low_.x, y}) - Point{6, 0}, fmt::format("{:.6g}", y), "end");
    return drawing;
  }

  Markup upright(double x, const std::string& style) const {
    return line({at({x, low_.y}), at({x, high_.y})}, style);
  }
  Point top(double x) const { return at({x, high_.y}); }

 private:
  static constexpr Point corner{72, 280};
  static constexpr int most_ticks = 7;

  Point low_;
  Point high_;
};

// Under constant acceleration the square of the speed is linear in the distance.
std::vector<Point> arc(const Chart& chart, Point from, Point to) {
  constexpr std::size_t pieces = 16;
  return mapped(indices_below(pieces + 1), [&](std::size_t i) {
    const double share = double(i) / pieces;
    const double squared = from.y * from.y * (1 - share) + to.y * to.y * share;
    return chart.at({from.x + (to.x - from.x) * share, from.y < 0 || to.y < 0
                                                           ? from.y + (to.y - from.y) * share
                                                           : std::sqrt(squared)});
  });
}

}  // namespace

Markup motion_chart(const Run& run) {
  if (!run.motion) return {};
  const Run::Motion& motion = *run.motion;
  const auto value = [](const Run::Frame& frame, const std::string& name) {
    return std::ranges::find(frame.state, name, &Run::Field::name)->entries.at(0).number.value();
  };
  const auto points = mapped(run.frames, [&](const Run::Frame& f) {
    return Point{value(f, motion.position), value(f, motion.speed)};
  });
  const Chart chart(concatenated(points, std::array{Point{motion.limit.value_or(points[0].x), 0}}));
  Markup drawing = chart.axes("distance " + motion.position, "speed " + motion.speed);
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (i > 0) drawing += line(arc(chart, points[i - 1], points[i]), "curve");
    drawing += circle(chart.at(points[i]), 3, "dot") +
               at_step(i, circle(chart.at(points[i]), 9, "change"));
  }
  if (motion.limit) {
    const Point limit = chart.top(*motion.limit);
    const Point end = chart.top(points.back().x);
    const double overshoot = std::abs(points.back().x - *motion.limit);
    drawing += chart.upright(*motion.limit, "limit") + line({limit, end}, "buffer") +
               text({std::max(std::max(limit.x, end.x), 300.0), limit.y - 12},
                    fmt::format("limit {:.6g}, overshoot {:.4g}", *motion.limit, overshoot), "end");
  }
  return picture(Chart::size, "speed over distance", drawing) +
         tag("p", {{"class", "legend"}},
             "The dots are the states of the run, joined as if the acceleration between them were "
             "constant.");
}

Markup braking_chart(const std::vector<StoppingDistances>& by_speed) {
  const auto curve = [&](Number StoppingDistances::*model) {
    return mapped(by_speed, [&](const StoppingDistances& d) {
      return Point{-(d.*model).approximation(), d.speed.get_d()};
    });
  };
  const std::vector<Point> delayed = curve(&StoppingDistances::delayed);
  const std::vector<Point> ramp = curve(&StoppingDistances::ramp);
  const Chart chart(concatenated(delayed, ramp, std::array{Point{}}));
  const auto drawn = [&](const std::vector<Point>& points) {
    return mapped(points, [&](Point p) { return chart.at(p); });
  };
  return picture(
      Chart::size, "braking curves",
      chart.axes("metres from the limit", "speed in m/s") + chart.upright(0, "limit") +
          line(drawn(delayed), "curve dashed") + line(drawn(ramp), "curve") +
          line({{300, 14}, {330, 14}}, "curve dashed") + text({336, 14}, "delayed onset", "start") +
          line({{470, 14}, {500, 14}}, "curve") + text({506, 14}, "pressure ramp", "start"));
}

Markup timing_diagram(const Run& run) {
  constexpr Point cell{44, 30};
  const std::vector<Run::Field>& rows = run.frames.back().state;
  double left = 0;
  for (const Run::Field& row : rows) left = std::max(left, width_of(row.name + " (input)") + 16);
  const Point size{left + cell.x * double(run.frames.size() - 1) + 8,
                   cell.y * double(rows.size() + 1) + 4};
  Markup drawing = text({left - 8, 14}, "cycle", "end");
  for (std::size_t cycle = 1; cycle < run.frames.size(); ++cycle) {
    const double x = left + cell.x * double(cycle - 1);
    drawing += at_step(cycle, box({x, 2}, {cell.x, size.y - 4}, "change")) +
               text({x + cell.x / 2, 14}, std::to_string(cycle));
  }
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const double base = cell.y * double(row + 2) - 6;
    drawing +=
        text({left - 8, base - 8}, rows[row].name + (rows[row].is_input ? " (input)" : ""), "end");
    std::vector<Point> trace;
    for (std::size_t cycle = 1; cycle < run.frames.size(); ++cycle) {
      const double x = left + cell.x * double(cycle - 1);
      const auto& entries = run.frames[cycle].state[row].entries;
      if (entries.empty()) {
        drawing += line(std::exchange(trace, {}), "curve") +
                   line({{x, base - 8}, {x + cell.x, base - 8}}, "grid dashed");
        continue;
      }
      const bool is_high = entries[0].value == "true";
      trace.insert(trace.end(),
                   {{x, base - (is_high ? 16 : 0)}, {x + cell.x, base - (is_high ? 16 : 0)}});
      drawing += text({x + cell.x / 2, base - 8}, is_high ? "1" : "0");
    }
    drawing += line(trace, "curve");
  }
  return picture(size, "timing diagram", drawing) +
         tag("p", {{"class", "legend"}}, "Where its line is dashed, an input does not matter.");
}

}  // namespace railproof::html
