// The programs of a `Translator`.

#include <fmt/core.h>

#include <utility>

#include "logic/build.h"
#include "read/kyx/translator.h"
#include "support/collections.h"
#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof::kyx {
namespace {

using hybrid::Program;
using hybrid::ProgramPtr;

constexpr std::size_t longest_label = 44;
constexpr std::size_t longest_sequence = 500;

ProgramPtr shared(Program program) { return std::make_shared<const Program>(std::move(program)); }

std::string label_for(const Span& span) {
  std::string text = single_spaced(span.text());
  while (text.ends_with(';')) text.pop_back();
  if (text.size() <= longest_label) return text;
  return text.substr(0, std::min(text.rfind(' ', longest_label), longest_label)) + " ...";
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
const Syntax& without_selector(const Syntax& syntax) {
  if (syntax.is(Syntax::Form::List) && syntax.size() == 1) return without_selector(syntax[0]);
  const bool has_selector = syntax.is(Syntax::Form::Chain) && syntax.size() == 3 &&
                            syntax[1].is_word("->") && syntax[0].is(Syntax::Form::Chain) &&
                            syntax[0][0].is(Syntax::Form::Reference) && is_primed(syntax[0][0]);
  return has_selector ? syntax[2] : syntax;
}

}  // namespace

ProgramPtr Translator::program(const Syntax& syntax) {
  const auto branches = mapped(syntax.children, [&](const Syntax& sequence) {
    if (sequence.size() > longest_sequence)
      throw Unsupported(sequence.span, "a sequence of so many statements");
    return sequence_of(mapped(sequence.children, [&](const Syntax& s) { return statement(s); }),
                       sequence.span, label_for(sequence.span));
  });
  if (branches.size() == 1) return branches[0];
  return shared({.kind = Program::Kind::Choice, .where = syntax.span, .parts = branches});
}

ProgramPtr Translator::statement(const Syntax& syntax) {
  if (syntax.is(Syntax::Form::List)) return named_statement(syntax);
  if (syntax.keyword() == "?") return test_of(formula(syntax[1]));
  return syntax.keyword() == "if" ? conditional(syntax) : braced(syntax);
}

ProgramPtr Translator::named_statement(const Syntax& syntax) {
  const Syntax& target = syntax[0];
  if (is_primed(target)) throw Unsupported(target.span, "assigning a differential symbol");
  check_argument_count(target, 0);
  if (syntax.size() == 1) {
    const Declared& declared = lookup(target[0], "HP");
    if (declared.body == nullptr) throw Unsupported(target.span, "a program without a definition");
    const Expansion expansion(*this, declared, target);
    return program(*declared.body);
  }
  const Term changed = variable(target[0]);
  if (syntax[1].is_word("*")) return shared({Program::Kind::Havoc, syntax.span, {changed}});
  return shared({Program::Kind::Assign, syntax.span, {changed}, {term(syntax[1])}});
}

ProgramPtr Translator::conditional(const Syntax& syntax) {
  const hybrid::FormulaPtr condition = formula(syntax[1]);
  const ProgramPtr fails =
      test_of(hybrid::compose(hybrid::Formula::Kind::Not, {condition}, condition->where));
  const ProgramPtr then = sequence_of({test_of(condition), program(syntax[2])}, syntax[2].span,
                                      "if " + label_for(syntax[1].span));
  ProgramPtr otherwise = sequence_of({fails}, {}, "else");
  if (syntax.size() > 3 && syntax[3].is(Syntax::Form::Phrase)) {
    otherwise = sequence_of({fails, statement(syntax[3])}, {}, "");
  } else if (syntax.size() > 3) {
    const bool is_block = syntax[3][0].is(Syntax::Form::List);
    otherwise = sequence_of({fails, is_block ? program(syntax[3]) : statement(syntax[3])},
                            syntax[3].span, "else");
  }
  return shared({.kind = Program::Kind::Choice, .where = syntax.span, .parts = {then, otherwise}});
}

ProgramPtr Translator::braced(const Syntax& syntax) {
  const std::vector<hybrid::FormulaPtr> annotated = invariants(syntax[3]);
  const Syntax& marks = syntax[2];
  ProgramPtr result;
  if (syntax[1].is(Syntax::Form::Chain)) {
    Program equations = flow(syntax[1]);
    equations.invariants = annotated;
    result = shared(std::move(equations));
  } else {
    result = program(syntax[1]);
  }
  for (const Syntax& mark : marks.children) {
    if (mark.is_word("^@")) throw Unsupported(mark.span, "the dual of a game");
  }
  if (marks.size() == 0) return result;
  return shared({.kind = Program::Kind::Loop,
                 .where = syntax.span,
                 .parts = {result},
                 .invariants = annotated});
}

Program Translator::flow(const Syntax& syntax) {
  Program result{Program::Kind::Flow, syntax.span};
  for (const Syntax& equation : syntax[0].children) {
    const Term flowing = variable(equation[0]);
    if (contains(result.variables, flowing)) {
      throw InputError(equation[0].span,
                       fmt::format("'{}' has two differential equations", equation[0].text));
    }
    result.variables.push_back(flowing);
    result.terms.push_back(term(equation[1]));
  }
  result.condition =
      syntax[1].size() == 0 ? hybrid::plain(truth(true), syntax.span) : formula(syntax[1][1]);
  if (!result.condition->is(hybrid::Formula::Kind::Plain))
    throw Unsupported(syntax[1].span, "a modality in a domain");
  return result;
}

std::vector<hybrid::FormulaPtr> Translator::invariants(const Syntax& annotations) {
  const bool outer = std::exchange(in_annotation, true);
  std::vector<hybrid::FormulaPtr> found;
  for (const Syntax& annotation : annotations.children) {
    if (annotation[0].text != "invariant") continue;
    for (const Syntax& invariant : annotation[1].children)
      found.push_back(formula(without_selector(invariant)));
  }
  in_annotation = outer;
  return found;
}

}  // namespace railproof::kyx
