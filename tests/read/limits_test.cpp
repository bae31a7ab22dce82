#include <fmt/core.h>

#include <random>

#include "harness.h"
#include "read/pyv/reader.h"
#include "support/diagnostic.h"

namespace railproof::testing {
namespace {

std::string repeated(const std::string& text, int count) {
  std::string all;
  for (int i = 0; i < count; ++i) all += text;
  return all;
}

TEST(Limits, RefuseEveryKindOfEndlessNesting) {
  for (const char* opening : {"(", "not ", "forall x: int. ", "if true then ", "abs(", "p -> "}) {
    EXPECT_THROW(spec("const p: bool safety s: " + repeated(opening, 20'000) + "false"), InputError)
        << opening;
  }
  EXPECT_THROW(spec("transition t {" + repeated("if true {", 20'000)), InputError);
  EXPECT_THROW(spec("transition t {" + repeated("if true { } else ", 20'000)), InputError);
  EXPECT_THROW(pyv::read_model(make_source("f", "safety " + repeated("(", 20'000))), InputError);
}

TEST(Limits, RefuseDefinitionsThatDoubleEachOther) {
  std::string text = "const f(real, real): real define d0 = 1.0\n";
  for (int i = 1; i < 60; ++i) text += fmt::format("define d{0} = f(d{1}, d{1})\n", i, i - 1);
  EXPECT_THROW(spec(text), InputError);
}

TEST(Limits, AllowLongFlatFormulas) {
  EXPECT_EQ(spec("const x: int safety s: x" + repeated(" + x", 20'000) + " > 0").properties.size(),
            1);
}

// Anything but an `InputError` fails the test.
template <class Read>
void read_damaged_copies(const std::string& text, const Read& read) {
  std::mt19937 random(2);
  int refused = 0;
  for (int round = 0; round < 400; ++round) {
    std::string damaged = text;
    const std::string piece = text.substr(random() % text.size(), random() % 12);
    const std::size_t at = random() % text.size();
    damaged.replace(at, random() % 12, piece);
    try {
      read(damaged);
    } catch (const InputError&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 100);
}

TEST(DamagedInput, IsReadOrRefused) {
  read_damaged_copies(contents(project_file("specs/rbc/rbc.rail")), spec);
  read_damaged_copies(contents(project_file("tests/cases/pyv/token.pyv")),
                      [](const std::string& text) { pyv::read_model(make_source("f", text)); });
}

}  // namespace
}  // namespace railproof::testing
