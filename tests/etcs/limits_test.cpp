// The parts that no figure of the agency confirms, against values worked out from the formulas.
// 90 km/h is 25 m/s, from which the plain gamma train needs 312.5 m.

#include "etcs/curve_cases.h"
#include "etcs/premises.h"

namespace railproof::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

Json result_of(const Json& data) {
  const Outcome outcome = curves(data);
  EXPECT_EQ(outcome.code, 0) << outcome.err;
  return outcome.json();
}

// It must be the exact value, rounded up to a centimetre.
void expect_at_90(const Json& data, const char* limit, double exact) {
  const double found = row_at(result_of(data), 90)[limit];
  EXPECT_GE(found, exact - 1e-9) << limit << " of " << data;
  EXPECT_LT(found, exact + 0.01) << limit << " of " << data;
}

TEST(BrakingCurves, PrintARowForEachFiveKilometresAnHour) {
  EXPECT_EQ(curves(gamma_case(R"({"track": {"V_MRSP": 12}})"), {"--csv"}).out,
            "speed_kmh,EBD,SBD,EBI,SBI1,SBI2,W,P,I\n"
            "5,0.97,0.97,3.75,0.97,3.75,6.53,9.30,16.25\n"
            "10,3.86,3.86,9.42,3.86,9.42,14.97,20.53,34.42\n"
            "12,5.56,5.56,12.23,5.56,12.23,18.89,25.56,42.23\n");
}

TEST(BrakingCurves, IndicateEarlierInTheLaterVersion) {
  expect_at_90(gamma_case(), "I", 312.5 + 25 * (2 + 4 + 5));
  const Json later = gamma_case(R"({"srs_version": "3.6.0"})");
  expect_at_90(later, "I", 312.5 + 25 * (2 + 4 + 9));
  EXPECT_TRUE(result_of(later)["targets"][0]["preindication_m"].is_null());
  EXPECT_THAT(result_of(later)["text_alone"].dump(), HasSubstr("version 3.6.0"));
}

TEST(BrakingCurves, TakeTheDefaultNationalValues) {
  const double speed = 25 + (2 + 10 * 60 / 470.0) / 3.6;
  expect_at_90(lambda_case(R"({"national_values": null})"), "EBI",
               speed * speed / (2 * 0.7 * 0.9 * 0.826) + speed * 1.1 * (2.3 + 0.17 * 36));
}

TEST(BrakingCurves, CorrectTheBrakes) {
  expect_at_90(gamma_case(R"({"train": {"Kdry_rst": {"99": 0.8, "50": 1}, "Kwet_rst": 0.6},
                              "national_values": {"M_NVEBCL": 99, "M_NVAVADH": 0.5}})"),
               "EBD", 312.5 / (0.8 * 0.8));
  expect_at_90(lambda_case(R"({"national_values": {"Kv_int_passenger_b": 0.5, "A_NVP12": 0.626,
                               "A_NVP23": 1.126, "Kr_int": [[600, 0.9], [null, 0.5]]}})"),
               "EBD", 312.5 / (0.826 * 0.8 * 0.9));
  expect_at_90(lambda_case(R"({"train": {"brake_position": "freight_P", "L_TRAIN": 1000}})"), "EBI",
               312.5 / 0.826 + 25 * 18.6);
  expect_at_90(lambda_case(R"({"train": {"L_TRAIN": 100}})"), "EBI", 312.5 / 0.826 + 25 * 5.02);
}

TEST(BrakingCurves, FollowTheTrackUnderTheWholeTrain) {
  const double downhill = 1 - 9.81 * 20 / 1020;
  expect_at_90(gamma_case(R"({"track": {"gradient": [[0, -20], [4700, 0]]}})"), "EBD",
               100 + 212.5 / downhill);
  expect_at_90(gamma_case(R"({"track": {"reduced_adhesion": [[0, 4700]]}})"), "EBD",
               100 + 212.5 / 0.7);
  expect_at_90(gamma_case(R"({"track": {"slippery_rail": true}})"), "EBD", 312.5 / 0.7);
  expect_at_90(gamma_case(R"({"track": {"brake_inhibition_start": 4900}, "train":
      {"without_special_brake":
         {"A_brake_emergency": 0.5, "Kdry_rst": 1, "Kwet_rst": 1, "A_brake_service": 0.5}}})"),
               "EBD", 100 + 262.5);
}

TEST(BrakingCurves, AllowForAccelerationAndErrors) {
  expect_at_90(gamma_case(R"({"train": {"T_traction_cut_off": 1}, "odometry": {"A_est": 1}})"),
               "EBI", 26.4 * 26.4 / 2 + 25.5 + 26.2);
  const Json unsure = gamma_case(R"({"odometry": {"position_error": 30}})");
  expect_at_90(unsure, "EBI", 392.5);
  expect_at_90(unsure, "SBI1", 312.5);
  // The max safe front comes to 4637.5 m before the train comes to the group at 4630 m.
  expect_at_90(gamma_case(R"({"odometry": {"balise_groups": [0, 4000, 4630]}})"), "EBI",
               1000 - (637.5 - 17) / 1.05);
}

