#include "report/html/section_row.h"

#include <algorithm>
#include <cmath>

#include "report/html/line_strip.h"
#include "report/html/scene.h"
#include "report/html/section_band.h"
#include "support/collections.h"

namespace railproof::html {
namespace {

using Fields = std::vector<Run::Field>;

double number_at(const Fields& fields, const std::string& name, const std::string& element) {
  const Run::Field::Entry* entry = entry_for(fields, name, element);
  return entry == nullptr ? 0 : entry->number.value_or(0);
}

class RowPainter {
 public:
  explicit RowPainter(const Run& run) : run_(run), track_(run.track.value()), band_(run) {
    for (const auto& [sort, elements] : run.elements) {
      if (!contains(sections_, elements.at(0))) append(things_, elements);
    }
    thing_size_ = Scene::largest_card(run, things_, any);
    section_size_ = Scene::largest_card(run, sections_, any);
    slot_ = std::max(thing_size_.x, section_size_.x) + 24;
    rail_ = thing_size_.y + 70;
  }

  Markup draw() const {
    Markup steps;
    for (std::size_t step = 0; step < run_.frames.size(); ++step) {
      const Scene scene(run_, step);
      steps +=
          at_step(step, (has_states() ? band_.draw_states(step, slot_, rail_ + 12) : Markup()) +
                            draw_sections(scene) + draw_things(scene));
    }
    const double columns = double(std::max(sections_.size(), things_.size()));
    return picture({slot_ * columns + 40, cards_top() + section_size_.y + 18},
                   "segments in their order", steps);
  }

 private:
  static bool any(const Run::Field& /*field*/) { return true; }
  bool has_states() const { return !track_.state.empty(); }
  double cards_top() const { return rail_ + 22 + (has_states() ? SectionBand::height : 0); }
  double middle_of(std::size_t column) const { return 20 + slot_ * (double(column) + 0.5); }

  Markup draw_sections(const Scene& scene) const {
    Markup drawing;
    for (std::size_t i = 0; i < sections_.size(); ++i) {
      const bool goes_on = band_.goes_on(i);
      const Point end{middle_of(i) + slot_ / 2 - (goes_on ? 0 : 14), rail_};
      drawing += line({{middle_of(i) - slot_ / 2, rail_}, end}, "rail") +
                 line({end - Point{0, 8}, end + Point{0, 8}}, goes_on ? "joint" : "buffer") +
                 scene.card(sections_[i], any, {middle_of(i), cards_top()}).first;
    }
    return drawing;
  }

  Markup draw_things(const Scene& scene) const {
    const Run::Field* place = field_named(scene.now, track_.place);
    Markup drawing;
    std::vector<double> taken;
    for (std::size_t i = 0; i < things_.size(); ++i) {
      const auto [card, size] = scene.card(things_[i], any, {middle_of(i), 8});
      drawing += card;
      for (std::size_t k = 0; place != nullptr && k < sections_.size(); ++k) {
        if (!relates(*place, things_[i], sections_[k]) &&
            !relates(*place, sections_[k], things_[i]))
          continue;
        const double length = number_at(scene.now, track_.length, sections_[k]);
        const double share =
            length > 0
                ? std::clamp(number_at(scene.now, track_.offset, things_[i]) / length, 0.0, 1.0)
                : double(i + 1) / double(things_.size() + 1);
        const double x = 32 + slot_ * double(k) + share * (slot_ - 40);
        // Those at one spot are stacked, so that none is hidden.
        const auto below =
            std::ranges::count_if(taken, [&](double t) { return std::abs(t - x) < 24; });
        taken.push_back(x);
        const Point at{x, rail_ - 18 * double(below)};
        drawing +=
            line({{middle_of(i), 8 + size.y}, at}, "post") +
            box(at - Point{11, 8}, {22, 16}, "train") +
            text(at, things_[i].substr(things_[i].find_last_not_of("0123456789") + 1), "number");
      }
    }
    return drawing;
  }

  const Run& run_;
  const Run::Track& track_;
  SectionBand band_;
  const std::vector<std::string>& sections_ = band_.sections();
  std::vector<std::string> things_;
  Point thing_size_;
  Point section_size_;
  double slot_ = 0;
  double rail_ = 0;
};

}  // namespace

Markup section_row(const Run& run) {
  const Run::Frame& first = run.frames[0];
  if (field_named(first.state, run.track.value().link) == nullptr) return {};
  return first.stretches.empty() ? RowPainter(run).draw() : line_strip(run);
}

}  // namespace railproof::html
