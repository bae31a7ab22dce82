#include "fuzz/readers.h"

#include <functional>
#include <map>

#include "etcs/calculation.h"
#include "rail/lines/decomposition.h"
#include "rail/plan/draft.h"
#include "rail/plan/encoding.h"
#include "rail/plan/well_formedness.h"
#include "rail/vital/criteria.h"
#include "rail/vital/wiring.h"
#include "read/etcs/reader.h"
#include "read/kyx/reader.h"
#include "read/pyv/reader.h"
#include "read/rail/reader.h"
#include "read/railml/reader.h"
#include "read/tracks/reader.h"
#include "read/tracks/workbook.h"
#include "read/vlc/reader.h"
#include "solver/smtlib_parser.h"
#include "support/encoding.h"
#include "support/files.h"
#include "support/text.h"
#include "support/units.h"

namespace railproof::testing {
namespace {

const std::vector<std::string> table_names{"track", "signals", "control", "release", "aspects"};

SourcePtr source_of(const std::string& bytes) {
  return make_source("input", decode_text(bytes, "input"));
}

void use_layout(const Layout& layout) {
  const Plan plan(layout);
  ill_formed_rows(plan, false);
  Encoding encoding(plan);
  templates_for(encoding);
  decompose(plan.network, Direction::Forward);
  vital::criteria_for(layout, {.extended = true});
  differences(plan, Plan(drafted(layout)));
  for (const auto& [column, cell] : layout.ways[0].values)
    parse_quantity(cell.text + column, cell.where);
}

void read_tables(const std::string& bytes) {
  tracks::Sheets sheets{{"track", source_of("")}};
  const std::vector<std::string> texts = split(bytes, "\f");
  for (std::size_t i = 0; i < std::min(texts.size(), table_names.size()); ++i)
    sheets[table_names[i]] = source_of(texts[i]);
  use_layout(tracks::read_layout(sheets));
}

void read_vital_logic(const std::string& bytes) {
  for (const std::string& text : split(bytes, "\f")) {
    try {
      vital::Wiring(vlc::read_program(source_of(text))).has_run(1);
    } catch (const InputError&) {
      vlc::read_requirements(source_of(text));
    }
  }
}

void read_braking_case(const std::string& bytes) {
  std::vector<Warning> warnings;
  const etcs::Case data = etcs::read_case(source_of(bytes), etcs::Ground::OwnTrack, warnings);
  etcs::calculate(
      data, etcs::read_definitions(read_source(RAILPROOF_SOURCE_DIR "/specs/etcs/curves.kyx")));
}

}  // namespace

bool feed_reader(const std::string& reader, const std::string& bytes) {
  static const std::map<std::string, std::function<void(const std::string&)>> readers{
      {"rail",
       [](const auto& b) {
         spec::read_spec(source_of(b), {RAILPROOF_SOURCE_DIR "/theories",
                                        RAILPROOF_SOURCE_DIR "/specs/switch-boxes"});
       }},
      {"pyv", [](const auto& b) { pyv::read_model(source_of(b)); }},
      {"kyx", [](const auto& b) { kyx::read_archive(source_of(b)); }},
      {"vital", read_vital_logic},
      {"curves", read_braking_case},
      {"tables", read_tables},
      {"workbook", [](const auto& b) { tracks::read_workbook("input", b); }},
      {"railml", [](const auto& b) { use_layout(railml::import_layout(source_of(b)).layout); }},
      {"smtlib", [](const auto& b) {
         Context context;
         parse_smtlib(context, source_of(b));
       }}};
  try {
    readers.at(reader)(bytes);
    return true;
  } catch (const InputError&) {
    return false;
  } catch (const UnsupportedTheory&) {
    return false;
  }
}

}  // namespace railproof::testing
