#include <fmt/core.h>

#include "harness.h"
#include "logic/build.h"
#include "read/rail/reader.h"
#include "read/vlc/reader.h"
#include "support/diagnostic.h"
#include "support/files.h"
#include "support/text.h"
#include "system/phrasing.h"

namespace railproof::testing {
namespace {

using ::testing::Not;

std::string error_in(const std::string& text) {
  try {
    spec(text);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

std::string times(int count, const std::string& text) {
  std::string all;
  for (int i = 0; i < count; ++i) all += replaced_all(text, "#", std::to_string(i));
  return all;
}

void expect_limit(int limit, const std::function<std::string(int)>& text_for,
                  const std::string& message) {
  EXPECT_EQ(error_in(text_for(limit)), "") << text_for(2);
  EXPECT_THAT(error_in(text_for(limit + 1)), HasSubstr(message)) << text_for(2);
}

TEST(SpecLimits, OfNestingAreTheDocumentedOnes) {
  const std::vector<std::pair<std::string, std::string>> levels{
      {"(", ")"},
      {"not ", ""},
      {"f(", ")"},
      {"forall x#: bool. ", ""},
      {"if p then p else ", ""},
      {"let y# = p in ", ""},
      {"p <-> p -> p or p and p = (", ")"}};
  for (const auto& level : levels) {
    expect_limit(
        300,
        [&](int n) {
          return "const p, f(bool): bool safety s: " + times(n, level.first) + "true" +
                 times(n, level.second);
        },
        "nested more than 300 deep");
  }
  expect_limit(
      300,
      [](int n) { return "transition t " + times(n - 1, "{ if true ") + "{}" + times(n - 1, "}"); },
      "nested more than 300 deep");
  expect_limit(
      300, [](int n) { return times(n, "component C# {") + times(n, "}"); },
      "nested more than 300 deep");
}

TEST(SpecLimits, OfOtherKindsAreTheDocumentedOnes) {
  expect_limit(
      500, [](int n) { return "safety s: forall " + times(n - 1, "x#, ") + "y: bool. true"; },
      "more than 500 names");
  expect_limit(
      100, [](int n) { return fmt::format("const x: real safety s: x^{} > 0", n); },
      "from 0 to 100");
  expect_limit(
      20, [](int n) { return "transition a {} never n: a" + times(n - 1, "; a"); },
      "more than 20 events and phases");
  expect_limit(
      200, [](int n) { return "record R { " + times(n - 1, "x#, ") + "y: bool }"; },
      "more than 200 fields");
  expect_limit(
      2000,
      [](int n) {
        std::string text = "const f(int), d1: int\n";
        for (int i = 2; i <= n; ++i) text += fmt::format("define d{} = f(d{})\n", i, i - 1);
        return text;
      },
      "2000");
}

TEST(SpecLimits, OfImportsAreTheDocumentedOnes) {
  const Scratch scratch;
  const std::string leaf = scratch.write("level0.rail", "sort S");
  expect_limit(
      1000, [&](int n) { return times(n, "import \"" + leaf + "\"\n"); }, "more than 1000 imports");
  for (int i = 1; i <= 50; ++i)
    scratch.write(fmt::format("level{}.rail", i), fmt::format("import \"level{}\"", i - 1));
  expect_limit(
      50, [&](int n) { return "import \"" + scratch.path(fmt::format("level{}", n - 1)) + "\""; },
      "more than 50 inside");
}

TEST(VitalLimits, AreTheDocumentedOnes) {
  const auto read = [](const std::string& text) {
    return vlc::read_program(make_source("f", text));
  };
  EXPECT_NO_THROW(read("a = " + times(300, "(") + "b" + times(300, ")")));
  EXPECT_THROW(read("a = " + times(301, "(") + "b" + times(301, ")")), InputError);
  EXPECT_NO_THROW(read("a = after 1000: b"));
  EXPECT_THROW(read("a = after 1001: b"), InputError);
}

TEST(EmptyInput, IsAnError) {
  for (const char* text : {"", " \n", "// nothing\n"}) {
    EXPECT_THAT(error_in(text), HasSubstr("there are no declarations"));
    EXPECT_THROW(vlc::read_program(make_source("f", text)), InputError);
    EXPECT_THROW(vlc::read_requirements(make_source("f", text)), InputError);
  }
}

TEST(SpecErrors, AreReportedTogetherIfIndependent) {
  const std::string errors = error_in(
      "sort Train\nvar x: Trian\nvar speed: real\nsafety a: x > 0\nsafety b: sped > 0\n"
      "component C { transition t { speed := true } }\n");
  EXPECT_THAT(errors, HasSubstr(":2:8: error: unknown type 'Trian'; did you mean 'Train'?"));
  EXPECT_THAT(errors, HasSubstr(":5:11: error: unknown name 'sped'; did you mean 'speed'?"));
  EXPECT_THAT(errors, HasSubstr(":6:39: error: expected real, found bool"));
  EXPECT_THAT(errors, Not(HasSubstr("unknown name 'x'")));

  const std::string syntax = error_in("var x real\ntransition t {\n  x = 1\n}\nsafety s: x == 1\n");
  for (const char* place : {":1:7: error", ":3:5: error", ":5:13: error"})
    EXPECT_THAT(syntax, HasSubstr(place));
}

TEST(SpecErrors, SayWhatToWrite) {
  const std::vector<std::pair<std::string, std::string>> guesses{
      {"safety x >= 0", "needs a label"},
      {"const n = 3", "give the type too"},
      {"safety s: x < 160 kmh", "that is no unit"},
      {"safety s: x < 1e3", "'2 * 10^3'"},
      {"safety s: x < 160 km / h", "write a unit without blanks"},
      {"safety s: late var late: bool", "must stand above its uses"},
      {"safety s: forall i in 0..3. i < 4", "write 'forall i: 0..3. F'"},
      {"safety s: forall t in T. p(t)", "write 'x: T'"},
      {"safety s: forall t: T. t in p", "write 'p(x)'"},
      {"safety s: x = min t: T. 1", "for the least over a sort"},
      {"transition t { x := * }", "write 'changes x'"},
      {"transition t { x += 1 }", "write 'x := x + e'"},
      {"transition t { var y = 1 }", "write 'let y"},
      {"transition t { assert x > 0 }", "a claim stands outside"},
      {"transition t { match x { } }", "write 'if m is Go"},
      {"transition t { if x > 0 then x := 1 }", "stand in braces"}};
  for (const auto& [guess, advice] : guesses)
    EXPECT_THAT(error_in("sort T var x: real var p(T): bool\n" + guess), HasSubstr(advice));
  EXPECT_EQ(error_in("enum E { A, B, } record R { a: int b: E; c, d: real, }"), "");
}

TEST(SpecWords, ThatAreNotReservedMayBeNames) {
  const Scratch scratch;
  const auto formulas = [&](const std::string& word) {
    const std::string abstract = scratch.write(
        "a.rail", replaced_all("var z, @: int transition go { z := 2 @ := 3 }", "@", word));
    const System system = spec(replaced_all(
        "sort T var y, @: int const p(T): bool init i: y = 2 and forall t: T.p(t) or @ > 1\n"
        "transition go { y := 2 @ := 3 require y > @ if @ < 2 { y := @ @ := y } }\n"
        "safety s: y < 2 -> 3 * @ = y refines \"" +
            abstract + "\" { z = 2 @ = y }",
        "@", word));
    const System functions = spec(replaced_all(
        "sort S var y, @(S): int transition go(u: S) { y := 2 @(u) := y y := y @(u) := 1 }", "@",
        word));
    const System types = spec(
        replaced_all("sort @ var y: @ component C { } safety s: forall x: @.x = y", "@", word));
    std::vector<Term> all{system.initial.at(0).formula, system.properties.back().formula,
                          system.claims.at(0).cases.at(0).formula, types.properties.at(0).formula};
    for (const System* each : {&system, &functions})
      append(all, mapped(each->transitions.at(0).updates, &Definition::body));
    return join(mapped(all, [](Term term) { return to_string(term); }), "\n");
  };
  const std::string expected = formulas("NAME");
  for (const std::string& word :
       split("in is let send receive on to from channel record scenario reachable given expect "
             "without loss "
             "count sum set seq list flow while floor m s h ms min km N _",
             " "))
    EXPECT_EQ(formulas(word), replaced_all(expected, "NAME", word)) << word;
}

TEST(SpecLabels, StayApartFromThoseOfAnAbstraction) {
  const Scratch scratch;
  const std::string abstract =
      scratch.write("a.rail",
                    "var n: int input i: int assume mapping: i > 0 safety start: n > 0 safety "
                    "refines_a: n > 1 safety fits: n > 2");
  const System system = spec(
      "var k: int input i: int init start: k = 5 transition t { assume fits: k > 0 }\n"
      "refines \"" +
      abstract + "\" { n = if 1 / k > 0 then k else 0 }");
  const auto labels = concatenated(
      mapped(system.properties, &Clause::label), mapped(system.initial, &Clause::label),
      mapped(system.claims, &StepClaim::label), system.assumed_of_events);
  EXPECT_EQ(labels.size(), 8);
  EXPECT_EQ(std::set(labels.begin(), labels.end()).size(), labels.size()) << join(labels, " ");
}

TEST(Phrases, OfProcessesAndFieldsReadBack) {
  const std::string text =
      "enum M { A(n: int), B } var m: M, e: real? channel c: M\n"
      "component G { process Up = a -> b -> Down process Down = a -> Up run Up transition a {} "
      "transition b {} }\n"
      "component H { process Up = a -> Up run Up transition a {} }\n";
  const System system = spec(text);
  for (const Symbol symbol : system.variables) {
    const Term place = call(symbol, parameters_of(symbol));
    const Term value = symbol.result().sort.is_enum()
                           ? element_of(place.sort(), place.sort().values().size() / 2)
                       : place.sort().is_bool() ? truth(false)
                                                : numeral(1, place.sort());
    const std::string printed =
        phrase(system, for_all(place.operands(), equal(place, value)), Dialect::Rail);
    EXPECT_EQ(phrase(system, formula(text, printed), Dialect::Rail), printed);
  }
  for (const char* words : {"A(1) in c and A(_) in c and not B in c", "e = null or m.A.n > 0",
                            "forall m1: c.Slot. c.holds(m1) -> m1.n > 0"})
    EXPECT_EQ(system.print(formula(text, words)), words);
  const Term control = call(system.controls.at(0));
  const Term first = element_of(control.sort(), 0);
  const Term next = if_then_else(equal(control, element_of(control.sort(), 2)), first, control);
  EXPECT_EQ(phrase(system, equal(next, first), Dialect::Rail), "at Down or at G.Up");
}

TEST(Scenarios, OfAComponentAreOfSomeInstance) {
  const System system = spec(
      "sort T transition outer(n: int) {}\n"
      "component C(t: T) { var x: int scenario own(k: 0..3) { given x = 0 inner(_, k) outer(k) "
      "expect x > 0 }\n"
      "  transition inner(a, b: int) { x := b } }\n"
      "scenario whole { inner(_, 1) }");
  const Scenario& own = system.scenarios.at(0);
  ASSERT_EQ(own.lines.size(), 5);
  const Term instance = call(own.parameters.at(0));
  const Term k = call(own.parameters.at(1));
  EXPECT_THAT(own.lines[2].arguments, ::testing::ElementsAre(instance, std::nullopt, k));
  EXPECT_THAT(own.lines[3].arguments, ::testing::ElementsAre(k));
  EXPECT_EQ(to_string(own.lines[4].clause.formula), "x(t) > 0");
  EXPECT_EQ(system.scenarios.at(1).lines.at(0).arguments.size(), 2);
  EXPECT_THAT(error_in("transition go {} scenario s { goo }"), HasSubstr("did you mean 'go'?"));
  EXPECT_THAT(error_in("transition go {} scenario s { go given true }"),
              HasSubstr("write 'expect'"));
  EXPECT_THAT(error_in("safety s: true reachable s: true"), HasSubstr("already used"));
}

TEST(Recipes, AreProvedAndNeedTheirGuards) {
  const Scratch scratch;
  const auto verdict = [&](const std::string& text) {
    const Json result =
        run({"check", scratch.write("a.rail", text), "--json", "--jobs", "1"}).json();
    return result["warnings"].empty() ? result["verdict"] : result["warnings"];
  };
  const std::vector<std::pair<std::string, std::string>> faults{
      {"require e >= granted(t)", ""},
      {"x < rear(u)", "x < front(u)"},
      {"here != destination", "next(here) != null"},
      {"expire { moving := false }", "expire { }"}};
  const std::string page = contents(project_file("docs/recipes.md"));
  std::size_t end = 0;
  for (const auto& [guard, fault] : faults) {
    const std::size_t begin = page.find("```", end) + 3;
    end = page.find("```", begin) + 3;
    const std::string recipe = page.substr(begin, end - 3 - begin);
    EXPECT_EQ(verdict(recipe), "proved") << recipe;
    EXPECT_EQ(verdict(replaced(recipe, guard, fault)), "violated") << recipe;
  }
  EXPECT_EQ(page.find("```", end), std::string::npos);
}

TEST(SequenceDiagram, ShowsWhoSendsAndReceivesWhat) {
  const Scratch scratch;
  const std::string input =
      scratch.write("a.rail",
                    "sort T enum M { Go(n: int), Stop } channel c: M component Centre { transition "
                    "order { send Go(7) send Stop } }\n"
                    "component Trains(t: T) { var n: int = 0 transition obey { receive Go(k) n := "
                    "k } safety s: n = 0 }");
  const Json result = run({"check", input, "--json", "--html", scratch.path("a.html")}).json();
  const Json& last = result["properties"][0]["run"].back();
  EXPECT_EQ(last["messages"],
            Json::parse(R"j([{"channel": "c", "message": "Go(7)", "action": "received"}])j"));
  const std::string page = contents(scratch.path("a.html"));
  for (const char* text :
       {">Centre</text>", ">Trains(T1)</text>", ">Go(7)</text>", ">Stop</text>", "curve dashed"})
    EXPECT_THAT(page, HasSubstr(text));
}

TEST(ShippedSpecs, AreReadWithoutWarnings) {
  for (const char* folder : {"specs", "theories"}) {
    for (const auto& entry : fs::recursive_directory_iterator(project_file(folder))) {
      if (entry.path().extension() != ".rail") continue;
      for (const Warning& warning :
           spec::read_spec(read_source(entry.path()),
                           {project_file("theories"), project_file("specs")})
               .warnings)
        ADD_FAILURE() << warning.text();
    }
  }
}

}  // namespace
}  // namespace railproof::testing
