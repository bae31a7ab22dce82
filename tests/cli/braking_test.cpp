#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "harness.h"

namespace railproof::testing {
namespace {

Outcome braking(const std::map<std::string, std::string>& changes) {
  std::map<std::string, std::string> figures = changes;
  figures.insert({{"speed", "20 m/s"},
                  {"length", "304.8 m"},
                  {"acceleration", "0 m/s^2"},
                  {"cycle", "0.5 s"}});
  if (!figures.contains("force")) figures.emplace("deceleration", "0.5 m/s^2");
  std::vector<std::string> arguments{"braking", "--json"};
  for (const auto& [name, value] : figures)
    arguments.push_back(fmt::format("--{}={}", name, value));
  return run(arguments);
}

TEST(BrakingCommand, MeetsThePublishedDistances) {
  const std::map<int, int> feet_of_cars{{10, 753}, {40, 2345}, {100, 5531}};
  std::string text = contents(project_file("tests/data/stopping-distances.csv"));
  std::ranges::replace(text, ',', ' ');
  std::istringstream rows(text.substr(text.find('\n')));
  std::string force;
  std::string load;
  int speed = 0;
  int cars = 0;
  int model = 0;
  int checked = 0;
  for (double feet = 0; rows >> force >> speed >> load >> cars >> model >> feet; ++checked) {
    const int known_force = load == "loaded" ? 35750 : 10575;
    // The table reads the ratio of its two figures in pounds as m/s^2.
    const Outcome outcome =
        braking({{"force", fmt::format("{} N", force == "unknown" ? 23338 : known_force)},
                 {"mass", load == "loaded" ? "263 t" : "64 t"},
                 {"speed", fmt::format("{} mph", speed)},
                 {"length", fmt::format("{} ft", feet_of_cars.at(cars))},
                 {"acceleration", "5 mph/min"},
                 {"current-acceleration", "1.75 mph/min"},
                 {"cycle", "100 ms"}});
    ASSERT_EQ(outcome.code, 0) << outcome.err;
    EXPECT_NEAR(outcome.json()[model == 4 ? "delayed_m" : "ramp_m"].get<double>() / 0.3048, feet,
                1);
  }
  EXPECT_EQ(checked, 48);
}

TEST(BrakingCommand, GivesTheSameDistanceInOtherUnits) {
  const Json metric = braking({}).json();
  // Braking, one cycle, and the 28.098 s that the brake of 1000 ft takes.
  EXPECT_NEAR(metric["delayed_m"].get<double>(), 400 + 10 + 561.96, 1e-9);
  EXPECT_EQ(braking({{"speed", "72km/h"}, {"length", "1000ft"}, {"cycle", "500ms"}}).json(),
            metric);
  EXPECT_EQ(braking({{"force", "50 kN"}, {"mass", "100 t"}}).json(), metric);
  EXPECT_EQ(braking({{"force", "1000 lbf"}, {"mass", "10 klb"}}).json(),
            braking({{"deceleration", "0.980665 m/s^2"}}).json());
}

TEST(BrakingCommand, AppliesTheObjectiveOfTheSpeed) {
  const Json slow = braking({{"speed", "10 mph"}}).json();
  const Json fast = braking({{"speed", "60 mph"}}).json();
  EXPECT_EQ(slow["objective_m"], 152.4);
  EXPECT_EQ(slow["meets_objective"], true);
  EXPECT_EQ(fast["objective_m"], 304.8);
  EXPECT_EQ(fast["meets_objective"], false);
}

TEST(BrakingCommand, RefusesWhatIsNotASpeed) {
  for (const char* speed : {"20", "20 m", "20 furlongs", "-20 m/s", "fast", ""}) {
    const Outcome outcome = braking({{"speed", speed}});
    EXPECT_EQ(outcome.code, 2) << speed;
    EXPECT_THAT(outcome.err, HasSubstr("--speed"));
  }
}

TEST(BrakingCommand, ReadsATableAndLocatesItsFaults) {
  const Scratch scratch;
  const std::string table = "name,speed [km/h],cycle\r\n\"goods, up\",72,500 ms\r\n";
  const auto with_table = [&](const std::string& text) {
    return braking({{"trains", scratch.write("trains.csv", text)}, {"speed", "1 m/s"}});
  };
  const Json train = with_table(table).json();
  EXPECT_EQ(train["name"], "goods, up");
  EXPECT_EQ(train["ramp_m"], braking({}).json()["ramp_m"]);
  EXPECT_THAT(with_table(replaced(table, "500 ms", "500")).err,
              HasSubstr("trains.csv:2:16: error"));
  EXPECT_THAT(with_table(replaced(table, "cycle", "cycel")).err, HasSubstr("unknown column"));
}

TEST(BrakingCommand, FollowsTheDefinitionsOfTheArchive) {
  const Scratch scratch;
  const std::string archive = replaced(contents(project_file("specs/braking/air-brakes.kyx")),
                                       "gap >= margin(v, 0)", "gap >= margin(v, 0) + 7");
  EXPECT_NEAR(
      braking({{"model", scratch.write("a.kyx", archive)}}).json()["delayed_m"].get<double>(),
      braking({}).json()["delayed_m"].get<double>() + 7, 1e-9);
}

}  // namespace
}  // namespace railproof::testing
