#include "read/pyv/sort_inference.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "support/collections.h"
#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof::pyv {
namespace {

using Form = Syntax::Form;

constexpr std::size_t most_variables = 2'000;

bool is_in_capitals(const std::string& name) {
  return std::ranges::any_of(name, [](unsigned char c) { return std::isupper(c) != 0; }) &&
         std::ranges::none_of(name, [](unsigned char c) { return std::islower(c) != 0; });
}

/// Unification, with one slot for each variable and expression.
class SortInference {
 public:
  explicit SortInference(const Vocabulary& vocabulary) : vocabulary_(vocabulary) {}

  Variables run(const std::vector<Syntax>& parameters, const Syntax& formula) {
    bind_all(parameters);
    expect(formula, Sort::boolean());
    Variables result;
    std::vector<Term> terms;
    for (const auto& [name, slot] : variables_) {
      const std::optional<Sort>& sort = slots_[root(slot)].sort;
      if (!sort)
        throw InputError(name->span, fmt::format("nothing tells the sort of '{}'", name->text));
      terms.push_back(fresh_variable(Term::variable(name->text, {*sort}), terms));
    }
    for (const auto& [name, variable] : uses_) result.at.emplace(name, terms[variable]);
    for (const auto& [name, variable] : implicit_) result.implicit.push_back(terms[variable]);
    return result;
  }

 private:
  using Bindings = std::vector<std::pair<std::string, std::size_t>>;
  struct Slot {
    std::size_t parent;
    std::optional<Sort> sort;
  };

  std::size_t slot_of(std::optional<Sort> sort) {
    slots_.push_back({slots_.size(), sort});
    return slots_.size() - 1;
  }

  std::size_t root(std::size_t slot) const {
    while (slots_[slot].parent != slot) slot = slots_[slot].parent;
    return slot;
  }

  void unify(std::size_t wanted, const Syntax& syntax) {
    const std::size_t found = root(infer(syntax));
    Slot& a = slots_[root(wanted)];
    Slot& b = slots_[found];
    if (a.sort && b.sort && *a.sort != *b.sort) {
      throw InputError(syntax.span,
                       fmt::format("expected {}, found {}", a.sort->name(), b.sort->name()));
    }
    if (!a.sort) a.sort = b.sort;
    if (!b.sort) b.parent = a.parent;
  }

  std::size_t expect(const Syntax& syntax, Sort sort) {
    const std::size_t slot = slot_of(sort);
    unify(slot, syntax);
    return slot;
  }

  void bind(Bindings& scope, const Syntax& name, std::size_t slot) {
    if (variables_.size() == most_variables) {
      throw InputError(name.span,
                       fmt::format("a formula has more than {} variables", most_variables));
    }
    scope.emplace_back(name.text, variables_.size());
    uses_.emplace(&name, variables_.size());
    variables_.emplace_back(&name, slot);
  }

  void bind_all(const std::vector<Syntax>& binders) {
    for (const Syntax& binder : binders) {
      bind(bound_, binder[0],
           slot_of(binder.size() > 1 ? std::optional(vocabulary_.sort(binder[1])) : std::nullopt));
    }
  }

  std::size_t infer(const Syntax& syntax) {
    if (syntax.is(Form::Number)) {
      if (syntax.text.find('.') != std::string::npos)
        throw InputError(syntax.span, "mypyvy has only whole numbers");
      return slot_of(Sort::integer());
    }
    if (syntax.is(Form::Prefix))
      return expect(syntax[1], syntax.keyword() == "-" ? Sort::integer() : Sort::boolean());
    if (syntax.is(Form::Chain)) return chain(syntax);
    return syntax.is(Form::Reference) ? reference(syntax) : phrase(syntax);
  }

