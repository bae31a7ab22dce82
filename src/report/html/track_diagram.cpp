#include "report/html/track_diagram.h"

#include <map>
#include <set>

#include "report/html/schematic.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof::html {
namespace {

constexpr double signal_offset = 15;
constexpr std::size_t most_steps_drawn = 200;

/// One field of a state, by its first argument.
using Facts = std::multimap<std::string, const Run::Field::Entry*>;

Facts facts_of(const Run::Frame& frame, const std::string& field) {
  Facts facts;
  const auto found = std::ranges::find(frame.state, field, &Run::Field::name);
  if (found == frame.state.end()) return facts;
  for (const auto& entry : found->entries) facts.emplace(entry.arguments.back(), &entry);
  return facts;
}

class TrackPainter {
 public:
  explicit TrackPainter(const Network& network) : network_(network), plan_(network) {}

  Markup draw(const Markup& below, const Markup& above) {
    Markup drawing = below;
    for (const Network::Passage& way : network_.passages) {
      if (!way.is_backward) drawing += line(plan_.course_of(way), "rail");
    }
    for (Id id = 0; id < network_.passages.size(); ++id) keep_labels_off(id);
    for (Id connector = 0; connector < plan_.connectors.size(); ++connector)
      drawing += joint(connector);
    for (Id signal = 0; signal < network_.signals.size(); ++signal)
      labels_.reserve(
          lamp_of(signal) - Point{4 * heading_of(network_.signals[signal].passages[0]), 0},
          {24, 12});
    for (Id signal = 0; signal < network_.signals.size(); ++signal) drawing += signal_post(signal);
    for (Id track = 0; track < network_.tracks.size(); ++track) drawing += road_across(track);
    // Names come last, so that no ring strikes one out.
    Markup names;
    for (Id track = 0; track < network_.tracks.size(); ++track) names += names_of(track);
    return picture(plan_.size, "track diagram",
                   drawing + above + tag("g", {{"class", "halo"}}, names));
  }

  Markup state(const Run& run, std::size_t step) const {
    const Run::Frame& now = run.frames[step];
    const Run::Frame& before = run.frames[step == 0 ? 0 : step - 1];
    Markup drawing = bodies(now) + points(now, before) + aspects(now, before) + trains(now, before);
    if (step + 1 == run.frames.size()) {
      const Point scene =
          middle_of(network_.tracks[network_.track_names.at({run.scene})].passages[0]);
      drawing += circle(scene, 24, "accident");
    }
    return drawing;
  }

  Markup band(const Ids& segments) const {
    Markup drawing;
    for (std::size_t i = 0; i < segments.size(); ++i) {
      const auto joins = [&](const Network::Passage& way, std::size_t other) {
        return other >= segments.size() ||
               contains(network_.tracks_at[way.from], segments[other]) ||
               contains(network_.tracks_at[way.to], segments[other]);
      };
      const Ids& ways = network_.tracks[segments[i]].passages;
      const auto way = std::ranges::find_if(ways, [&](Id id) {
        return joins(network_.passages[id], i - 1) && joins(network_.passages[id], i + 1);
      });
      drawing +=
          line(plan_.course_of(network_.passages[way == ways.end() ? ways[0] : *way]), "band");
    }
    return drawing;
  }

 private:
  Point middle_of(Id passage) const {
    const std::vector<Point> course = plan_.course_of(network_.passages[passage]);
    return (course[(course.size() - 1) / 2] + course[course.size() / 2 + course.size() % 2]) * 0.5;
  }

  double heading_of(Id passage) const {
    const std::vector<Point> course = plan_.course_of(network_.passages[passage]);
    return course.back().x >= course[course.size() - 2].x ? 1 : -1;
  }

  void keep_labels_off(Id passage) {
    constexpr int samples = 12;
    const std::vector<Point> course = plan_.course_of(network_.passages[passage]);
    if (plan_.is_straight[passage] || network_.passages[passage].is_backward) return;
    for (std::size_t k = 1; k < course.size(); ++k) {
      for (int i = 0; i <= samples; ++i)
        labels_.reserve(course[k - 1] + (course[k] - course[k - 1]) * (double(i) / samples),
                        {2, 6});
    }
  }

