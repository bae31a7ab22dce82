#include "rail/vital/replay.h"

#include <fmt/core.h>

#include <map>

#include "logic/traverse.h"
#include "support/collections.h"

namespace railproof::vital {
namespace {

/// Just before an equation runs, in a cycle counted from 0. Past the last equation is the cycle's
/// end.
struct Moment {
  std::size_t cycle;
  std::size_t equation;
  friend auto operator<=>(const Moment&, const Moment&) = default;
};

class Replayer {
 public:
  Replayer(const Program& program, const std::function<Dated(const std::string&)>& meaning_of,
           const Stimulus& stimulus)
      : equations_(program.equations), meaning_of_(meaning_of), stimulus_(stimulus) {
    for (std::size_t i = 0; i < equations_.size(); ++i)
      assignments_[equations_[i].name].push_back(i);
    std::vector<std::size_t> held_for(equations_.size());
    for (std::size_t cycle = 0; cycle < stimulus.size(); ++cycle) {
      results_.emplace_back(equations_.size());
      for (std::size_t i = 0; i < equations_.size(); ++i) {
        held_for[i] = value(equations_[i].formula, {cycle, i}) ? held_for[i] + 1 : 0;
        results_[cycle][i] = held_for[i] > equations_[i].delay;
      }
    }
  }

  std::optional<Run> explain(Term formula) {
    const Moment end{stimulus_.size() - 1, equations_.size()};
    for (const Symbol symbol : symbols_in({formula})) {
      const Dated name = meaning_of_(symbol.name());
      if (name.cycles_ago > end.cycle) return std::nullopt;
      shown_.insert(name.name);
    }
    if (value(formula, end)) return std::nullopt;
    justify(formula, end);
    // NOLINTNEXTLINE(modernize-loop-convert): it grows
    for (std::size_t i = 0; i < causes_.size(); ++i) justify_equation(causes_[i]);
    Run run{true, {{}}, fmt::format("{} is false", to_text(formula)), Run::Kind::Cycles};
    std::set<std::size_t> involved;
    for (const Moment& cause : causes_) involved.insert(cause.equation);
    for (const std::size_t i : involved) run.involved.push_back(equations_[i].where);
    for (std::size_t cycle = 0; cycle <= end.cycle; ++cycle)
      run.frames.push_back({"cycle", {}, fields_after(cycle)});
    for (const Run::Field& field : run.frames[1].state) {
      if (!field.is_input)
        run.frames[0].state.push_back({.name = field.name, .entries = {{{}, "false"}}});
    }
    return run;
  }

 private:
  std::pair<std::string, Moment> resolve(Term name, Moment at) const {
    if (at.equation < equations_.size()) return {name.symbol().name(), at};
    const Dated meaning = meaning_of_(name.symbol().name());
    return {meaning.name, {at.cycle - meaning.cycles_ago, at.equation}};
  }

  // Where an assigned name got its value; nowhere if it is still as at power-up.
  std::optional<Moment> last_assignment(const std::string& name, Moment at) const {
    const std::vector<std::size_t>& places = assignments_.at(name);
    const auto later = std::ranges::lower_bound(places, at.equation);
    if (later != places.begin()) return Moment{at.cycle, *(later - 1)};
    return at.cycle == 0 ? std::nullopt : std::optional(Moment{at.cycle - 1, places.back()});
  }

  bool value(const std::string& name, Moment at) const {
    if (!assignments_.contains(name)) return stimulus_[at.cycle].contains(name);
    const std::optional<Moment> source = last_assignment(name, at);
    return source && results_[source->cycle][source->equation];
  }

  bool value(Term formula, Moment at) const {
    const auto holds = [&](Term part) { return value(part, at); };
    switch (formula.op()) {
      case Op::Literal: return formula.is_true();
      case Op::Not: return !holds(formula[0]);
      case Op::And: return std::ranges::all_of(formula.operands(), holds);
      case Op::Or: return std::ranges::any_of(formula.operands(), holds);
      case Op::Implies: return !holds(formula[0]) || holds(formula[1]);
      default: break;
    }
    const auto [name, moment] = resolve(formula, at);
    return value(name, moment);
  }

  // Notes what suffices for the formula to have the value that it has.
  void justify(Term formula, Moment at) {
    if (formula.is(Op::Apply)) {
      const auto [name, moment] = resolve(formula, at);
      if (!assignments_.contains(name)) {
        inputs_[name].insert(moment.cycle);
      } else if (const auto source = last_assignment(name, moment);
                 source && seen_.insert(*source).second) {
        causes_.push_back(*source);
      }
      return;
    }
    const bool result = value(formula, at);
    const bool one_suffices = formula.is(Op::And) ? !result : !formula.is(Op::Not) && result;
    for (std::size_t i = 0; i < formula.operands().size(); ++i) {
      const bool decisive = formula.is(Op::Implies) ? i == 1 : result;
      if (one_suffices && value(formula[i], at) != decisive) continue;
      justify(formula[i], at);
      if (one_suffices) return;
    }
  }

  void justify_equation(Moment at) {
    const Equation& equation = equations_[at.equation];
    const bool result = results_[at.cycle][at.equation];
    for (std::size_t back = 0; back <= std::min(equation.delay, at.cycle); ++back) {
      const Moment then{at.cycle - back, at.equation};
      if (value(equation.formula, then) != result) continue;
      justify(equation.formula, then);
      if (!result) return;
    }
  }

  std::vector<Run::Field> fields_after(std::size_t cycle) const {
    const auto field = [&](const std::string& name, bool matters) {
      Run::Field result{.name = name, .is_input = !assignments_.contains(name)};
      if (matters)
        result.entries.push_back({{}, value(name, {cycle, equations_.size()}) ? "true" : "false"});
      return result;
    };
    std::vector<Run::Field> fields;
    for (const auto& [name, cycles] : inputs_)
      fields.push_back(field(name, cycles.contains(cycle)));
    for (const std::string& name : shown_) {
      if (assignments_.contains(name)) fields.push_back(field(name, true));
    }
    return fields;
  }

  const std::vector<Equation>& equations_;
  const std::function<Dated(const std::string&)>& meaning_of_;
  const Stimulus& stimulus_;
  std::unordered_map<std::string, std::vector<std::size_t>> assignments_;
  std::vector<std::vector<bool>> results_;
  std::set<Moment> seen_;
  std::vector<Moment> causes_;
  /// The cycles in which each input matters.
  std::map<std::string, std::set<std::size_t>> inputs_;
  OrderedSet<std::string> shown_;
};

}  // namespace

std::optional<Run> replay(const Program& program, Term formula,
                          const std::function<Dated(const std::string&)>& meaning_of,
                          const Stimulus& stimulus) {
  return Replayer(program, meaning_of, stimulus).explain(formula);
}

}  // namespace railproof::vital
