#include "hybrid/random_archive.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/collections.h"
#include "support/text.h"

namespace railproof::testing::archives {
namespace {

using enum Node::Kind;

int next_variable(int variable) { return (variable + 1) % static_cast<int>(variable_count); }

class ClaimMaker {
 public:
  explicit ClaimMaker(std::mt19937& random) : random_(random) {}

  // Few claims would be true if the premise and the conclusion had nothing in common.
  Node claim() {
    const Node kept = condition();
    const Node post = below(3) == 0 ? Node{Or, 0, {kept, condition()}} : kept;
    Node conclusion{Box, 0, {program(2), post}};
    if (below(3) == 0) conclusion = {Box, 0, {program(0), conclusion}};
    if (below(8) == 0) conclusion = {ForAll, variable(), {conclusion}};
    return {Implies, 0, {{And, 0, {kept, condition()}}, conclusion}};
  }

 private:
  int below(int count) { return static_cast<int>(random_() % static_cast<unsigned>(count)); }
  int variable() { return below(variable_count); }
  Node number() { return {Number, below(5) - 2}; }

  Node term() {
    switch (below(10)) {
      case 0: return number();
      case 1:
      case 2: return {Sum, 0, {{Variable, variable()}, number()}};
      case 3: return {Sum, 0, {{Variable, variable()}, {Variable, variable()}}};
      case 4: return {Product, 0, {number(), {Variable, variable()}}};
      case 5: return {Minimum, 0, {{Variable, variable()}, number()}};
      case 6: return {below(2) == 0 ? Half : RootOfSize, 0, {{Variable, variable()}}};
      default: return {Variable, variable()};
    }
  }

  Node condition() {
    Node comparison{below(3) == 0 ? Below : AtMost,
                    0,
                    {{Variable, variable()}, below(2) == 0 ? number() : term()}};
    if (below(2) == 0) std::ranges::reverse(comparison.parts);
    return below(6) == 0 ? Node{Not, 0, {comparison}} : comparison;
  }

  Node program(int depth) {
    switch (below(depth == 0 ? 7 : 14)) {
      case 0: return {Havoc, variable()};
      case 1: return {Test, 0, {condition()}};
      case 2: return {Accelerate, variable(), {number(), number()}};
      case 3: return {Decay, variable()};
      case 7:
      case 8: return {Sequence, 0, {program(depth - 1), program(depth - 1)}};
      case 9:
      case 10: return {Choice, 0, {program(depth - 1), program(depth - 1)}};
      case 11: return {If, 0, {condition(), program(depth - 1), program(depth - 1)}};
      case 12:
      case 13: return {Loop, 0, {program(depth - 1)}};
      default: return {Assign, variable(), {term()}};
    }
  }

  std::mt19937& random_;
};

class EntryPrinter {
 public:
  explicit EntryPrinter(const Style& style) : style_(style) {}

  std::string entry(const std::string& title, const Node& claim) {
    const std::string problem = print(claim);
    std::vector<std::string> names(style_.names.begin(), style_.names.end());
    if (style_.reverses) std::ranges::reverse(names);
    if (style_.reverses) std::ranges::reverse(definitions_);
    return fmt::format(
        "Theorem \"{}\"\nDefinitions\n{}End.\nProgramVariables Real {}; End.\nProblem {} "
        "End.\nEnd.\n",
        title, join(definitions_, ""), join(names, ", "), problem);
  }

 private:
  std::string print(const Node& node) {
    std::string text = inline_text(node);
    if (!style_.factors || node.kind <= Variable) return text;
    const std::string name = fmt::format("def{}", definitions_.size());
    if (node.kind >= Assign) {
      definitions_.push_back(fmt::format("  HP {} ::= {{ {} }};\n", name, text));
      return name + ";";
    }
    const std::vector<std::string> names(style_.names.begin(), style_.names.end());
    const bool is_term = node.kind < AtMost;
    definitions_.push_back(fmt::format("  {} {}(Real {}) {} {};\n", is_term ? "Real" : "Bool", name,
                                       join(names, ", Real "), is_term ? "=" : "<->", text));
    return fmt::format("{}({})", name, join(names, ", "));
  }

