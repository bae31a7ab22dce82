#include "report/json.h"

#include "etcs/standing.h"
#include "report/curves/forms.h"
#include "report/curves/sections.h"
#include "support/collections.h"

namespace railproof::curves {
namespace {

using etcs::Limit;

// By way of its digits, so that it is printed as it was rounded.
Json json_number(const Rational& value) { return Json::parse(etcs::roughly(value, 6)); }
Json json_kmh(const Rational& speed) { return json_number(etcs::in_kmh(speed)); }

Json json_to_go(const std::optional<Rational>& place, const etcs::Case& data) {
  return place ? json_number(etcs::rounded_up(data.target.place - *place, 2)) : Json();
}

Json json_rows(const std::vector<etcs::Limits>& rows, const etcs::Case& data) {
  return mapped(rows, [&](const etcs::Limits& row) {
    Json object{{"speed_kmh", json_kmh(row.speed)}};
    for (const Limit limit : etcs::all_limits)
      object[name_of(limit)] = json_to_go(row[limit], data);
    return object;
  });
}

Json json_target(const etcs::TargetCurves& curves, const etcs::Case& data) {
  const etcs::Target& target = curves.target;
  return {{"kind", std::array{"EoA_SvL", "LoA", "MRSP", "SR"}.at(std::size_t(target.kind))},
          {"d_target", json_number(target.place)},
          {"d_supervised", json_number(target.supervised)},
          {"V_target", json_kmh(target.speed)},
          {"T_be", json_number(curves.times.T_be)},
          {"T_bs", json_number(curves.times.T_bs)},
          {"T_traction", json_number(curves.T_traction)},
          {"T_indication", json_number(curves.T_indication)},
          {"preindication_m", json_to_go(curves.preindication, data)},
          {"theorem", curves.theorem()},
          {"arcs_checked", curves.arcs_checked},
          {"rows_covered", curves.rows_covered},
          {"rows", json_rows(curves.rows, data)}};
}

Json json_release(const etcs::Calculation& calculation) {
  if (!calculation.release) return {};
  const auto& [trip, calculated, in_force, start] = *calculation.release;
  return {{"calculated_kmh", json_kmh(calculated)},
          {"in_force_kmh", json_kmh(in_force)},
          {"trip_beyond_m", json_number(trip - calculation.data.target.place)},
          {"start_m", json_to_go(start, calculation.data)}};
}

Json json_calculation(const etcs::Calculation& calculation) {
  const etcs::Case& data = calculation.data;
  const auto ceiling = [](const etcs::Ceiling& c) {
    return Json{{"P", json_kmh(c.speed)},
                {"W", json_kmh(c.warning)},
                {"SBI", json_kmh(c.sbi)},
                {"EBI", json_kmh(c.ebi)}};
  };
  const auto gap = [](const etcs::Gap& g) {
    return Json{{"code", g.code}, {"message", g.message}};
  };
  return {
      {"srs_version", data.version == etcs::Version::Srs340 ? "3.4.0" : "3.6.0"},
      {"rows", json_rows(calculation.most_restrictive(), data)},
      {"targets", mapped(calculation.targets, [&](const auto& t) { return json_target(t, data); })},
      {"release", json_release(calculation)},
      {"ceilings_kmh", mapped(calculation.ceilings, ceiling)},
      {"outside_proof", mapped(calculation.gaps, gap)},
      {"assumptions", etcs::assumptions_of(calculation)},
      {"text_alone", etcs::unconfirmed_parts(calculation)}};
}

Json json_route(const etcs::RouteCurves& route) {
  const etcs::Survey& survey = route.survey;
  const etcs::Limits& first = route.governing().first_met;
  const etcs::Case& data = route.calculation.data;
  return {{"route", survey.route},
          {"from", survey.start},
          {"to", survey.end_name},
          {"ends_at", std::array{"signal", "buffer stop", "border"}.at(std::size_t(survey.end))},
          {"length_m", json_number(survey.length)},
          {"overlap_m", json_number(survey.overlap)},
          {"speed_kmh", json_kmh(route.passing_speed)},
          {"indication_m", json_to_go(first[Limit::I], data)},
          {"brake_m", json_to_go(first[Limit::P], data)},
          {"emergency_m", json_to_go(first[Limit::EBI], data)},
          {"release_kmh", json_kmh(route.calculation.release->calculated)},
          {"needed_m", json_number(etcs::rounded_up(route.needed, 2))},
          {"entry_kmh", json_kmh(route.stopping_speed)},
          {"spacing", to_string(route.spacing)},
          {"assumed", route.guesses},
          {"curves", json_calculation(route.calculation)}};
}

}  // namespace

std::string json_of(const std::string& input, const etcs::Calculation& calculation) {
  Json object{{"format", format_version}, {"input", input}};
  object.update(json_calculation(calculation));
  return as_text(object);
}

std::string json_of(const std::string& input, const std::string& layout, const Routes& routes) {
  return as_text({{"format", format_version},
                  {"input", input},
                  {"layout", layout},
                  {"routes", mapped(routes, json_route)}});
}

}  // namespace railproof::curves