  Markup joint(Id connector) const {
    const Point at = plan_.connectors[connector];
    const bool is_buffer = network_.is_free(connector) &&
                           network_.tracks[network_.tracks_at[connector][0]].data.buffer;
    if (network_.is_free(connector) && !is_buffer) return circle(at, 3, "hollow");
    const Point reach{0, is_buffer ? 9.0 : 4.0};
    return line({at - reach, at + reach}, is_buffer ? "buffer" : "joint");
  }

  // It stands on the driver's right.
  Point lamp_of(Id signal) const {
    const double heading = heading_of(network_.signals[signal].passages[0]);
    return plan_.connectors[network_.signals[signal].connector] +
           Point{-8 * heading, signal_offset * heading};
  }

  Markup signal_post(Id signal) {
    const double heading = heading_of(network_.signals[signal].passages[0]);
    const Point lamp = lamp_of(signal);
    const Point foot = lamp - Point{14 * heading, 0};
    const std::string& name = network_.signal_names[signal];
    return line({foot - Point{0, 4}, foot + Point{0, 4}, foot, lamp}, "post") +
           circle(lamp, 5.5, "red") +
           labels_.place({foot - Point{(width_of(name) / 2 + 5) * heading, -2 * heading},
                          foot + Point{0, 15 * heading}},
                         {0, 5 * heading}, name, "signal");
  }

  Point centre_of(Id track) const {
    const Ids& ways = network_.tracks[track].passages;
    const auto straight = std::ranges::find_if(ways, [&](Id id) { return plan_.is_straight[id]; });
    return middle_of(straight == ways.end() ? ways[0] : *straight);
  }

  Markup road_across(Id track) const {
    if (network_.tracks[track].data.crossing.empty()) return {};
    const Point middle = centre_of(track);
    Markup road;
    for (const double x : {-4, 4})
      road += line({middle + Point{x, -9}, middle + Point{x, 9}}, "post");
    return road;
  }

  // Its name goes above, or away from its branch, and those of its points beyond that.
  Markup names_of(Id track) {
    const Ids& ways = network_.tracks[track].passages;
    const Point middle = centre_of(track);
    const double side =
        std::ranges::any_of(ways, [&](Id id) { return middle_of(id).y < middle.y; }) ? 1 : -1;
    const auto label = [&](const std::string& words, const char* style) {
      std::vector<Point> places;
      for (const double down : {17 * side, 32 * side, -17 * side, -32 * side}) {
        for (const double across : {0, -8, 8, -16, 16})
          places.push_back(middle + Point{across, down});
      }
      return labels_.place(places, {0, 3 * side}, words, style);
    };
    Markup names = label(network_.track_names[track], "");
    for (const Id point : network_.tracks[track].points)
      names += label(network_.point_names[point], "point");
    if (const std::string& crossing = network_.tracks[track].data.crossing; !crossing.empty())
      names += label(crossing, "point");
    return names;
  }

  bool fits(Id passage, const Facts& reversed) const {
    return std::ranges::all_of(network_.passages[passage].lies, [&](const Lie& lie) {
      return reversed.contains(network_.point_names[lie.point]) == lie.reverse;
    });
  }

  // The tracks that long trains cover behind their fronts.
  Markup bodies(const Run::Frame& now) const {
    const Facts reversed = facts_of(now, "reverse");
    Markup drawing;
    for (const auto& [track, entry] : facts_of(now, "covers")) {
      const Ids& ways = network_.tracks[network_.track_names.at({track})].passages;
      for (const Id way : filtered(ways, [&](Id id) {
             return !network_.passages[id].is_backward && fits(id, reversed);
           }))
        drawing += line(plan_.course_of(network_.passages[way]), "band");
    }
    return drawing;
  }

