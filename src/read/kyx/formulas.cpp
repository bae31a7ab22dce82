// The formulas of a `Translator`.

#include "logic/build.h"
#include "logic/traverse.h"
#include "read/kyx/translator.h"
#include "read/limits.h"
#include "support/collections.h"

namespace railproof::kyx {

using hybrid::FormulaPtr;
using Connective = hybrid::Formula::Kind;

FormulaPtr Translator::formula(const Syntax& syntax) {
  using enum Syntax::Form;
  return within_limits(syntax.span, [&] {
    if (syntax.is(Reference)) return predicate(syntax);
    if (syntax.is(Chain)) return chain(syntax);
    if (syntax.is(Phrase)) return phrase(syntax);
    if (syntax.is(Prefix) && syntax.keyword() == "!")
      return hybrid::compose(Connective::Not, {formula(syntax[1])}, syntax.span);
    if (syntax.is(List) && syntax.size() > 1) throw Unsupported(syntax.span, "the differential");
    if (syntax.is(List)) return formula(syntax[0]);
    throw InputError(syntax.span, "expected a formula, found a term");
  });
}

FormulaPtr Translator::chain(const Syntax& syntax) {
  const std::string& word = syntax[1].text;
  if (contains(std::vector<std::string>{"=", "!=", "<", "<=", ">", ">="}, word)) {
    if (syntax.size() > 3) throw InputError(syntax[3].span, "comparisons do not chain; use '&'");
    const Term left = term(syntax[0]);
    return hybrid::plain(compared(left, word, term(syntax[2])), syntax.span);
  }
  if (word != "&" && word != "|" && word != "->" && word != "<->")
    throw InputError(syntax.span, "expected a formula, found a term");
  std::vector<FormulaPtr> parts;
  for (std::size_t i = 0; i < syntax.size(); i += 2) parts.push_back(formula(syntax[i]));
  if (word == "&" || word == "|")
    return hybrid::compose(word == "&" ? Connective::And : Connective::Or, parts, syntax.span);
  if (word == "<->") {
    if (parts.size() > 2)
      throw InputError(syntax[3].span, "equivalences do not chain; use brackets");
    return hybrid::compose(Connective::Iff, parts, syntax.span);
  }
  const FormulaPtr premises =
      parts.size() == 2
          ? parts[0]
          : hybrid::compose(Connective::And, {parts.begin(), parts.end() - 1}, syntax.span);
  return hybrid::compose(Connective::Implies, {premises, parts.back()}, syntax.span);
}

FormulaPtr Translator::phrase(const Syntax& syntax) {
  const std::string& keyword = syntax.keyword();
  if (syntax.size() == 1) return hybrid::plain(truth(keyword == "true"), syntax.span);
  if (keyword == "[" || keyword == "<") {
    const hybrid::ProgramPtr steps = program(syntax[1]);
    return hybrid::modality(keyword == "[" ? Connective::Box : Connective::Diamond, steps,
                            formula(syntax[2]), syntax.span);
  }
  if (const auto other = declared_.find(syntax[1].text);
      other != declared_.end() && other->second.is_constant) {
    throw Unsupported(syntax[1].span, "a bound variable with the name of a constant");
  }
  // It binds the program variable of that name, if there is one, also inside definitions.
  const Term bound = Term::variable(syntax[1].text, {Sort::real()});
  locals_.emplace_back(syntax[1].text, bound);
  const FormulaPtr body = formula(syntax[2]);
  locals_.pop_back();
  return hybrid::compose(keyword == "\\forall" ? Connective::Forall : Connective::Exists, {body},
                         syntax.span, bound);
}

FormulaPtr Translator::predicate(const Syntax& syntax) {
  if (is_primed(syntax)) throw Unsupported(syntax.span, "the differential");
  const Declared& declared = lookup(syntax[0], "Bool");
  check_argument_count(syntax, declared.parameters.size());
  const auto arguments =
      mapped(arguments_of(syntax), [&](const Syntax& argument) { return term(argument); });
  if (declared.body == nullptr) {
    has_open_symbols_ = true;
    return hybrid::plain(
        call(Symbol(syntax[0].text, mapped(arguments, &Term::type), {Sort::boolean()}), arguments),
        syntax.span);
  }
  const Expansion expansion(*this, declared, syntax);
  FormulaPtr body = formula(*declared.body);
  if (body->is(Connective::Plain)) {
    return hybrid::plain(of_bounded_size(substitute(body->term, expansion.parameters, arguments)),
                         syntax.span);
  }
  // Its programs may change what the arguments mention, so the arguments are stored first.
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const hybrid::Program binding{
        hybrid::Program::Kind::Assign, syntax.span, {expansion.parameters[i]}, {arguments[i]}};
    body = hybrid::modality(Connective::Box, std::make_shared<const hybrid::Program>(binding), body,
                            syntax.span);
  }
  return body;
}

}  // namespace railproof::kyx
