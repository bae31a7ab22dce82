#include <fmt/core.h>

#include <map>

#include "report/curves/sections.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof::curves {
namespace {

using etcs::Limit;
using etcs::RouteCurves;

std::string metres_down(const Rational& length) {
  return etcs::with_places(etcs::rounded_down(length, 1), 1);
}

std::string metres_up(const Rational& length) {
  return etcs::with_places(etcs::rounded_up(length, 1), 1);
}

std::string kmh_down(const Rational& speed) {
  return railproof::to_string(etcs::rounded_down(etcs::in_kmh(speed), 1));
}

std::string end_of(const etcs::Survey& survey) {
  return std::array{"the signal ", "the buffer stop of ", "the border beyond "}.at(
             static_cast<std::size_t>(survey.end)) +
         survey.end_name;
}

std::string spacing_sentence(const RouteCurves& route) {
  const std::string need =
      fmt::format("A stop from {} km/h, which the limits allow at {}, needs {} m.",
                  kmh_down(route.passing_speed), route.survey.start, metres_up(route.needed));
  switch (route.spacing) {
    case RouteCurves::Spacing::Enough: return need + " The route is long enough.";
    case RouteCurves::Spacing::Unknown:
      return need + " Whether there is room depends on the neighbour's first signal.";
    case RouteCurves::Spacing::TooShort: break;
  }
  return need + fmt::format(
                    " The route is {} m too short: a train that must stop at its end may "
                    "pass {} at no more than {} km/h.",
                    metres_up(route.needed - route.survey.length), route.survey.start,
                    kmh_down(route.stopping_speed));
}

}  // namespace

const char* to_string(RouteCurves::Spacing spacing) {
  return std::array{"enough", "too short", "unknown"}.at(static_cast<std::size_t>(spacing));
}

Section routes_section(const std::vector<RouteCurves>& routes) {
  Section section{
      "Routes",
      {{"route", "length", "overlap", "speed", "brake", "release", "needed", "entry", "spacing"}},
      {"Lengths are in metres and speeds in km/h, rounded to the safe side.",
       "speed: what the limits allow at the start signal.",
       "brake: how far before the route's end braking must begin (P), for the stop or a lower "
       "limit.",
       "release: the release speed that the overlap allows.",
       "needed: the distance for a stop from that speed. The spacing is enough if the route is as "
       "long.",
       "entry: the greatest speed at the start signal from which a train can stop at the end."}};
  for (const RouteCurves& route : routes) {
    section.table.push_back(
        {route.survey.route, metres_down(route.survey.length), metres_down(route.survey.overlap),
         kmh_down(route.passing_speed),
         distance_to_go(*route.governing().first_met[Limit::P], route.calculation.data),
         kmh_down(route.calculation.release->calculated), metres_up(route.needed),
         kmh_down(route.stopping_speed), to_string(route.spacing)});
  }
  return section;
}

Section route_section(const RouteCurves& route) {
  const etcs::TargetCurves& first = route.governing();
  const auto at = [&](Limit limit) {
    return distance_to_go(*first.first_met[limit], route.calculation.data);
  };
  const std::string purpose =
      first.target.speed == 0 ? "the stop" : "the limit of " + etcs::speed_text(first.target.speed);
  return {"Route " + route.survey.route,
          {},
          concatenated(
              std::vector{
                  fmt::format("It runs {} m from the signal {} to {}. Its overlap of {} m allows a "
                              "release speed of {} km/h.",
                              metres_down(route.survey.length), route.survey.start,
                              end_of(route.survey), metres_down(route.survey.overlap),
                              kmh_down(route.calculation.release->calculated)),
                  fmt::format("At {}, braking for {} must begin {} m before the end. The "
                              "indication comes at {} m, and the emergency brake at {} m.",
                              etcs::speed_text(first.first_met.speed), purpose, at(Limit::P),
                              at(Limit::I), at(Limit::EBI)),
                  spacing_sentence(route)},
              route.guesses)};
}

std::vector<Section> station_sections(const std::vector<RouteCurves>& routes) {
  std::vector<Section> sections =
      standing_sections(mapped(routes, [](const RouteCurves& r) { return &r.calculation; }));
  // Of each kind of gap, the message of the first route that has it.
  std::map<std::string, std::pair<std::vector<std::string>, std::string>> gaps;
  Section assumed{"Assumed of the layout"};
  if (!routes[0].calculation.data.odometry.balise_to_EoA)
    assumed.sentences.emplace_back(
        "The last balise group of each route is at its start signal. If there is a later one, "
        "odometry.balise_to_EoA gives a higher release speed.");
  for (const RouteCurves& route : routes) {
    for (const auto& [code, message] : route.calculation.gaps) {
      auto& [names, example] = gaps[code];
      if (names.empty()) example = message;
      names.push_back(route.survey.route);
    }
    for (const std::string& guess : route.guesses) add_once(assumed.sentences, guess);
  }
  Section outside{"Outside what is proved"};
  for (const auto& [code, gap] : gaps) {
    const auto& [names, example] = gap;
    outside.sentences.push_back(fmt::format("On {}: {}", names[0], example));
    if (names.size() > 1)
      outside.sentences.back() += fmt::format(" The like holds on {}, with their own figures.",
                                              in_prose({names.begin() + 1, names.end()}));
  }
  sections.insert(sections.begin() + 1, outside);
  sections.insert(sections.end() - 1, assumed);
  return sections;
}

}  // namespace railproof::curves