  // The way that is not set has a gap at the toe.
  Markup points(const Run::Frame& now, const Run::Frame& before) const {
    const Facts reversed = facts_of(now, "reverse");
    const Facts locks = facts_of(now, "locks");
    const Facts were_reversed = facts_of(before, "reverse");
    const Facts old_locks = facts_of(before, "locks");
    Markup unset;
    Markup rest;
    for (const Network::Track& track : network_.tracks) {
      for (const Id id : track.points.empty() ? Ids() : track.passages) {
        const Network::Passage& way = network_.passages[id];
        if (!way.is_backward)
          (fits(id, reversed) ? rest : unset) +=
              line(plan_.course_of(way), fits(id, reversed) ? "rail" : "unset");
      }
      for (const Id point : track.points) {
        const std::string& name = network_.point_names[point];
        const Point at =
            middle_of(track.passages[0]) + Point{14.0 * double(index_of(track.points, point)), 0};
        if (locks.contains(name))
          rest += circle(at - Point{0, 4}, 3, "hollow") + box(at - Point{5, 3}, {10, 8}, "lock");
        if (reversed.count(name) != were_reversed.count(name) ||
            locks.count(name) != old_locks.count(name))
          rest += circle(at, 12, "change");
      }
    }
    return unset + rest;
  }

  Markup aspects(const Run::Frame& now, const Run::Frame& before) const {
    const Facts green = facts_of(now, "green");
    const Facts were_green = facts_of(before, "green");
    Markup drawing;
    for (Id signal = 0; signal < network_.signals.size(); ++signal) {
      const std::string& name = network_.signal_names[signal];
      const Point lamp = lamp_of(signal);
      const Point ahead{3 * heading_of(network_.signals[signal].passages[0]), 0};
      if (green.contains(name))
        drawing +=
            circle(lamp, 6.5, "green") +
            line({lamp - ahead * 0.5 - Point{0, 3}, lamp + ahead, lamp - ahead * 0.5 + Point{0, 3}},
                 "post");
      if (green.count(name) != were_green.count(name)) drawing += circle(lamp, 11, "change");
    }
    return drawing;
  }

  Markup trains(const Run::Frame& now, const Run::Frame& before) const {
    const Facts were_on = facts_of(before, "track");
    const Facts towards = facts_of(now, "towards");
    const Facts reversed = facts_of(now, "reverse");
    std::multiset<Id> drawn;
    Markup drawing;
    for (const auto& [number, entry] : facts_of(now, "track")) {
      const Id track = network_.track_names.at({entry->value});
      const Id end = network_.connector_names.at({towards.find(number)->second->value});
      const Ids ways = filtered(network_.tracks[track].passages,
                                [&](Id id) { return network_.passages[id].to == end; });
      const Ids fitting = filtered(ways, [&](Id id) { return fits(id, reversed); });
      const Id way = (fitting.empty() ? ways : fitting)[0];
      const double heading = heading_of(way);
      const Point at = middle_of(way) - Point{26 * heading * double(drawn.count(track)), 0};
      drawn.insert(track);
      const double nose = facts_of(now, "halted").contains(number) ? 10 : 17;
      const auto corner = [&](double x, double y) { return at + Point{x * heading, y}; };
      drawing += line({corner(-12, -8), corner(10, -8), corner(nose, 0), corner(10, 8),
                       corner(-12, 8), corner(-12, -8)},
                      "train") +
                 text(at, number, "number");
      const auto old = were_on.find(number);
      if (old == were_on.end() || old->second->value != entry->value)
        drawing += circle(at, 19, "change");
    }
    return drawing;
  }

  const Network& network_;
  Schematic plan_;
  Labels labels_;
};

}  // namespace

Markup track_diagram(const Network& network, const Run* run) {
  TrackPainter painter(network);
  if (run == nullptr) return painter.draw({}, {});
  Markup steps;
  const std::size_t first = run->frames.size() - std::min(run->frames.size(), most_steps_drawn);
  for (std::size_t step = first; step < run->frames.size(); ++step)
    steps += at_step(step, painter.state(*run, step));
  return painter.draw({}, steps) +
         tag("p", {{"class", "legend"}},
             std::string(first > 0 ? "Only the last steps of this long run are drawn. " : "") +
                 "A filled lamp is red, and one with an arrow green. A dotted way is not set, and "
                 "a "
                 "padlock is a lock. A train points where it is heading, and is blunt once halted. "
                 "A band is the rest of a long train. Dashed rings mark what has just changed, and "
                 "a thick ring the accident.");
}

Markup track_diagram(const Network& network, const std::vector<Decomposition::Line>& lines) {
  TrackPainter painter(network);
  Markup bands;
  for (std::size_t i = 0; i < lines.size(); ++i)
    bands += at_step(i, painter.band(lines[i].segments));
  return painter.draw(bands, {});
}

}  // namespace railproof::html
