#include "report/html/line_strip.h"

#include <fmt/core.h>

#include <algorithm>

#include "report/html/section_band.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof::html {
namespace {

constexpr double train_height = 16;
/// From one line under a train to the next.
constexpr double line_gap = 6;
/// In the style sheet.
constexpr std::size_t stretch_styles = 3;

std::string stretch_style(std::size_t index) {
  return fmt::format("stretch{}", (index - 1) % stretch_styles);
}

/// The first stretch is drawn as the train itself, and the others as lines under it.
class StripPainter {
 public:
  explicit StripPainter(const Run& run) : run_(run), band_(run) {
    for (const Run::Frame& frame : run.frames) {
      for (const Run::Field& stretch : frame.stretches) {
        for (const Run::Field::Entry& pair : stretch.entries) add_once(trains_, pair.arguments[0]);
      }
    }
    std::ranges::sort(trains_);
    slot_ = std::max(band_.least_slot(), 90.0);
    for (const std::string& train : trains_) slot_ = std::max(slot_, width_of("✗ " + train) + 24);
    lane_ = train_height + line_gap * double(run.frames[0].stretches.size());
  }

  Point size() const {
    const bool has_groups = !run_.track.value().group.empty();
    return {left_of(band_.sections().size()) + SectionBand::margin,
            band_top() + SectionBand::height + (has_groups ? 26 : 6)};
  }

  Markup draw(std::size_t step) const {
    Markup drawing = band_.draw_states(step, slot_, band_top()) + draw_groups(run_.frames[step]);
    for (std::size_t lane = 0; lane < trains_.size(); ++lane) drawing += draw_lane(step, lane);
    return drawing;
  }

  Markup legend() const {
    Markup drawing;
    double x = SectionBand::margin;
    const std::vector<Run::Field>& stretches = run_.frames[0].stretches;
    for (std::size_t i = 0; i < stretches.size(); ++i) {
      drawing +=
          i == 0 ? box({x, 4}, {30, 12}, "train") : line({{x, 10}, {x + 30, 10}}, stretch_style(i));
      drawing += text({x + 36, 10}, stretches[i].name, "start");
      x += width_of(stretches[i].name) + 60;
    }
    return picture({x, 20}, "legend", drawing);
  }

 private:
  /// Columns, from the first to the one after the last.
  using Range = std::pair<std::size_t, std::size_t>;

  double left_of(std::size_t column) const { return SectionBand::margin + slot_ * double(column); }
  double band_top() const { return 4 + lane_ * double(trains_.size()); }

  // The longest ranges in which the sections have one key, but for those whose key is empty.
  template <class Key>
  std::vector<Range> ranges_by(const Key& key) const {
    const std::vector<std::string> keys = mapped(band_.sections(), key);
    std::vector<Range> ranges;
    for (std::size_t i = 0; i < keys.size(); ++i) {
      if (keys[i].empty()) continue;
      if (i == 0 || keys[i - 1] != keys[i]) ranges.emplace_back(i, i);
      ++ranges.back().second;
    }
    return ranges;
  }

  Markup draw_lane(std::size_t step, std::size_t lane) const {
    const std::string& train = trains_[lane];
    const bool is_at_fault = step + 1 == run_.frames.size() && contains(run_.at_fault, train);
    const std::vector<Run::Field>& stretches = run_.frames[step].stretches;
    const double top = 4 + lane_ * double(lane);
    Markup drawing;
    for (std::size_t i = 0; i < stretches.size(); ++i) {
      const auto covers = [&](const std::string& section) {
        return relates(stretches[i], train, section) ? train : "";
      };
      for (const auto& [first, end] : ranges_by(covers)) {
        const double y = top + train_height + line_gap * (double(i) - 0.3);
        const Point corner{left_of(first) + 8, top};
        const Point size{left_of(end) - left_of(first) - 16, train_height};
        drawing +=
            i > 0 ? line({{left_of(first) + 2, y}, {left_of(end) - 2, y}}, stretch_style(i))
                  : box(corner, size, "train") +
                        text(corner + size * 0.5, is_at_fault ? "✗ " + train : train, "number");
      }
    }
    return drawing;
  }

  // Each with what is true of it, as in "TTD10 occupied".
  Markup draw_groups(const Run::Frame& frame) const {
    const auto group_of = [&](const std::string& section) {
      const Run::Field::Entry* group = entry_for(frame.state, run_.track.value().group, section);
      return group == nullptr ? "" : group->value;
    };
    const double y = band_top() + SectionBand::height + 6;
    Markup drawing;
    for (const auto& [first, end] : ranges_by(group_of)) {
      const std::string group = group_of(band_.sections()[first]);
      const double left = left_of(first) + 3;
      const double right = left_of(end) - 3;
      std::string label = group;
      for (const Run::Field& field : frame.state) {
        const std::string longer = label + " " + field.name;
        if (is_true_of(field, group) && width_of(longer) < right - left) label = longer;
      }
      drawing += line({{left, y - 4}, {left, y}, {right, y}, {right, y - 4}}, "joint") +
                 text({(left + right) / 2, y + 9}, label, label == group ? "" : "signal");
    }
    return drawing;
  }

  static bool is_true_of(const Run::Field& field, const std::string& element) {
    return field.domain.size() == 1 && relates(field, element, "true");
  }

  const Run& run_;
  SectionBand band_;
  std::vector<std::string> trains_;
  double slot_ = 0;
  double lane_ = 0;
};

}  // namespace

Markup line_strip(const Run& run) {
  const StripPainter painter(run);
  Markup steps;
  for (std::size_t step = 0; step < run.frames.size(); ++step)
    steps += at_step(step, painter.draw(step));
  return picture(painter.size(), "the line with its trains", steps) + painter.legend();
}

Markup expected_strips(const Run& run) {
  const Run::Frame& first = run.frames[0];
  if (first.stretches.empty() || field_named(first.state, run.track.value().link) == nullptr)
    return {};
  const StripPainter painter(run);
  Markup strips;
  for (std::size_t step = 0; step < run.frames.size(); ++step) {
    const auto lines = mapped(run.frames[step].expected, [](const Span& where) {
      return fmt::format("line {}: {}", where.line(), single_spaced(where.text()));
    });
    if (lines.empty()) continue;
    const std::string caption = fmt::format("After step {}, {}", step, join(lines, "; "));
    strips += tag("figure", tag("figcaption", caption) +
                                picture(painter.size(), caption, painter.draw(step)));
  }
  return strips.empty() ? strips : painter.legend() + tag("div", {{"class", "expected"}}, strips);
}

}  // namespace railproof::html
