// The programs of a `Translator`.

#include <fmt/core.h>

#include <utility>

#include "logic/build.h"
#include "read/kyx/translator.h"
#include "support/text.h"

namespace railproof::kyx {
namespace {

using hybrid::Program;
using hybrid::ProgramPtr;

constexpr std::size_t longest_label = 44;
constexpr std::size_t longest_sequence = 500;

ProgramPtr shared(Program program) { return std::make_shared<const Program>(std::move(program)); }

std::string label_for(const Span& span) {
  std::string text = single_spaced(span.text().substr(0, longest_label * longest_label));
  while (text.ends_with(';')) text.pop_back();
  if (text.size() <= longest_label) return text;
  std::size_t end = std::min(text.rfind(' ', longest_label), longest_label);
  while (character_count(text.substr(end, 1)) == 0) --end;
  return text.substr(0, end) + " ...";
}

ProgramPtr sequence_of(std::vector<ProgramPtr> parts, const Span& where, std::string label) {
  return shared({.kind = Program::Kind::Sequence,
                 .where = where,
                 .parts = std::move(parts),
                 .label = std::move(label)});
}

ProgramPtr test_of(const hybrid::FormulaPtr& condition) {
  return shared({.kind = Program::Kind::Test, .where = condition->where, .condition = condition});
}

// KeYmaera X lets "(v'=a -> F)" pick the flows that F is meant for. F is only ever tried, so it
// can be offered to all.
const Expression& without_selector(const Expression& annotation) {
  if (const auto* brackets = syntax::as<Expression::Bracketed>(annotation);
      brackets != nullptr && !brackets->is_primed)
    return without_selector(*brackets->inner);
  const auto* rule = syntax::as<Expression::Chain>(annotation);
  if (rule == nullptr || rule->links.size() > 1 || rule->links.front().op != Infix::Implies)
    return annotation;
  const auto* equation = syntax::as<Expression::Chain>(*rule->first);
  const auto* rate =
      equation == nullptr ? nullptr : syntax::as<Expression::Reference>(*equation->first);
  return rate != nullptr && rate->is_primed ? rule->links.front().operand : annotation;
}

}  // namespace

ProgramPtr Translator::program(const Choice& choice) {
  const auto branches = mapped(choice.branches, [&](const Sequence& sequence) {
    if (sequence.statements.size() > longest_sequence)
      throw Unsupported(sequence.span, "a sequence of so many statements");
    return sequence_of(
        mapped(sequence.statements, [&](const Statement& s) { return statement(s); }),
        sequence.span, choice.branches.size() == 1 ? "" : label_for(sequence.span));
  });
  if (branches.size() == 1) return branches.front();
  return shared({.kind = Program::Kind::Choice, .where = choice.span, .parts = branches});
}

ProgramPtr Translator::statement(const Statement& statement) {
  const Span& where = statement.span;
  count_node(where);
  return syntax::match(
      statement, [&](const Statement::Test& test) { return test_of(formula(test.condition)); },
      [&](const Statement::Assignment& form) { return assignment(form, where); },
      [&](const Statement::Conditional& form) { return conditional(form, where); },
      [&](const Statement::Braced& form) { return braced(form, where); },
      [&](const Statement::Call& call) {
        const Declarations::Symbol& symbol =
            scope.declarations.use(call.program, Category::Program);
        if (!symbol.is_defined()) throw Unsupported(where, "a program without a definition");
        if (symbol.arity() > 0) throw Unsupported(where, "a program with parameters");
        return scope.expand(symbol, {}, where,
                            [&] { return block(*symbol.declarator->program, {}); });
      });
}

ProgramPtr Translator::assignment(const Statement::Assignment& assignment, const Span& where) {
  if (assignment.is_primed) throw Unsupported(where, "assigning a differential symbol");
  const Term variable = scope.change(assignment.variable);
  if (!assignment.value) return shared({Program::Kind::Havoc, where, {variable}});
  const Value value = term(*assignment.value);
  return shared({Program::Kind::Assign, where, {variable}, {value.term}, value.defined});
}

ProgramPtr Translator::conditional(const Statement::Conditional& conditional, const Span& where) {
  const hybrid::FormulaPtr condition = formula(conditional.condition);
  const ProgramPtr fails =
      test_of(hybrid::compose(hybrid::Formula::Kind::Not, {condition}, condition->where));
  const ProgramPtr then =
      sequence_of({test_of(condition), statement(*conditional.then)}, conditional.then->span,
                  "if " + label_for(conditional.condition.span));
  ProgramPtr otherwise = sequence_of({fails}, {}, "else");
  if (const Box<Statement>& rest = conditional.otherwise) {
    // In "else if", the inner branches speak for themselves.
    const bool goes_on = syntax::as<Statement::Conditional>(*rest) != nullptr;
    otherwise = sequence_of({fails, statement(*rest)}, goes_on ? Span() : rest->span,
                            goes_on ? "" : "else");
  }
  return shared({.kind = Program::Kind::Choice, .where = where, .parts = {then, otherwise}});
}

ProgramPtr Translator::braced(const Statement::Braced& braced, const Span& where) {
  if (braced.dual) throw Unsupported(*braced.dual, "the dual of a game");
  ProgramPtr body = block(braced.block, braced.invariants);
  if (!braced.is_loop) return body;
  return shared({.kind = Program::Kind::Loop,
                 .where = where,
                 .parts = {body},
                 .invariants = invariants(braced.invariants, where)});
}

ProgramPtr Translator::block(const Block& block, const std::vector<Expression>& annotations) {
  return syntax::match(
      block, [&](const Flow& equations) { return flow(equations, annotations); },
      [&](const Box<Choice>& choice) { return program(*choice); });
}

ProgramPtr Translator::flow(const Flow& flow, const std::vector<Expression>& annotations) {
  Program result{.kind = Program::Kind::Flow, .where = flow.span, .defined = truth(true)};
  for (const auto& [name, rate] : flow.equations) {
    const Term variable = scope.change(name);
    if (contains(result.variables, variable))
      throw InputError(name.span, fmt::format("'{}' has two differential equations", name.text));
    const Value value = term(rate);
    result.variables.push_back(variable);
    result.terms.push_back(value.term);
    result.defined = conjunction({*result.defined, value.defined});
  }
  result.condition = flow.domain ? formula(*flow.domain) : hybrid::plain(truth(true), flow.span);
  if (!result.condition->is(hybrid::Formula::Kind::Plain))
    throw Unsupported(flow.domain->span, "a modality in a domain");
  result.invariants = invariants(annotations, flow.span);
  return shared(std::move(result));
}

std::vector<hybrid::FormulaPtr> Translator::invariants(const std::vector<Expression>& annotations,
                                                       const Span& place) {
  const std::optional<Span> outer = std::exchange(annotated, place);
  auto found = mapped(annotations, [&](const Expression& annotation) {
    return formula(without_selector(annotation));
  });
  annotated = outer;
  return found;
}

}  // namespace railproof::kyx
