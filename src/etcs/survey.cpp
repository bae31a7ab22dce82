// Lays a route out as one line. A train may come to it, and run past its end, on several ways. The
// line takes the lowest gradient of them all at each place, and the shortest overlap. By T5 the
// curves for that line lie before those for each of the ways.

#include "etcs/survey.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "rail/plan/protection.h"
#include "support/collections.h"

namespace railproof::etcs {
namespace {

/// An approach that goes on beyond these is taken to be as steep as the steepest of all tracks.
constexpr int longest_approach = 20'000;
constexpr std::size_t most_passages_surveyed = 2'000;

class Surveyor {
 public:
  Surveyor(const Plan& plan, Id route, const std::vector<WayFigures>& figures, Rational usual_limit)
      : plan_(plan),
        network_(plan.network),
        route_(plan.routes[route]),
        figures_(figures),
        usual_limit_(std::move(usual_limit)),
        survey_{plan.route_names[route], network_.signal_names[*route_.signal]} {
    survey_.gradient_origin = {"route " + survey_.route, route_.where};
  }

  Survey run() {
    add_approach();
    add_route();
    if (route_.has_overlap && plan_.rules.has_overlaps) add_overlap();
    survey_.gradient = Steps::lowest_of(gradients_, 0);
    survey_.limits =
        Steps::lowest_of(limits_, std::ranges::max(mapped(limits_, &Steps::Step::value)));
    return survey_;
  }

 private:
  const std::string& track_of(Id passage) const {
    return network_.track_names[network_.passages[passage].track];
  }

  void add_gradients(Id passage, Rational place) {
    const WayFigures& way = figures_[passage];
    for (const auto& [length, gradient] : way.slopes) {
      gradients_.push_back({place, Rational(place + length), gradient});
      place += length;
      if (gradient >= steepest_) continue;
      steepest_ = gradient;
      survey_.gradient_origin.where = way.gradient_where.value();
    }
    if (!way.gradient_where && !way.slopes.empty())
      survey_.guesses.push_back(
          {place, track_of(passage) + " has no gradient, and is taken as level."});
  }

  Rational known_or_usual(const WayFigures::SpeedLimit& limit, Id passage, const Rational& end) {
    if (limit.speed) return *limit.speed;
    survey_.guesses.push_back({end, fmt::format("Where {} has no limit, it is taken to allow {}.",
                                                track_of(passage), speed_text(usual_limit_))});
    return usual_limit_;
  }

  /// Returns where it ends.
  Rational add_way(Id passage, const Rational& start) {
    const WayFigures& way = figures_[passage];
    Rational end = start + way.length();
    add_gradients(passage, start);
    for (std::size_t i = 0; i < way.limits.size() && end > start; ++i) {
      const Rational until = i + 1 < way.limits.size() ? start + way.limits[i + 1].start : end;
      limits_.push_back({Rational(start + way.limits[i].start), until,
                         known_or_usual(way.limits[i], passage, until)});
    }
    return end;
  }

  void add_route() {
    Ids path = route_.signalled();
    for (const Id passage : path) {
      if (figures_[passage].slopes.empty())
        throw InputError(network_.passages[passage].where,
                         fmt::format("column 'length': {} has none, which the curves of {} need",
                                     track_of(passage), survey_.route));
    }
    if (!route_.end_signal) {
      const Ids& next =
          path.empty() ? network_.beyond(*route_.signal) : network_.passages[path.back()].next;
      const auto exit =
          std::ranges::find_if(next, [&](Id way) { return network_.place_of(way).is_exit; });
      if (exit != next.end()) path.push_back(*exit);
      const bool stops = !path.empty() && network_.place_of(path.back()).is_stop;
      survey_.end = stops ? Survey::End::BufferStop : Survey::End::Border;
    }
    for (const Id passage : path) survey_.length = add_way(passage, survey_.length);
    survey_.end_name =
        route_.end_signal
            ? network_.signal_names[*route_.end_signal]
            : track_of(path.empty() ? network_.beyond(*route_.signal)[0] : path.back());
  }

  // A route also needs a track clear for a point on it, or for a signal there that faces the route.
  // Nothing then keeps other trains from coming onto it later.
  bool may_be_clear_for_flank(Id way) const {
    const Network::Passage& passage = network_.passages[way];
    const Network::Track& track = network_.tracks[passage.track];
    const auto faces_us = [&](Id other) {
      return network_.passages[other].signal && network_.passages[other].to == passage.from;
    };
    const auto is_on_it = [&](const Lie& lie) { return contains(track.points, lie.point); };
    return std::ranges::any_of(track.passages, faces_us) ||
           std::ranges::any_of(route_.lies, is_on_it);
  }

