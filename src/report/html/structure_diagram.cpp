#include "report/html/structure_diagram.h"

#include <fmt/core.h>

#include <cmath>
#include <map>
#include <numbers>

#include "report/html/canvas.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof::html {
namespace {

using Field = Run::Field;
using Strings = std::vector<std::string>;

bool is_attribute(const Field& field) { return field.domain.size() == 1 && !field.is_formula; }

/// One state, and the one before it.
class Scene {
 public:
  Scene(const Run& run, std::size_t step)
      : now(run.frames[step].state), before_(run.frames[step == 0 ? 0 : step - 1].state) {}

  bool has_changed(std::size_t field, std::size_t entry) const {
    return now[field].entries[entry] != before_[field].entries.at(entry);
  }

  /// A box with the element's name and those of its attributes that `shows` accepts.
  template <class Shows>
  std::pair<Markup, Point> card(const std::string& element, const Shows& shows,
                                Point top_centre) const {
    std::vector<std::pair<std::string, bool>> rows{{element, false}};
    for (std::size_t f = 0; f < now.size(); ++f) {
      for (std::size_t e = 0; is_attribute(now[f]) && shows(now[f]) && e < now[f].entries.size();
           ++e) {
        if (now[f].entries[e].arguments[0] == element)
          rows.emplace_back(now[f].name + " " + now[f].entries[e].value, has_changed(f, e));
      }
    }
    Point size{0, line_height * double(rows.size()) + 8};
    for (const auto& [words, changed] : rows) size.x = std::max(size.x, width_of(words) + 30);
    Markup drawing = box(top_centre - Point{size.x / 2, 0}, size, "card");
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const auto& [words, changed] = rows[i];
      drawing += text(top_centre + Point{0, 12 + line_height * double(i)},
                      changed ? "▸" + words : words, i == 0 || changed ? "signal" : "");
    }
    return {drawing, size};
  }

  const std::vector<Field>& now;

 private:
  const std::vector<Field>& before_;
};

Strings elements_of(const Field& field) {
  return without(
      mapped(field.entries, [](const Field::Entry& entry) { return entry.arguments[0]; }),
      std::string("null"));
}

const Field::Entry& entry_at(const Field& field, const std::string& element) {
  return *std::ranges::find(field.entries, Strings{element}, &Field::Entry::arguments);
}

template <class Shows>
Point largest_card(const Run& run, const Strings& elements, const Shows& shows) {
  Point largest;
  for (std::size_t step = 0; step < run.frames.size(); ++step) {
    for (const std::string& element : elements) {
      const Point size = Scene(run, step).card(element, shows, {}).second;
      largest = {std::max(largest.x, size.x), std::max(largest.y, size.y)};
    }
  }
  return largest;
}

/// Things on a line of segments. The fields are given by their positions in a state.
class LinePainter {
 public:
  LinePainter(const Run& run, std::size_t link, std::size_t place)
      : run_(run),
        link_(run.frames[0].state[link]),
        place_(place),
        things_(elements_of(run.frames[0].state[place])) {
    const Strings all = elements_of(link_);
    const auto is_first = [&](const std::string& s) {
      return !contains(mapped(link_.entries, &Field::Entry::value), s);
    };
    for (std::string segment : concatenated(filtered(all, is_first), all)) {
      while (segment != "null" && !contains(segments_, segment))
        segment = entry_at(link_, segments_.emplace_back(segment)).value;
    }
    thing_size_ = largest_card(run, things_, any);
    segment_size_ = largest_card(run, segments_, any);
    slot_ = std::max(thing_size_.x, segment_size_.x) + 24;
    find_offsets();
  }

  Markup draw() const {
    Markup steps;
    for (std::size_t step = 0; step < run_.frames.size(); ++step)
      steps += at_step(step, draw(Scene(run_, step)));
    const double columns = double(std::max(segments_.size(), things_.size()));
    return picture({slot_ * columns + 40, thing_size_.y + segment_size_.y + 110},
                   "segments in their order", steps);
  }

 private:
  static bool any(const Field& /*field*/) { return true; }