TEST(BrakingCurves, LetTheEarlierOfEoAAndSvLGovern) {
  const Json overlap = gamma_case(R"({"target": {"d_SvL": 5200}})");
  expect_at_90(overlap, "EBI", 162.5);
  expect_at_90(overlap, "P", 412.5);
  expect_at_90(gamma_case(R"({"train": {"A_brake_normal_service": 0.5},
                              "national_values": {"Q_NVGUIPERM": true}})"),
               "P", 625);
}

TEST(BrakingCurves, MeetTheOtherKindsOfTarget) {
  const double allowed = 57.5 / 3.6;
  const Json slower = lambda_case(R"({"target": {"kind": "LoA", "V_target": 50}})");
  expect_at_90(slower, "EBI", (625 - allowed * allowed) / (2 * 0.826) + 25 * 1.2 * 8.42);
  const Json result = result_of(slower);
  EXPECT_EQ(result["targets"][0]["theorem"], "T2");
  EXPECT_TRUE(row_at(result, 50)["EBI"].is_null() && row_at(result, 90)["SBD"].is_null());
  EXPECT_LT(row_at(result, 55)["EBD"], 0);
  expect_at_90(gamma_case(R"({"target": {"kind": "SR"}})"), "EBI", 362.5);
  expect_at_90(gamma_case(R"({"track": {"V_MRSP": [[0, 160], [3000, 50]]}})"), "EBI",
               2000 + (625 - allowed * allowed) / 2 + 50);
}

TEST(BrakingCurves, HaveCeilingsAndAReleaseSpeed) {
  Json data = gamma_case(R"({"track": {"V_MRSP": 160}, "target": {"d_SvL": 5150},
                             "odometry": {"balise_to_EoA": 160}})");
  const Json result = result_of(data);
  EXPECT_EQ(result["ceilings_kmh"][0],
            Json({{"P", 160}, {"W", 165}, {"SBI", 167.75}, {"EBI", 171.25}}));
  // A trip 50 m beyond the EoA leaves 100 m = 2 v + v^2 / 2.
  EXPECT_EQ(result["release"]["calculated_kmh"], 44.2);
  EXPECT_THAT(gap_codes(result), IsEmpty());
  data["target"]["V_release"] = 45;
  EXPECT_THAT(gap_codes(result_of(data)), ElementsAre("release-speed"));
  data["track"]["V_MRSP"] = Json::parse("[[0, 160], [4000, 30]]");
  EXPECT_EQ(result_of(data)["release"]["in_force_kmh"], 30);
}

TEST(BrakingCurves, SayWhatLiesOutsideTheProof) {
  Json data = gamma_case(R"({"train": {"T_traction_cut_off": 2}, "odometry": {"A_est": 1}})");
  EXPECT_EQ(curves(data, {"--strict"}).code, 0);
  data["train"]["traction_cut_off_interface"] = true;
  EXPECT_THAT(gap_codes(result_of(data)), ElementsAre("cut-off-credit"));
  EXPECT_EQ(result_of(data)["targets"][0]["rows_covered"], 0);
  EXPECT_THAT(curves(data, {"--csv"}).err, HasSubstr("outside what is proved"));
  EXPECT_EQ(curves(data, {"--strict"}).code, 1);
  EXPECT_THAT(gap_codes(result_of(gamma_case(R"({"track": {"gradient": -10}})"))),
              ElementsAre("coasting"));
  EXPECT_THAT(gap_codes(result_of(
                  gamma_case(R"({"track": {"gradient": -45}, "odometry": {"A_est": 0.5}})"))),
              ElementsAre("steep-descent"));
}

TEST(BrakingCurves, TakeTheirFormulasFromTheArchiveAndCheckThem) {
  const etcs::Case data = case_from(gamma_case());
  const auto first_warning = [&](const etcs::Definitions& definitions) {
    return *etcs::calculate(data, definitions).targets[0].rows[0][etcs::Limit::W];
  };
  EXPECT_LT(first_warning(curve_definitions("warningTime() = 2", "warningTime() = 3")),
            first_warning(curve_definitions()));
  for (const auto& [old, faulty] :
       {std::pair{"(w - u)/(2*A)", "(w - u)/(2.000001*A)"}, {"e - Dbec(", "e + 0.011 - Dbec("}}) {
    const etcs::Calculation found = etcs::calculate(data, curve_definitions(old, faulty));
    EXPECT_EQ(found.targets[0].rows_covered, 0) << faulty;
    EXPECT_EQ(found.gaps.at(0).code, "premise-fails");
  }
}

TEST(BrakingCurves, AreNotAcceptedForAWorseTrack) {
  const etcs::Definitions definitions = curve_definitions();
  const etcs::Case level = case_from(gamma_case());
  const etcs::Model easy(level, definitions);
  const auto knots = etcs::supervisions_of(easy)[0].ebd().knots();
  for (const auto& [track, arcs] :
       std::map<std::string, std::size_t>{{R"({"gradient": [[4000, -1], [4001, 0]]})", 0},
                                          {R"({"reduced_adhesion": [[3500, 3551]]})", 0},
                                          {R"({"reduced_adhesion": [[3500, 3550]]})", 1}}) {
    const etcs::Case worse = case_from(gamma_case(R"({"track": )" + track + "}"));
    const etcs::Model model(worse, definitions);
    EXPECT_EQ(etcs::Premises(etcs::supervisions_of(model)[0], knots).arcs(), arcs) << track;
  }
}

}  // namespace
}  // namespace railproof::testing
