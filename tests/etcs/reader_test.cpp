#include "etcs/curve_cases.h"

namespace railproof::testing {
namespace {

void expect_refusal(const Json& data, const std::string& message) {
  const Outcome outcome = curves(data);
  EXPECT_EQ(outcome.code, 2) << data;
  EXPECT_EQ(outcome.out, "");
  EXPECT_THAT(outcome.err, ::testing::ContainsRegex("case.json:[0-9]+:[0-9]+: error: "));
  EXPECT_THAT(outcome.err, HasSubstr(message));
}

TEST(CurvesCase, NamesTheFieldThatIsWrong) {
  const std::vector<std::pair<const char*, const char*>> faults{
      {R"({"srs_version": "4.0.0"})", "srs_version: expected 3.4.0 or 3.6.0"},
      {R"({"train": {"lambda": 251}})", "train.lambda: expected a number from 30 to 250 %"},
      {R"({"train": {"lambda": "100"}})", "train.lambda: expected a number"},
      {R"({"train": {"lambda": null}})", "train.lambda: this field is needed"},
      {R"({"train": {"L_TRAIN": 901}})", "train.L_TRAIN: the conversion model"},
      {R"({"train": {"V_MAXTRAIN": 205}})", "train.V_MAXTRAIN: the conversion model"},
      {R"({"train": {"T_brake_service": 99}})", "train.T_brake_service: a lambda train may only"},
      {R"({"train": {"service_brake_interface": 1}})", "expected true or false, found 1"},
      {R"({"train": []})", "train: expected an object"},
      {R"({"national_values": {"Kt_imt": 1}})", "did you mean 'Kt_int'?"},
      {R"({"national_values": {"M_NVEBCL": 95}})", "national_values.M_NVEBCL: the levels"},
      {R"({"national_values": {"Kv_int_passenger_b": 0.5}})", "national_values.A_NVP"},
      {R"({"national_values": {"Kr_int": [[400, 1]]}})", "Kr_int[0][0]: expected null"},
      {R"({"national_values": {"Kr_int": [[400, 1], [400, 1], [null, 1]]}})", "bounds must rise"},
      {R"({"national_values": {"Kr_int": [[null, 0]]}})",
       "Kr_int[0][1]: expected a number above 0"},
      {R"({"track": {"gradient": [[0, 0], [9, 255]]}})", "track.gradient[1][1]: expected"},
      {R"({"track": {"gradient": [[9, 0], [0, 1]]}})",
       "track.gradient[1][0]: the starts must rise"},
      {R"({"track": {"gradient": [[10, -90], [20, 0]]}})",
       "track.gradient: the emergency brake cannot hold"},
      {R"({"track": {"reduced_adhesion": [[2, 1]]}})", "track.reduced_adhesion[0]: it ends before"},
      {R"({"track": {"V_MRSP": 0}})", "track.V_MRSP: expected a number above 0"},
      {R"({"odometry": {"balise_groups": [4900]}})", "odometry.balise_groups: the position error"},
      {R"({"target": {"d_SvL": 4999}})", "target.d_SvL: it must not lie before"},
      {R"({"target": {"V_target": 40}})", "target.V_target: this kind of target is a stop"},
      {R"({"target": {"kind": "LoA", "V_target": 180}})", "target.V_target: it must be below"}};
  for (const auto& [changes, message] : faults) expect_refusal(lambda_case(changes), message);
  expect_refusal(gamma_case(R"({"track": {"brake_inhibition_start": 100}})"),
                 "track.brake_inhibition_start: it needs");
  expect_refusal(gamma_case(R"({"train": {"A_brake_service": 0.1}, "track": {"gradient": -20}})"),
                 "track.gradient: the service brake cannot hold");
}

TEST(CurvesCase, PointsAtItsFault) {
  const Scratch scratch;
  const std::vector<std::pair<std::string, const char*>> faults{
      {"", ":1:1: error: this is not JSON"},
      {"{\"a\": 1,\n \"a\": 2}", ":2:2: error: 'a' is given twice"},
      {"{\"source\": [1, {}],\n \"srs_version\":3.5}", ":2:16: error: srs_version"},
      {"{} {}", ":1:4: error: this is not JSON"},
      {"[1e999]", "error: this is not JSON"},
      {"7", ":1:1: error: expected an object, found 7"},
      {std::string(100'000, '['), "nested too deeply"}};
  for (const auto& [text, message] : faults)
    EXPECT_THAT(run({"curves", scratch.write("case.json", text)}).err, HasSubstr(message));
}

TEST(CurvesCase, WarnsOfWhatItDoesNotUse) {
  EXPECT_EQ(curves(gamma_case(R"({"title": "x", "source": {"any": [1]}})")).err, "");
  EXPECT_THAT(curves(gamma_case(R"({"train": {"lambda": 100}})")).err,
              HasSubstr("train.lambda is not used, since this is a gamma train [unused-field]"));
  EXPECT_THAT(curves(gamma_case(R"({"target": {"kind": "SR", "d_SvL": 5100}})")).err,
              HasSubstr("target.d_SvL is not used"));
}

TEST(CurvesCase, IsDrawnOnAPageThatReplacesNoOtherFile) {
  const Scratch scratch;
  const std::string example = project_file("specs/etcs/curves-example.json");
  EXPECT_EQ(run({"curves", example, "--strict", "--html", scratch.path("page.html")}).code, 0);
  for (const char* part : {"class=\"EBI\"", "class=\"ground\"", "class=\"release\"", "curves.kyx"})
    EXPECT_THAT(contents(scratch.path("page.html")), HasSubstr(part));
  EXPECT_EQ(run({"curves", example, "--html", scratch.write("notes.html", "mine")}).code, 2);
  EXPECT_EQ(contents(scratch.path("notes.html")), "mine");
}

}  // namespace
}  // namespace railproof::testing