  // Those of the ways that an overrunning train may take. None if the route does not hold them all.
  Ids overlap_ways(const Ids& ways, const Ids& by_rule) const {
    const Ids open =
        filtered(ways, [&](Id way) { return !disagree(network_.passages[way].lies, route_.lies); });
    const Lies lies = network_.lies_of(open);
    const auto is_set_or_facing = [&](const Lie& lie) {
      return contains(route_.lies, lie) || contains(lies, Lie{lie.point, !lie.reverse});
    };
    const auto is_clear = [&](Id way) {
      return contains(route_.clear, network_.passages[way].track) &&
             !contains(network_.tracks_of(route_.signalled()), network_.passages[way].track) &&
             !figures_[way].slopes.empty() &&
             (contains(by_rule, network_.passages[way].track) || !may_be_clear_for_flank(way));
    };
    const bool is_held =
        std::ranges::all_of(lies, is_set_or_facing) && std::ranges::all_of(open, is_clear);
    return is_held ? open : Ids();
  }

  // Nearest first, so the first branch that ends is the shortest.
  void add_overlap() {
    const Ids by_rule = concatenated(network_.tracks_of(network_.beyond(*route_.end_signal)),
                                     further_overlap(plan_, route_).tracks);
    std::set<std::pair<Rational, Ids>> open{{survey_.length, network_.beyond(*route_.end_signal)}};
    for (std::size_t count = 0;; ++count) {
      const auto [start, next] = open.extract(open.begin()).value();
      const Ids ways = count < most_passages_surveyed ? overlap_ways(next, by_rule) : Ids();
      survey_.overlap = start - survey_.length;
      if (ways.empty()) return;
      for (const Id way : ways) open.emplace(add_way(way, start), network_.passages[way].next);
    }
  }

  void add_approach() {
    const Ids& at_signal = network_.signals[*route_.signal].passages;
    const auto limits = mapped(at_signal, [&](Id passage) {
      return known_or_usual(figures_[passage].limits.back(), passage, 0);
    });
    limits_.push_back({std::nullopt, Rational(0), std::ranges::max(limits)});
    // By how far before the signal each passage ends.
    std::set<std::pair<Rational, Id>> open;
    for (const Id passage : at_signal) open.emplace(0, passage);
    for (std::size_t count = 0; !open.empty(); ++count) {
      const auto [distance, passage] = open.extract(open.begin()).value();
      if (distance > longest_approach || count == most_passages_surveyed) {
        gradients_.push_back({std::nullopt, Rational(-distance), steepest_of_all()});
        return;
      }
      const Rational behind = distance + figures_[passage].length();
      add_gradients(passage, -behind);
      const Ids& previous = network_.passages[passage].previous;
      const bool has_buffer = network_.tracks[network_.passages[passage].track].data.buffer;
      if (figures_[passage].slopes.empty() || (previous.empty() && !has_buffer)) {
        add_unknown_line(passage, -behind);
      } else {
        for (const Id earlier : previous) open.emplace(behind, earlier);
      }
    }
  }

  void add_unknown_line(Id passage, const Rational& end) {
    const std::vector<WayFigures::Slope>& slopes = figures_[passage].slopes;
    const Rational gradient = slopes.empty() ? 0 : std::min(slopes[0].gradient, Rational(0));
    gradients_.push_back({std::nullopt, end, gradient});
    survey_.guesses.push_back(
        {end, fmt::format("The line {} {} is not known, and is taken {}.",
                          slopes.empty() ? "up to the end of" : "before", track_of(passage),
                          gradient == 0 ? "as level" : "to fall as that track does")});
  }

  Rational steepest_of_all() const {
    Rational steepest;
    for (const WayFigures& way : figures_) {
      for (const WayFigures::Slope& slope : way.slopes)
        steepest = std::min(steepest, slope.gradient);
    }
    return steepest;
  }

  const Plan& plan_;
  const Network& network_;
  const Plan::Route& route_;
  const std::vector<WayFigures>& figures_;
  Rational usual_limit_;
  Survey survey_;
  std::vector<Steps::Step> gradients_;
  std::vector<Steps::Step> limits_;
  Rational steepest_;
};

}  // namespace

Survey survey(const Plan& plan, Id route, const std::vector<WayFigures>& figures,
              const Rational& usual_limit) {
  return Surveyor(plan, route, figures, usual_limit).run();
}

}  // namespace railproof::etcs
