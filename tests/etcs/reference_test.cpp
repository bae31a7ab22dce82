// The expected figures are results of the European Railway Agency's braking curves tool 3.0.

#include <cstdlib>

#include "etcs/curve_cases.h"
#include "support/table.h"

namespace railproof::testing {
namespace {

constexpr double agency_tolerance = 0.5;

Json on_graded_line(Json data) {
  data.merge_patch(Json::parse(R"({
    "track": {"V_MRSP": 160, "gradient": [[0, 0], [4000, 2], [6000, -1], [6500, -2]]},
    "target": {"d_EoA": 7000, "V_release": 30}})"));
  return data;
}

void expect_row(const Json& result, double kmh, const std::map<std::string, double>& figures) {
  for (const auto& [limit, metres] : figures)
    EXPECT_NEAR(row_at(result, kmh)[limit].get<double>(), metres, agency_tolerance) << limit;
}

TEST(AgencyFigures, OfAGammaTrain) {
  const Json result =
      curves(
          on_graded_line(gamma_case(
              R"({"train": {"L_TRAIN": 600, "T_brake_emergency": 2.5, "T_brake_service": 2.5}})")))
          .json();
  expect_row(result, 160, {{"EBD", 1002.073}, {"EBI", 1113.184}, {"W", 1202.073}, {"I", 1513.184}});
  EXPECT_NEAR(result["targets"][0]["preindication_m"].get<double>(), 1824.296, agency_tolerance);
  EXPECT_NEAR(result["release"]["start_m"].get<double>(), 56.237, agency_tolerance);
}

TEST(AgencyFigures, OfFreightTrains) {
  Json data = lambda_case(R"({"train": {"L_TRAIN": 700, "brake_position": "freight_G"},
                              "national_values": {"Kv_int_freight": 0.97}})");
  expect_row(curves(data).json(), 160,
             {{"EBD", 1419.971}, {"SBD", 1377.372}, {"EBI", 2062.193}, {"I", 3036.060}});
  data["train"].update({{"brake_position", "freight_P"}, {"lambda", 150}});
  expect_row(curves(data).json(), 160,
             {{"EBD", 898.816}, {"SBD", 983.736}, {"EBI", 1371.260}, {"I", 2345.127}});
}

TEST(AgencyFigures, WithRotatingMassInterfacesAndReducedAdhesion) {
  expect_row(curves(on_graded_line(lambda_case(R"({"train": {"M_rotating_nom": 40}})"))).json(),
             160, {{"EBD", 1382.188}, {"P", 1934.188}});
  const Json interfaces = on_graded_line(lambda_case(R"({"train": {"T_traction_cut_off": 2,
      "service_brake_interface": true, "traction_cut_off_interface": true}})"));
  expect_row(curves(interfaces).json(), 160,
             {{"EBI", 1759.472}, {"SBI1", 2078.583}, {"SBI2", 2452.805}, {"I", 3185.249}});
  const Json slippery = on_graded_line(
      lambda_case(R"({"train": {"L_TRAIN": 700}, "track": {"reduced_adhesion": [[6500, 7100]]}})"));
  expect_row(curves(slippery).json(), 130, {{"EBD", 918.55}, {"SBD", 841.27}, {"P", 1446.85}});
}

// The tables go on above the line speed, so a second result is for a faster line.
double our_figure(const Json& result, const Json& faster, double kmh, const std::string& column) {
  if (column == "preindication") return result["targets"][0]["preindication_m"];
  if (column == "start_RSM") return result["release"]["start_m"];
  const Json row = row_at(faster, kmh);
  return column == "FLOI" ? std::max(row["SBI1"], row["SBI2"]) : row[column];
}

// The folder has a file CASE.json for each case, and tables with the columns case and speed_kmh.
TEST(AgencyFigures, OfAllCasesInAFolder) {
  const char* folder = std::getenv("RAILPROOF_ETCS_FIGURES");  // NOLINT(concurrency-mt-unsafe)
  if (folder == nullptr) GTEST_SKIP() << "RAILPROOF_ETCS_FIGURES names no folder";
  std::map<std::string, std::pair<Json, Json>> results;
  int checked = 0;
  for (const auto& file : fs::directory_iterator(folder)) {
    if (file.path().extension() != ".csv") continue;
    const Table table = read_table(make_source("figures", contents(file.path())), {"case"});
    for (const std::vector<Cell>& row : table.rows) {
      auto& [result, faster] = results[row[0].text];
      if (result.is_null()) {
        Json data = Json::parse(contents(fs::path(folder) / (row[0].text + ".json")));
        result = curves(data).json();
        data["track"]["V_MRSP"] = 250;
        faster = curves(data).json();
      }
      for (std::size_t i = 2; i < row.size(); ++i) {
        if (row[i].text.empty()) continue;
        EXPECT_NEAR(our_figure(result, faster, std::stod(row[1].text), table.header[i].text),
                    std::stod(row[i].text), agency_tolerance)
            << row[i].where.position();
        ++checked;
      }
    }
  }
  EXPECT_GT(checked, 0);
  RecordProperty("figures", checked);
}

}  // namespace
}  // namespace railproof::testing
