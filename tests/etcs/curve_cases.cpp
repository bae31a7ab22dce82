#include "etcs/curve_cases.h"

#include "read/etcs/reader.h"
#include "support/collections.h"

namespace railproof::testing {

Json gamma_case(const std::string& changes) {
  Json data = Json::parse(R"({
    "srs_version": "3.4.0",
    "train": {"kind": "gamma", "brake_position": "passenger_P", "L_TRAIN": 200, "V_MAXTRAIN": 200,
              "T_traction_cut_off": 0, "A_brake_emergency": 1, "Kdry_rst": 1, "Kwet_rst": 1,
              "A_brake_service": 1, "T_brake_emergency": 2, "T_brake_service": 2},
    "national_values": {"Q_NVINHSMICPERM": true},
    "track": {"V_MRSP": 180},
    "target": {"kind": "EoA_SvL", "d_EoA": 5000}})");
  data.merge_patch(Json::parse(changes));
  return data;
}

Json lambda_case(const std::string& changes) {
  Json data = gamma_case(R"({"national_values":
      {"Kv_int_passenger_a": 1, "Kv_int_freight": 1, "Kr_int": 1, "Kt_int": 1}})");
  data["train"] = Json::parse(R"({"kind": "lambda", "lambda": 100, "brake_position": "passenger_P",
                                  "L_TRAIN": 600, "V_MAXTRAIN": 200, "T_traction_cut_off": 0})");
  data.merge_patch(Json::parse(changes));
  return data;
}

Outcome curves(const Json& data, const std::vector<std::string>& options) {
  const Scratch scratch;
  return run(concatenated(
      std::vector<std::string>{"curves", scratch.write("case.json", data.dump(1))}, options));
}

Json row_at(const Json& result, double kmh) {
  for (const Json& row : result.at("rows")) {
    if (row["speed_kmh"] == kmh) return row;
  }
  throw std::out_of_range("there is no row at this speed");
}

std::vector<std::string> gap_codes(const Json& result) {
  return mapped(result.at("outside_proof"),
                [](const Json& gap) { return gap["code"].get<std::string>(); });
}

etcs::Case case_from(const Json& data) {
  std::vector<Warning> warnings;
  return etcs::read_case(make_source("case.json", data.dump()), etcs::Ground::OwnTrack, warnings);
}

etcs::Definitions curve_definitions(const std::string& old, const std::string& replacement) {
  const std::string text = contents(project_file("specs/etcs/curves.kyx"));
  return etcs::read_definitions(
      make_source("curves.kyx", old.empty() ? text : replaced(text, old, replacement)));
}

}  // namespace railproof::testing
