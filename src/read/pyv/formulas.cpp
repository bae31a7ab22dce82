#include "read/pyv/formulas.h"

#include <algorithm>

#include "logic/build.h"
#include "read/limits.h"
#include "read/pyv/sort_inference.h"
#include "support/collections.h"

namespace railproof::pyv {
namespace {

using Form = Syntax::Form;

Term combined(Term a, const std::string& word, Term b) {
  if (word == "+") return sum({a, b});
  if (word == "-") return difference(a, b);
  if (word == "*") return product({a, b});
  return word == "<->" ? equal(a, b) : compared(a, word, b);
}

/// Builds the terms of a formula whose sorts have been checked.
class FormulaBuilder {
 public:
  FormulaBuilder(const Vocabulary& vocabulary, const Variables& variables)
      : vocabulary_(vocabulary), variables_(variables) {}

  std::vector<Term> binders(const std::vector<Syntax>& list) const {
    return mapped(list, [&](const Syntax& binder) { return variables_.at.at(&binder[0]); });
  }

  Term build(const Syntax& syntax) {
    return within_limits(syntax.span, [&] { return of_bounded_size(dispatch(syntax)); });
  }

 private:
  Term dispatch(const Syntax& syntax) {
    if (syntax.is(Form::Number))
      return numeral(parse_rational(syntax.text).value(), Sort::integer());
    if (syntax.is(Form::Chain)) return chain(syntax);
    if (syntax.is(Form::Reference)) return reference(syntax);
    const std::string& keyword = syntax.keyword();
    if (keyword == "true" || keyword == "false") return truth(keyword == "true");
    if (keyword == "!") return negation(build(syntax[1]));
    if (keyword == "-") return negative(build(syntax[1]));
    if (keyword == "if") return if_then_else(build(syntax[1]), build(syntax[2]), build(syntax[3]));
    if (keyword == "let")
      return substitute(build(syntax[3]), {variables_.at.at(&syntax[1])}, {build(syntax[2])});
    if (keyword == "forall") return for_all(binders(syntax[1].children), build(syntax[2]));
    if (keyword == "exists") return exists(binders(syntax[1].children), build(syntax[2]));
    return build(syntax[1]);
  }

  Term chain(const Syntax& syntax) {
    std::vector<Term> parts;
    for (std::size_t i = 0; i < syntax.size(); i += 2) parts.push_back(build(syntax[i]));
    const std::string& word = syntax[1].text;
    if (word == "&") return conjunction(parts);
    if (word == "|") return disjunction(parts);
    if (word == "->")
      return implication(conjunction({parts.begin(), parts.end() - 1}), parts.back());
    Term result = parts[0];
    for (std::size_t i = 1; i < parts.size(); ++i)
      result = combined(result, syntax[2 * i - 1].text, parts[i]);
    return result;
  }

  Term reference(const Syntax& syntax) {
    if (const auto found = variables_.at.find(&syntax[0]); found != variables_.at.end())
      return found->second;
    const auto arguments = mapped(arguments_of(syntax), [&](const Syntax& a) { return build(a); });
    if (is_built_in(vocabulary_, syntax)) {
      return syntax[0].text == "new" ? in_new_state(arguments[0], syntax) : all_distinct(arguments);
    }
    Definition definition = vocabulary_.function(syntax[0]);
    if (is_primed(syntax)) definition.body = in_new_state(definition.body, syntax);
    return definition.at(arguments);
  }

  Term in_new_state(Term term, const Syntax& syntax) const {
    if (std::ranges::any_of(symbols_in({term}), &Symbol::is_primed)) {
      throw InputError(syntax.span, "this already speaks of the new state");
    }
    return rename_symbols(term, vocabulary_.primes);
  }

  const Vocabulary& vocabulary_;
  const Variables& variables_;
};

}  // namespace

OpenFormula read_formula(const Vocabulary& vocabulary, const std::vector<Syntax>& parameters,
                         const Syntax& formula) {
  const Variables variables = infer_sorts(vocabulary, parameters, formula);
  FormulaBuilder builder(vocabulary, variables);
  return {builder.binders(parameters), for_all(variables.implicit, builder.build(formula))};
}

}  // namespace railproof::pyv
