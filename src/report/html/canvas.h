#pragma once

#include <string>
#include <vector>

#include "report/markup.h"

namespace railproof::html {

struct Point {
  double x = 0;
  double y = 0;

  friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend Point operator*(Point a, double factor) { return {a.x * factor, a.y * factor}; }
};

// The style sheet gives each class its look. Text is in a font of fixed width.
inline constexpr double letter_width = 7.3;
inline constexpr double line_height = 15;

double width_of(const std::string& text);
Markup line(const std::vector<Point>& points, const std::string& style);
Markup circle(Point centre, double radius, const std::string& style);
Markup box(Point corner, Point size, const std::string& style);
/// Centred on the point, unless the style has "start" or "end".
Markup text(Point centre, const std::string& words, const std::string& style = "");
/// The head of an arrow that comes from `from`.
Markup arrowhead(Point from, Point tip, const std::string& style);
/// Shown only at this step of its run.
Markup at_step(std::size_t step, const Markup& content);
Markup picture(Point size, const std::string& title, const Markup& content);
/// Round values for an axis, with at most that many gaps between them.
std::vector<double> ticks(double low, double high, int most);

/// Puts each label at the first of its places where it covers nothing that came before.
class Labels {
 public:
  void reserve(Point centre, Point size) { taken_.emplace_back(centre, size); }
  /// If all places are taken, it moves on from the first in steps of `away`.
  Markup place(const std::vector<Point>& places, Point away, const std::string& words,
               const std::string& style = "");

 private:
  std::vector<std::pair<Point, Point>> taken_;
};

}  // namespace railproof::html