  std::string inline_text(const Node& node) {
    auto p = mapped(node.parts, [&](const Node& part) { return print(part); });
    const bool commutes = contains(std::array{Sum, Product, Minimum, And, Or, Choice}, node.kind);
    if (commutes && style_.reverses) std::ranges::reverse(p);
    const auto name = [&] { return style_.names.at(node.value); };
    switch (node.kind) {
      case Number: return fmt::format("({})", node.value);
      case Variable: return name();
      case Sum: return fmt::format("({} + {})", p[0], p[1]);
      case Product: return fmt::format("({}*{})", p[0], p[1]);
      case Half: return fmt::format("({}/2)", p[0]);
      case Minimum: return fmt::format("min({}, {})", p[0], p[1]);
      case RootOfSize: return fmt::format("abs({})^(1/2)", p[0]);
      case AtMost: return fmt::format("{} <= {}", p[0], p[1]);
      case Below: return fmt::format("{} < {}", p[0], p[1]);
      case Not: return fmt::format("!({})", p[0]);
      case And: return fmt::format("({} & {})", p[0], p[1]);
      case Or: return fmt::format("({} | {})", p[0], p[1]);
      case Implies: return fmt::format("({} -> {})", p[0], p[1]);
      case Box: return fmt::format("[{}]({})", p[0], p[1]);
      case ForAll: return fmt::format("\\forall {} ({})", name(), p[0]);
      case Assign: return fmt::format("{} := {};", name(), p[0]);
      case Havoc: return name() + " := *;";
      case Test: return fmt::format("?{};", p[0]);
      case Sequence: return fmt::format("{{{} {}}}", p[0], p[1]);
      case Choice: return fmt::format("{{{} ++ {}}}", p[0], p[1]);
      case Loop: return fmt::format("{{{}}}*", p[0]);
      case If: return fmt::format("if ({}) {{{}}} else {{{}}}", p[0], p[1], p[2]);
      case Accelerate:
        return fmt::format("{{{0}' = {1}, {1}' = {2} & {1} >= {3}}}", name(),
                           style_.names.at(next_variable(node.value)), p[0], p[1]);
      case Decay: break;
    }
    return fmt::format("{{{0}' = -{0}}}", name());
  }

  const Style& style_;
  std::vector<std::string> definitions_;
};

/// Follows one random run. Modalities and quantifiers stand only in conclusions, so a formula that
/// it finds false is false.
class ClaimInterpreter {
 public:
  using State = std::array<double, variable_count>;

  explicit ClaimInterpreter(std::mt19937& random) : random_(random) {}

  bool is_broken(const Node& claim) {
    is_close_call_ = false;
    return !holds(claim, {any(), any(), any()}) && !is_close_call_;
  }

 private:
  double any() {
    return (static_cast<int>(random_() % 25) - 12) / (random_() % 2 == 0 ? 4.0 : 2.0);
  }

  static double value(const Node& term, const State& state) {
    const auto part = [&](std::size_t i) { return value(term.parts[i], state); };
    switch (term.kind) {
      case Number: return term.value;
      case Variable: return state.at(term.value);
      case Sum: return part(0) + part(1);
      case Product: return part(0) * part(1);
      case Half: return part(0) / 2;
      case Minimum: return std::min(part(0), part(1));
      default: return std::sqrt(std::abs(part(0)));
    }
  }

  double gap(double low, double high) {
    is_close_call_ |= low != high && std::abs(high - low) < 1e-9;
    return high - low;
  }

  bool holds(const Node& formula, State state) {
    const std::vector<Node>& parts = formula.parts;
    switch (formula.kind) {
      case AtMost: return gap(value(parts[0], state), value(parts[1], state)) >= 0;
      case Below: return gap(value(parts[0], state), value(parts[1], state)) > 0;
      case Not: return !holds(parts[0], state);
      case And: return holds(parts[0], state) && holds(parts[1], state);
      case Or: return holds(parts[0], state) || holds(parts[1], state);
      case Implies: return !holds(parts[0], state) || holds(parts[1], state);
      case Box: return !runs(parts[0], state) || holds(parts[1], state);
      default: state.at(formula.value) = any(); return holds(parts[0], state);
    }
  }

  bool accelerates(const Node& flow, State& state) {
    double& speed = state.at(next_variable(flow.value));
    const double rate = flow.parts[0].value;
    const double least = flow.parts[1].value;
    const double time = std::abs(any());
    const bool stays = gap(least, speed) >= 0 && gap(least, speed + rate * time) >= 0;
    state.at(flow.value) += speed * time + rate * time * time / 2;
    speed += rate * time;
    return stays;
  }

  bool runs(const Node& program, State& state) {
    const std::vector<Node>& parts = program.parts;
    switch (program.kind) {
      case Assign: state.at(program.value) = value(parts[0], state); return true;
      case Havoc: state.at(program.value) = any(); return true;
      case Test: return holds(parts[0], state);
      case Sequence: return runs(parts[0], state) && runs(parts[1], state);
      case Choice: return runs(parts[random_() % 2], state);
      case If: return runs(parts[holds(parts[0], state) ? 1 : 2], state);
      case Loop: return random_() % 3 == 0 || (runs(parts[0], state) && runs(program, state));
      case Accelerate: return accelerates(program, state);
      default: state.at(program.value) /= static_cast<double>(1U << (random_() % 4)); return true;
    }
  }

  std::mt19937& random_;
  bool is_close_call_ = false;
};

}  // namespace

Node random_claim(std::mt19937& random) { return ClaimMaker(random).claim(); }

std::string entry_text(const std::string& title, const Node& claim, const Style& style) {
  return EntryPrinter(style).entry(title, claim);
}

bool is_broken_by_simulation(const Node& claim, std::mt19937& random) {
  constexpr std::size_t runs = 3'000;
  ClaimInterpreter interpreter(random);
  return std::ranges::any_of(indices_below(runs),
                             [&](std::size_t) { return interpreter.is_broken(claim); });
}

}  // namespace railproof::testing::archives
