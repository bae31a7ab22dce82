#include <fmt/core.h>

#include <map>

#include "etcs/odometry.h"
#include "etcs/standing.h"
#include "report/curves/sections.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof::curves {
namespace {

using etcs::Calculation;
using etcs::roughly;
using etcs::speed_text;
using etcs::Target;

std::string title_of(const Target& target) {
  const std::string place = roughly(target.place) + " m";
  switch (target.kind) {
    case Target::Kind::EndOfAuthority:
      return fmt::format("End of authority at {}, with the SvL at {} m", place,
                         roughly(target.supervised));
    case Target::Kind::LimitOfAuthority:
      return fmt::format("Limit of authority of {} at {}", speed_text(target.speed), place);
    case Target::Kind::SpeedDrop:
      return fmt::format("Drop to {} at {}", speed_text(target.speed), place);
    case Target::Kind::StaffResponsible: break;
  }
  return "End of the distance in Staff Responsible at " + place;
}

Cells without_empty_columns(Cells table) {
  for (std::size_t column = table[0].size(); column-- > 0;) {
    if (std::any_of(table.begin() + 1, table.end(),
                    [&](const auto& row) { return !row[column].empty(); }))
      continue;
    for (auto& row : table) row.erase(row.begin() + static_cast<std::ptrdiff_t>(column));
  }
  return table;
}

Section target_section(const etcs::TargetCurves& curves, const etcs::Case& data) {
  Section section{
      title_of(curves.target),
      without_empty_columns(limits_table(curves.rows, data, 1)),
      {fmt::format("Distances are metres before {} m, rounded up.", roughly(data.target.place)),
       fmt::format("T_be is {} s, T_bs {} s, T_traction {} s and T_indication {} s.",
                   roughly(curves.times.T_be), roughly(curves.times.T_bs),
                   roughly(curves.T_traction), roughly(curves.T_indication))}};
  if (curves.preindication)
    section.sentences.push_back(
        fmt::format("The pre-indication is at {} m.", distance_to_go(*curves.preindication, data)));
  return section;
}

Section release_section(const etcs::ReleaseSpeed& release, const etcs::Case& data) {
  Section section{"Release speed"};
  section.sentences.push_back(fmt::format(
      "The overlap of {} m allows {}. With the last balise group {} m before the EoA, a train may "
      "be tripped as late as {} m beyond it.",
      roughly(data.target.supervised - data.target.place), speed_text(release.calculated),
      roughly(etcs::balise_distance(data)),
      railproof::to_string(etcs::rounded_up(release.trip - data.target.place, 1))));
  if (!data.odometry.balise_to_EoA && data.odometry.balise_groups.empty())
    section.sentences.back() += " If there is a closer group, give odometry.balise_to_EoA.";
  if (data.target.V_release || release.in_force > 0)
    section.sentences.push_back(
        fmt::format("{} release speed of {} is monitored from {} m before the EoA.",
                    data.target.V_release ? "The trackside's" : "That",
                    speed_text(release.in_force), distance_to_go(release.start, data)));
  return section;
}

Section ceiling_section(const std::vector<etcs::Ceiling>& ceilings) {
  Section section{"Ceilings, in km/h", {{"permitted", "warning", "SBI", "EBI"}}};
  for (const auto& [speed, warning, sbi, ebi] : ceilings) {
    section.table.push_back(mapped(std::vector{speed, warning, sbi, ebi},
                                   [](const Rational& v) { return roughly(etcs::in_kmh(v)); }));
  }
  return section;
}

Section proof_section(const std::vector<const Calculation*>& calculations) {
  struct Tally {
    std::size_t rows = 0;
    std::size_t covered = 0;
    std::size_t arcs = 0;
  };
  std::map<std::string, Tally> tallies;
  for (const Calculation* calculation : calculations) {
    for (const etcs::TargetCurves& curves : calculation->targets) {
      Tally& tally = tallies[curves.theorem()];
      tally = {tally.rows + curves.rows.size(), tally.covered + curves.rows_covered,
               tally.arcs + curves.arcs_checked};
    }
  }
  Section section{"What is proved"};
  for (const auto& [theorem, tally] : tallies) {
    section.sentences.push_back(fmt::format(
        "{} of {} meet the premises of {} in specs/etcs/curves.kyx, checked exactly on {}. "
        "Braked by one of those, a train {}.",
        tally.covered, counted(tally.rows, "EBI figure"), theorem, counted(tally.arcs, "arc"),
        theorem == "T1" ? "stops by the supervised location"
                        : "is at most dV_ebi above the target speed at the target"));
  }
  section.sentences.emplace_back(
      "The other limits only help the driver. Nothing is promised for a stop at the EoA, or for "
      "the speed above a ceiling.");
  return section;
}

}  // namespace

std::string headline(const etcs::Case& data) {
  const auto* lambda = std::get_if<etcs::LambdaBrakes>(&data.train.brakes);
  return fmt::format(
      "SUBSET-026 {}, level {}: a {} of {} m, {}",
      data.version == etcs::Version::Srs340 ? "3.4.0" : "3.6.0", data.is_level_1 ? 1 : 2,
      std::array{"passenger train in P", "freight train in P", "freight train in G"}.at(
          static_cast<std::size_t>(data.train.brake_position)),
      roughly(data.train.L_TRAIN),
      lambda != nullptr ? "with a lambda of " + roughly(lambda->lambda) + " %" : "with gamma data");
}

std::string distance_to_go(const Rational& place, const etcs::Case& data, int places) {
  return etcs::with_places(etcs::rounded_up(data.target.place - place, places), places);
}

Cells limits_table(const std::vector<etcs::Limits>& rows, const etcs::Case& data, int places) {
  Cells table{{"km/h"}};
  append(table[0], mapped(etcs::all_limits, etcs::name_of));
  for (const etcs::Limits& row : rows) {
    table.push_back({roughly(etcs::in_kmh(row.speed))});
    for (const std::optional<Rational>& place : row.places)
      table.back().push_back(place ? distance_to_go(*place, data, places) : "");
  }
  return table;
}

std::vector<Section> figure_sections(const Calculation& calculation) {
  auto sections = mapped(calculation.targets, [&](const etcs::TargetCurves& curves) {
    return target_section(curves, calculation.data);
  });
  if (calculation.release)
    sections.push_back(release_section(*calculation.release, calculation.data));
  sections.push_back(ceiling_section(calculation.ceilings));
  return sections;
}

Section gap_section(const Calculation& calculation) {
  return {"Outside what is proved", {}, mapped(calculation.gaps, &etcs::Gap::message)};
}

std::vector<Section> standing_sections(const std::vector<const Calculation*>& calculations) {
  Section assumed{"The proof assumes"};
  std::vector<std::string> parts;
  for (const Calculation* calculation : calculations) {
    for (const std::string& sentence : etcs::assumptions_of(*calculation))
      add_once(assumed.sentences, sentence);
    for (const std::string& part : etcs::unconfirmed_parts(*calculation)) add_once(parts, part);
  }
  return {
      proof_section(calculations),
      assumed,
      {"Resting on the standard's text alone",
       {},
       {"No figure of the agency's calculator confirms these parts: " + join(parts, "; ") + "."}}};
}

}  // namespace railproof::curves