  // The first real variable of a thing is taken to say how far along it is, of the first real
  // constant of its segment.
  void find_offsets() {
    const std::vector<Field>& fields = run_.frames[0].state;
    for (std::size_t offset = 0; offset < fields.size(); ++offset) {
      for (std::size_t extent = 0; extent < fields.size(); ++extent) {
        const bool is_pair = fields[offset].domain == fields[place_].domain &&
                             !fields[offset].is_constant && fields[offset].range == "real" &&
                             fields[extent].domain == link_.domain && fields[extent].is_constant &&
                             fields[extent].range == "real";
        if (is_pair && !offset_) offset_ = {offset, extent};
      }
    }
  }

  Markup draw(const Scene& scene) const {
    const double rail = thing_size_.y + 70;
    Markup drawing;
    for (std::size_t i = 0; i < segments_.size(); ++i) {
      const double left = 20 + slot_ * double(i);
      const bool goes_on =
          i + 1 < segments_.size() && entry_at(link_, segments_[i]).value == segments_[i + 1];
      const Point end{left + slot_ - (goes_on ? 0 : 14), rail};
      drawing += line({{left, rail}, end}, "rail") +
                 line({end - Point{0, 8}, end + Point{0, 8}}, goes_on ? "joint" : "buffer") +
                 scene.card(segments_[i], any, {left + slot_ / 2, rail + 22}).first;
    }
    std::vector<double> taken;
    for (std::size_t i = 0; i < things_.size(); ++i) {
      const auto [card, size] = scene.card(things_[i], any, {20 + slot_ * (double(i) + 0.5), 8});
      const std::string& segment = entry_at(scene.now[place_], things_[i]).value;
      drawing += card;
      if (segment == "null") continue;
      double share = double(i + 1) / double(things_.size() + 1);
      if (offset_) {
        const double extent = entry_at(scene.now[offset_->second], segment).number.value_or(0);
        if (extent > 0)
          share = std::clamp(
              entry_at(scene.now[offset_->first], things_[i]).number.value_or(0) / extent, 0.0,
              1.0);
      }
      const double x = 32 + slot_ * double(index_of(segments_, segment)) + share * (slot_ - 40);
      // Those at one spot are stacked, so that none is hidden.
      const auto below =
          std::ranges::count_if(taken, [&](double t) { return std::abs(t - x) < 24; });
      taken.push_back(x);
      const Point at{x, rail - 18 * double(below)};
      drawing += line({{20 + slot_ * (double(i) + 0.5), 8 + size.y}, at}, "post") +
                 box(at - Point{11, 8}, {22, 16}, "train") +
                 text(at, std::to_string(i + 1), "number");
    }
    return drawing;
  }

  const Run& run_;
  const Field& link_;
  std::size_t place_;
  Strings things_;
  Strings segments_;
  std::optional<std::pair<std::size_t, std::size_t>> offset_;
  Point thing_size_;
  Point segment_size_;
  double slot_ = 0;
};

/// Elements on an ellipse, with an arrow for each link between two.
class GraphPainter {
 public:
  explicit GraphPainter(const Run& run) : run_(run) {
    for (const auto& [sort, elements] : run.elements) append(elements_, elements);
    card_ = largest_card(run, elements_, [&](const Field& field) { return !is_link(field); });
    const double count = double(elements_.size());
    radius_ = Point{card_.x + 90, card_.y + 70} * (count < 2 ? 0 : std::max(0.8, count / 4.6));
  }

  Markup draw() const {
    constexpr std::size_t most_elements = 24;
    if (elements_.empty() || elements_.size() > most_elements) return {};
    Markup steps;
    for (std::size_t step = 0; step < run_.frames.size(); ++step)
      steps += at_step(step, draw(Scene(run_, step)));
    return picture(radius_ * 2 + card_ + Point{120, 80}, "elements and links", steps);
  }

 private:
  bool is_link(const Field& field) const {
    return is_attribute(field) && run_.elements.contains(field.range);
  }

  Point centre_of(const std::string& element) const {
    const double angle =
        2 * std::numbers::pi * double(index_of(elements_, element)) / double(elements_.size());
    return radius_ + card_ * 0.5 +
           Point{60 - radius_.x * std::cos(angle), 40 - radius_.y * std::sin(angle)};
  }