  std::size_t chain(const Syntax& syntax) {
    const std::string& word = syntax[1].text;
    const bool is_logical = word == "&" || word == "|" || word == "->" || word == "<->";
    const bool is_arithmetic = word == "+" || word == "-" || word == "*";
    if (!is_logical && !is_arithmetic && syntax.size() > 3) {
      throw InputError(syntax[3].span, "comparisons do not chain; use brackets or '&'");
    }
    std::optional<Sort> sort;
    if (word != "=" && word != "!=") sort = is_logical ? Sort::boolean() : Sort::integer();
    const std::size_t operands = slot_of(sort);
    for (std::size_t i = 0; i < syntax.size(); i += 2) unify(operands, syntax[i]);
    return is_arithmetic ? operands : slot_of(Sort::boolean());
  }

  std::size_t phrase(const Syntax& syntax) {
    const std::string& keyword = syntax.keyword();
    if (keyword == "init" || keyword == "safety") {
      throw InputError(syntax.span,
                       fmt::format("expected an expression, found the keyword '{}'", keyword));
    }
    if (syntax.size() == 1) return slot_of(Sort::boolean());
    if (keyword == "if") {
      expect(syntax[1], Sort::boolean());
      const std::size_t then = infer(syntax[2]);
      unify(then, syntax[3]);
      return then;
    }
    const std::size_t outer = bound_.size();
    if (keyword == "let") {
      bind(bound_, syntax[1], infer(syntax[2]));
    } else {
      bind_all(syntax[1].children);
    }
    const std::size_t result =
        keyword == "let" ? infer(syntax[3]) : expect(syntax[2], Sort::boolean());
    bound_.resize(outer);
    return result;
  }

  std::optional<std::size_t> variable(const Syntax& name) {
    const auto search = [&](const Bindings& scope) -> std::optional<std::size_t> {
      for (std::size_t i = scope.size(); i-- > 0;) {
        if (scope[i].first != name.text) continue;
        uses_.emplace(&name, scope[i].second);
        return variables_[scope[i].second].second;
      }
      return std::nullopt;
    };
    if (const auto slot = search(bound_)) return slot;
    if (vocabulary_.functions.contains(name.text) || !is_in_capitals(name.text))
      return std::nullopt;
    if (!search(implicit_)) bind(implicit_, name, slot_of(std::nullopt));
    return search(implicit_);
  }

  std::size_t reference(const Syntax& syntax) {
    if (syntax.is_bare_name()) {
      if (const auto slot = variable(syntax[0])) return *slot;
    }
    const std::vector<Syntax>& arguments = arguments_of(syntax);
    if (is_built_in(vocabulary_, syntax)) {
      if (syntax[0].text == "new") check_argument_count(syntax, 1);
      const std::size_t common = slot_of(std::nullopt);
      for (const Syntax& argument : arguments) unify(common, argument);
      return syntax[0].text == "new" ? common : slot_of(Sort::boolean());
    }
    const Symbol symbol = vocabulary_.function(syntax[0]).symbol;
    check_argument_count(syntax, symbol.parameters().size());
    for (std::size_t i = 0; i < arguments.size(); ++i)
      expect(arguments[i], symbol.parameters()[i].sort);
    return slot_of(symbol.result().sort);
  }

  const Vocabulary& vocabulary_;
  std::vector<Slot> slots_;
  /// Where each is bound, and its slot. Bindings and uses give positions in this list.
  std::vector<std::pair<const Syntax*, std::size_t>> variables_;
  std::map<const Syntax*, std::size_t> uses_;
  Bindings bound_;
  Bindings implicit_;
};

}  // namespace

Variables infer_sorts(const Vocabulary& vocabulary, const std::vector<Syntax>& parameters,
                      const Syntax& formula) {
  return SortInference(vocabulary).run(parameters, formula);
}

bool is_built_in(const Vocabulary& vocabulary, const Syntax& reference) {
  const std::string& name = reference[0].text;
  return (name == "new" || name == "distinct") && !is_primed(reference) &&
         !vocabulary.functions.contains(name);
}

}  // namespace railproof::pyv
