#include "report/html/canvas.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/source.h"

namespace railproof::html {

double width_of(const std::string& text) {
  return letter_width * static_cast<double>(character_count(text));
}

Markup line(const std::vector<Point>& points, const std::string& style) {
  std::string list;
  for (const auto& [x, y] : points) list += fmt::format("{:.1f},{:.1f} ", x, y);
  return tag("polyline", {{"points", list}, {"class", style}});
}

Markup circle(Point centre, double radius, const std::string& style) {
  return tag("circle", {{"cx", centre.x}, {"cy", centre.y}, {"r", radius}, {"class", style}});
}

Markup box(Point corner, Point size, const std::string& style) {
  return tag("rect", {{"x", corner.x},
                      {"y", corner.y},
                      {"width", size.x},
                      {"height", size.y},
                      {"rx", 2},
                      {"class", style}});
}

Markup text(Point centre, const std::string& words, const std::string& style) {
  constexpr double to_baseline = 4;
  return tag("text", {{"x", centre.x}, {"y", centre.y + to_baseline}, {"class", style}}, words);
}

Markup arrowhead(Point from, Point tip, const std::string& style) {
  const Point way = tip - from;
  const Point back = way * (-9 / std::max(std::hypot(way.x, way.y), 1e-9));
  const Point side{back.y / 2, -back.x / 2};
  return line({tip + back + side, tip, tip + back - side}, style);
}

Markup at_step(std::size_t step, const Markup& content) {
  return tag("g", {{"data-step", std::to_string(step)}}, content);
}

Markup picture(Point size, const std::string& title, const Markup& content) {
  // A wide picture shrinks to fit, but only while it can still be read.
  return tag(
      "div", {{"class", "picture"}},
      tag("svg",
          {{"viewBox", fmt::format("0 0 {:.0f} {:.0f}", size.x, size.y)},
           {"role", "img"},
           {"aria-label", title},
           {"style", fmt::format("max-width:{:.0f}px;min-width:{:.0f}px", size.x, size.x * 0.7)}},
          content));
}

std::vector<double> ticks(double low, double high, int most) {
  double step = std::pow(10, std::floor(std::log10((high - low) / most)));
  for (const double factor : {2.0, 2.5, 2.0}) step *= (high - low) / step > most ? factor : 1;
  std::vector<double> values;
  for (int i = 0; i <= most && (std::ceil(low / step) + i) * step <= high; ++i)
    values.push_back((std::ceil(low / step) + i) * step + 0.0);
  return values;
}

Markup Labels::place(const std::vector<Point>& places, Point away, const std::string& words,
                     const std::string& style) {
  const Point size{width_of(words) + 2, line_height};
  const auto is_free = [&](Point centre) {
    return std::ranges::none_of(taken_, [&](const auto& other) {
      const Point gap = centre - other.first;
      return 2 * std::abs(gap.x) < size.x + other.second.x &&
             2 * std::abs(gap.y) < size.y + other.second.y;
    });
  };
  const auto found = std::ranges::find_if(places, is_free);
  Point centre = found == places.end() ? places[0] : *found;
  while (!is_free(centre)) centre = centre + away;
  reserve(centre, size);
  return text(centre, words, style);
}

}  // namespace railproof::html
