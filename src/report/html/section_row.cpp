#include "report/html/section_row.h"

#include <algorithm>
#include <cmath>

#include "report/html/scene.h"
#include "support/collections.h"

namespace railproof::html {
namespace {

using Fields = std::vector<Run::Field>;

const Run::Field* field_named(const Fields& fields, const std::string& name) {
  const auto found = std::ranges::find(fields, name, &Run::Field::name);
  return found == fields.end() ? nullptr : &*found;
}

// Whether the function leads from one to the other, or the relation holds between them.
bool relates(const Run::Field& field, const std::string& from, const std::string& to) {
  return std::ranges::any_of(field.entries, [&](const Run::Field::Entry& entry) {
    return entry.arguments[0] == from &&
           (entry.arguments.size() == 1 ? entry.value == to
                                        : entry.arguments[1] == to && entry.value == "true");
  });
}

double number_at(const Fields& fields, const std::string& name, const std::string& element) {
  const Run::Field* field = field_named(fields, name);
  if (field == nullptr) return 0;
  return std::ranges::find(field->entries, std::vector{element}, &Run::Field::Entry::arguments)
      ->number.value_or(0);
}

class RowPainter {
 public:
  RowPainter(const Run& run, const Run::Field& link)
      : run_(run), track_(run.track.value()), link_(link) {
    const std::string sort = link.domain[0].substr(0, link.domain[0].find('?'));
    for (const auto& [other, elements] : run.elements) {
      if (other != sort) append(things_, elements);
    }
    put_in_order(run.elements.at(sort));
    thing_size_ = Scene::largest_card(run, things_, any);
    section_size_ = Scene::largest_card(run, sections_, any);
    slot_ = std::max(thing_size_.x, section_size_.x) + 24;
    rail_ = thing_size_.y + 70;
  }

  Markup draw() const {
    Markup steps;
    for (std::size_t step = 0; step < run_.frames.size(); ++step) {
      const Scene scene(run_, step);
      steps += at_step(step, draw_sections(scene) + draw_things(scene));
    }
    const double columns = double(std::max(sections_.size(), things_.size()));
    return picture({slot_ * columns + 40, rail_ + section_size_.y + 40}, "segments in their order",
                   steps);
  }

 private:
  static bool any(const Run::Field& /*field*/) { return true; }
  double middle_of(std::size_t column) const { return 20 + slot_ * (double(column) + 0.5); }

  void put_in_order(const std::vector<std::string>& all) {
    const auto is_first = [&](const std::string& section) {
      return std::ranges::none_of(
          all, [&](const std::string& s) { return s != section && relates(link_, s, section); });
    };
    for (const std::string& first : concatenated(filtered(all, is_first), all)) {
      for (auto next = std::ranges::find(all, first);
           next != all.end() && !contains(sections_, *next);) {
        sections_.push_back(*next);
        next = std::ranges::find_if(all, [&](const std::string& s) {
          return !contains(sections_, s) && relates(link_, sections_.back(), s);
        });
      }
    }
  }

  Markup draw_sections(const Scene& scene) const {
    Markup drawing;
    for (std::size_t i = 0; i < sections_.size(); ++i) {
      const bool goes_on =
          i + 1 < sections_.size() && relates(link_, sections_[i], sections_[i + 1]);
      const Point end{middle_of(i) + slot_ / 2 - (goes_on ? 0 : 14), rail_};
      drawing += line({{middle_of(i) - slot_ / 2, rail_}, end}, "rail") +
                 line({end - Point{0, 8}, end + Point{0, 8}}, goes_on ? "joint" : "buffer") +
                 scene.card(sections_[i], any, {middle_of(i), rail_ + 22}).first;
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
  const Run::Field& link_;
  std::vector<std::string> things_;
  std::vector<std::string> sections_;
  Point thing_size_;
  Point section_size_;
  double slot_ = 0;
  double rail_ = 0;
};

}  // namespace

Markup section_row(const Run& run) {
  const Run::Field* link = field_named(run.frames[0].state, run.track.value().link);
  return link == nullptr ? Markup() : RowPainter(run, *link).draw();
}

}  // namespace railproof::html
