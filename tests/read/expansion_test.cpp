// Each short form of the language must mean what one would write without it. Random specs are put
// together twice, from pieces in both spellings, and must get the same answer.

#include <fmt/core.h>

#include <random>

#include "harness.h"
#include "support/text.h"

namespace railproof::testing {
namespace {

/// "$" stands for a small number, the same in both.
struct Twice {
  std::string short_form;
  std::string by_hand;
};

struct Form {
  std::string name;
  Twice declarations;
  /// Whole transitions, but for their names.
  std::vector<Twice> steps;
  std::vector<Twice> atoms;
};

Twice both(const std::string& text) { return {text, text}; }

const std::string slots =
    "sort Slot var held(Slot), isA(Slot): bool var n(Slot), y: int init i: y = 0 and forall m: "
    "Slot. not held(m)\n";
const Twice send_a{
    "{ send A(y + $) }",
    "(m: Slot) { require not held(m) held(m) := true isA(m) := true n(m) := y + $ }"};
const Twice send_b{
    "{ if y = $ { send B } }",
    "(m: Slot) { if y = $ { held(m) := true isA(m) := false } require y = $ -> not held(m) }"};
const std::vector<Twice> message_atoms{
    both("y < $"),
    both("y != $"),
    {"B in c", "(exists m: Slot. held(m) and not isA(m))"},
    {"(forall A(k) in c. k <= y + $)", "(forall m: Slot. held(m) and isA(m) -> n(m) <= y + $)"}};

const std::vector<Form> forms{
    {"values_and_arithmetic",
     {"const k: int = $ var x: int = k", "const k: int axiom a: k = $ var x: int init i: x = k"},
     {{"{ x := (x + $) % 3 }", "(q: int) { require 0 <= x + $ - 3 * q < 3 x := x + $ - 3 * q }"},
      {"{ let y = x - $; if y in {0, 2} { require y > k; x := y } }",
       "{ require x - $ = 0 or x - $ = 2 -> x - $ > k if x - $ = 0 or x - $ = 2 { x := x - $ } }"}},
     {{"x in 1..$ + 1", "1 <= x <= $ + 1"},
      {"x not in {k, $}", "(x != k and x != $)"},
      {"x * 500 ms < $", "x / 2 < $"}}},
    {"ranges",
     {"var x: 0..3 = $", "var x: int init i: x = $ safety range: 0 <= x <= 3"},
     {{"(d: 1..2) { require x < $ x := x + d }",
       "(d: int) { require 1 <= d <= 2 and x < $ x := x + d }"},
      {"{ changes x }", "{ changes x ensure 0 <= x' <= 3 }"},
      both("{ require x > 0 x := x - $ }")},
     {both("x >= $"),
      {"(exists j: 0..$. x = 2 * j)", "(exists j: int. 0 <= j <= $ and x = 2 * j)"}}},
    {"optional_numbers",
     {"var e: int? = null", "var has: bool var e: int init i: not has"},
     {{"{ e := $ }", "{ has := true e := $ }"},
      {"{ e := null }", "{ has := false }"},
      {"{ e := if e != null and e < $ then e + 1 else null }",
       "{ has := has and e < $ e := e + 1 }"},
      {"(v: int?) { require v != $ e := v }",
       "(k: bool, v: int) { require not (k and v = $) has := k e := v }"}},
     {{"e = null", "not has"},
      {"e != $", "not (has and e = $)"},
      {"(e != null and e > $)", "(has and e > $)"}}},
    {"one_place",
     both("sort T const a, b: T var f(T): int init i: forall t: T. f(t) = 0"),
     {{"(t: T) { changes f(t) ensure f'(t) >= f(t) + $ }",
       "(t: T) { changes f ensure f'(t) >= f(t) + $ ensure forall u: T. u != t -> f'(u) = f(u) }"},
      {"{ changes f(a), f(b) ensure f'(a) = $ }",
       "{ changes f ensure f'(a) = $ and forall u: T. u = a or u = b or f'(u) = f(u) }"}},
     {both("f(a) <= $"), both("f(b) >= 0"), both("(forall t: T. t = a or t = b or f(t) = 0)")}},
    {"scoped_names",
     {"enum E { P, Q } enum F { P, R } component A { var x: E = P transition t { x := Q } } "
      "component B { var x: F = P transition u { require A.x = Q x := R } }",
      "enum E { P, Q } enum F { P2, R } var x: E var x2: F init i: x = P and x2 = P2 transition t "
      "{ x := Q } transition u { require x = Q x2 := R }"},
     {both("{ }")},
     {{"A.x = E.P", "x = P"},
      {"B.x = P", "x2 = P2"},
      {"B.x = F.R", "x2 = R"},
      {"A.x = Q", "x = Q"}}},
    {"fields",
     {"sort T const a: T record R { who: T, n: int } enum M { Some(r: R), Other(k: int), None } "
      "var m: M = None",
      "sort T const a: T enum K { Some, Other, None } var m: K var who: T var n, k: int init i: m "
      "= None"},
     {{"(t: T) { m := Some(R(t, $)) }", "(t: T) { m := Some who := t n := $ }"},
      {"{ require m is Some m.r.n := m.r.n + $ }", "{ require m = Some n := n + $ }"},
      {"{ m := if m is Some(R(a, _)) then Other(m.r.n) else None }",
       "{ m := if m = Some and who = a then Other else None k := n }"}},
     {both("m != None"),
      {"m != Other($)", "not (m = Other and k = $)"},
      {"not m is Some(R(_, $))", "not (m = Some and n = $)"}}},
    {"channels",
     {"enum M { A(n: int), B } channel c: M var y: int = 0",
      slots + "transition lose(m: Slot) { held(m) := false }"},
     {send_a,
      send_b,
      {"{ receive A(k) y := y + k }", "(m: Slot) { require held(m) and isA(m) y := y + n(m) }"}},
     message_atoms},
    {"reliable_channels",
     {"enum M { A(n: int), B } channel c: M without loss, repetition var y: int = 0", slots},
     {send_a,
      send_b,
      {"{ receive A(k) y := y + k }",
       "(m: Slot) { require held(m) and isA(m) y := y + n(m) held(m) := false }"}},
     message_atoms},
    {"ordered_channels",
     {"channel c: int without loss, repetition, reordering var y: int = 0",
      "var q(int), head, tail, y: int init i: head = 0 and tail = 0 and y = 0 invariant bounds: 0 "
      "<= head <= tail"},
     {{"{ send $ }", "{ q(tail) := $ tail := tail + 1 }"},
      {"{ send y + 1 }", "{ q(tail) := y + 1 tail := tail + 1 }"},
      {"{ receive k y := 2 * y + k }",
       "{ require head < tail y := 2 * y + q(head) head := head + 1 }"}},
     {both("y < $"),
      both("y != $"),
      {"c.sent <= $", "tail <= $"},
      {"c.oldest <= c.sent", "head <= tail"}}},
};

Twice random_spec(const Form& form, std::mt19937& random) {
  Twice text;
  const auto add = [&](const std::string& before, const Twice& piece) {
    const std::string number = std::to_string(random() % 4);
    text.short_form += before + replaced_all(piece.short_form, "$", number);
    text.by_hand += before + replaced_all(piece.by_hand, "$", number);
  };
  add("", form.declarations);
  for (std::size_t i = 0; i < form.steps.size(); ++i) {
    if (random() % 4 != 0) add(fmt::format("\ntransition step{}", i), form.steps[i]);
  }
  add("\nsafety goal: ", form.atoms[random() % form.atoms.size()]);
  if (random() % 2 == 0) add(" or ", form.atoms[random() % form.atoms.size()]);
  return text;
}

// Whether the goal is proved, broken by a run of up to three steps, or neither.
std::string answer(const std::string& text) {
  const Scratch scratch;
  const Outcome outcome =
      run({"check", scratch.write("a.rail", text), "--json", "--jobs", "1", "--depth", "3"});
  if (outcome.code == 2) return outcome.err;
  const Json result = outcome.json();
  for (const Json& property : result["properties"]) {
    if (property["name"] != "goal") continue;
    if (property["verdict"] == "violated" && property["run"].size() <= 4) return "violated";
    return property["verdict"] == "proved" ? "proved" : "open";
  }
  return outcome.out;
}

TEST(ShortForms, AgreeWithTheirExpansions) {
  std::mt19937 random(19);
  std::map<std::string, int> answers;
  for (const Form& form : forms) {
    for (int round = 0; round < (is_thorough() ? 40 : 2); ++round) {
      const Twice text = random_spec(form, random);
      const std::string expected = answer(text.by_hand);
      EXPECT_EQ(answer(text.short_form), expected) << form.name << "\n"
                                                   << text.short_form << "\n\n"
                                                   << text.by_hand;
      ++answers[expected];
    }
  }
  EXPECT_GT(answers["proved"], 3);
  EXPECT_GT(answers["violated"], 3);
  EXPECT_EQ(answers["proved"] + answers["violated"] + answers["open"],
            forms.size() * (is_thorough() ? 40 : 2));
}

}  // namespace
}  // namespace railproof::testing