  // By the two elements: the names of the links, and whether one has changed.
  std::map<Strings, std::pair<Strings, bool>> links_in(const Scene& scene) const {
    std::map<Strings, std::pair<Strings, bool>> links;
    for (std::size_t f = 0; f < scene.now.size(); ++f) {
      const Field& field = scene.now[f];
      for (std::size_t e = 0; !field.is_formula && e < field.entries.size(); ++e) {
        const Field::Entry& entry = field.entries[e];
        const auto is_element = [&](const std::string& name) { return contains(elements_, name); };
        const Strings ends =
            filtered(concatenated(entry.arguments, Strings{entry.value}), is_element);
        const Strings others = filtered(entry.arguments, std::not_fn(is_element));
        if (ends.size() != 2 || (entry.value != "true" && entry.value != ends[1])) continue;
        links[ends].first.push_back(others.empty() ? field.name
                                                   : field.name + " " + join(others, " "));
        links[ends].second = links[ends].second || scene.has_changed(f, e);
      }
    }
    return links;
  }

  Markup draw(const Scene& scene) const {
    Labels labels;
    Markup cards;
    std::map<std::string, Point> sizes;
    for (const std::string& element : elements_) {
      const auto shows = [&](const Field& field) { return !is_link(field); };
      const Point size = sizes[element] = scene.card(element, shows, {}).second;
      cards += scene.card(element, shows, centre_of(element) - Point{0, size.y / 2}).first;
      labels.reserve(centre_of(element), size);
    }
    Markup arrows;
    Markup names;
    for (const auto& [ends, link] : links_in(scene)) {
      const Point from = centre_of(ends[0]);
      const Point way = centre_of(ends[1]) - from;
      const Point bend = from + way * 0.5 + Point{way.y, -way.x} * 0.08;
      const Point last = from + way - bend;
      const std::string words = (link.second ? "▸" : "") + join(link.first, ", ");
      if (ends[0] == ends[1]) {
        names += labels.place({from - Point{0, sizes[ends[0]].y / 2 + 10}}, {0, -4}, "↺ " + words,
                              link.second ? "signal" : "");
        continue;
      }
      const double inside = std::min(sizes[ends[1]].x / std::max(std::abs(last.x), 1.0),
                                     sizes[ends[1]].y / std::max(std::abs(last.y), 1.0)) /
                            2;
      const Point tip = from + way - last * inside;
      const char* style = link.second ? "curve" : "post";
      arrows += line({from, bend, tip}, style) + arrowhead(bend, tip, style);
      names += labels.place({bend, (bend + tip) * 0.5, (bend + from) * 0.5}, {0, 4}, words,
                            link.second ? "signal halo" : "halo");
    }
    return arrows + cards + names;
  }

  const Run& run_;
  Strings elements_;
  Point card_;
  Point radius_;
};

}  // namespace

Markup structure_diagram(const Run& run) {
  const std::vector<Field>& fields = run.frames[0].state;
  for (std::size_t link = 0; link < fields.size(); ++link) {
    const Field& next = fields[link];
    if (!is_attribute(next) || !next.is_constant || next.domain[0] != next.range ||
        !run.elements.contains(next.range))
      continue;
    const auto places = [&](const Field& f) {
      return is_attribute(f) && !f.is_constant && f.range == next.range && f.domain != next.domain;
    };
    const auto place = std::ranges::find_if(fields, places);
    if (place != fields.end())
      return LinePainter(run, link, static_cast<std::size_t>(place - fields.begin())).draw();
  }
  return GraphPainter(run).draw();
}

Markup state_table(const Run& run, std::size_t step) {
  const Scene scene(run, step);
  Markup rows;
  for (std::size_t f = 0; f < scene.now.size(); ++f) {
    const Field& field = scene.now[f];
    Markup values;
    for (std::size_t e = 0; e < field.entries.size(); ++e) {
      const Field::Entry& entry = field.entries[e];
      if (field.domain.size() > 1 && entry.value == "false" && !scene.has_changed(f, e)) continue;
      const std::string words =
          entry.arguments.empty()
              ? entry.value
              : fmt::format("({}) = {}", join(entry.arguments, ", "), entry.value);
      values += tag(scene.has_changed(f, e) ? "mark" : "span", words) + " ";
    }
    rows += tag("div", tag("b", field.name) + " " + (values.empty() ? "nowhere" : values));
  }
  return tag("div", {{"class", "state"}}, rows);
}

}  // namespace railproof::html
