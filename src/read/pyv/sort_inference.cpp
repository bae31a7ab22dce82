#include "read/pyv/sort_inference.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "support/collections.h"
#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof::pyv {
namespace {

constexpr std::size_t most_variables = 2'000;

bool is_in_capitals(const std::string& name) {
  return std::ranges::any_of(name, [](unsigned char c) { return std::isupper(c) != 0; }) &&
         std::ranges::none_of(name, [](unsigned char c) { return std::islower(c) != 0; });
}

/// Unification, with one slot for each variable and expression.
class SortInference {
 public:
  explicit SortInference(const Vocabulary& vocabulary) : vocabulary_(vocabulary) {}

  Variables run(const std::vector<Binder>& parameters, const Expression& expression, Sort wanted) {
    bind_all(parameters);
    expect(expression, wanted);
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

  void unify(std::size_t wanted, const Expression& expression) {
    const std::size_t found = root(infer(expression));
    Slot& a = slots_[root(wanted)];
    Slot& b = slots_[found];
    if (a.sort && b.sort && *a.sort != *b.sort) {
      throw InputError(expression.span,
                       fmt::format("expected {}, found {}", a.sort->name(), b.sort->name()));
    }
    if (!a.sort) a.sort = b.sort;
    if (!b.sort) b.parent = a.parent;
  }

  std::size_t expect(const Expression& expression, Sort sort) {
    const std::size_t slot = slot_of(sort);
    unify(slot, expression);
    return slot;
  }

  void bind(Bindings& scope, const Name& name, std::size_t slot) {
    if (variables_.size() == most_variables) {
      throw InputError(name.span,
                       fmt::format("a formula has more than {} variables", most_variables));
    }
    scope.emplace_back(name.text, variables_.size());
    uses_.emplace(&name, variables_.size());
    variables_.emplace_back(&name, slot);
  }

  std::size_t slot_for(const Binder& binder) {
    return slot_of(binder.sort ? std::optional(vocabulary_.sort(*binder.sort)) : std::nullopt);
  }

  void bind_all(const std::vector<Binder>& binders) {
    for (const Binder& binder : binders) bind(bound_, binder.name, slot_for(binder));
  }

  std::size_t infer(const Expression& expression) {
    const std::size_t outer = bound_.size();
    const std::size_t result = syntax::match(
        expression, [&](bool) { return slot_of(Sort::boolean()); },
        [&](Expression::Clauses) { return slot_of(Sort::boolean()); },
        [&](const syntax::Numeral& number) {
          if (contains(number.text, '.'))
            throw InputError(number.span, "mypyvy has only whole numbers");
          return slot_of(Sort::integer());
        },
        [&](const Expression::Reference& form) { return reference(form, expression.span); },
        [&](const Expression::Prefixed& form) {
          return expect(*form.operand,
                        form.op == Prefix::Minus ? Sort::integer() : Sort::boolean());
        },
        [&](const Expression::Chain& form) { return chain(form); },
        [&](const Expression::Bracketed& form) { return infer(*form.inner); },
        [&](const Expression::Quantified& form) {
          bind_all(form.binders);
          return expect(*form.body, Sort::boolean());
        },
        [&](const Expression::Conditional& form) {
          expect(*form.condition, Sort::boolean());
          const std::size_t then = infer(*form.then);
          unify(then, *form.otherwise);
          return then;
        },
        [&](const Expression::Let& form) {
          const std::size_t slot = slot_for(form.binder);
          unify(slot, *form.value);
          bind(bound_, form.binder.name, slot);
          return infer(*form.body);
        });
    bound_.resize(outer);
    return result;
  }

  std::size_t chain(const Expression::Chain& chain) {
    const Infix op = chain.links.front().op;
    std::optional<Sort> sort;
    if (op != Infix::Equal && op != Infix::Unequal)
      sort = op <= Infix::And ? Sort::boolean() : Sort::integer();
    const std::size_t operands = slot_of(sort);
    unify(operands, *chain.first);
    for (const auto& link : chain.links) unify(operands, link.operand);
    return op >= Infix::Plus ? operands : slot_of(Sort::boolean());
  }

  std::optional<std::size_t> variable(const Name& name) {
    const auto search = [&](const Bindings& scope) -> std::optional<std::size_t> {
      for (std::size_t i = scope.size(); i-- > 0;) {
        if (scope[i].first != name.text) continue;
        uses_.emplace(&name, scope[i].second);
        return variables_[scope[i].second].second;
      }
      return std::nullopt;
    };
    if (const auto slot = search(bound_)) return slot;
    if (!is_in_capitals(name.text)) return std::nullopt;
    if (vocabulary_.functions.contains(name.text)) {
      throw InputError(name.span,
                       fmt::format("'{}' is declared, but mypyvy takes a name in capitals "
                                   "for a quantified variable; rename it",
                                   name.text));
    }
    if (!search(implicit_)) bind(implicit_, name, slot_of(std::nullopt));
    return search(implicit_);
  }

  static void check_count(const Expression::Reference& reference, std::size_t wanted,
                          const Span& where) {
    if (reference.arguments.size() == wanted) return;
    throw InputError(where, fmt::format("'{}' takes {}, but is given {}", reference.name.text,
                                        counted(wanted, "argument"), reference.arguments.size()));
  }

  std::size_t reference(const Expression::Reference& reference, const Span& where) {
    if (!reference.has_brackets && !reference.is_primed) {
      if (const auto slot = variable(reference.name)) return *slot;
    }
    if (const std::optional<BuiltIn> built_in = vocabulary_.built_in(reference)) {
      if (built_in != BuiltIn::Distinct) check_count(reference, 1, where);
      const std::size_t common = slot_of(std::nullopt);
      for (const Expression& argument : reference.arguments) unify(common, argument);
      return built_in == BuiltIn::Distinct ? slot_of(Sort::boolean()) : common;
    }
    const Symbol symbol = vocabulary_.function(reference.name).symbol;
    check_count(reference, symbol.parameters().size(), where);
    for (std::size_t i = 0; i < reference.arguments.size(); ++i)
      expect(reference.arguments[i], symbol.parameters()[i].sort);
    return slot_of(symbol.result().sort);
  }

  const Vocabulary& vocabulary_;
  std::vector<Slot> slots_;
  /// Where each is bound, and its slot. Bindings and uses give positions in this list.
  std::vector<std::pair<const Name*, std::size_t>> variables_;
  std::map<const Name*, std::size_t> uses_;
  Bindings bound_;
  Bindings implicit_;
};

}  // namespace

Variables infer_sorts(const Vocabulary& vocabulary, const std::vector<Binder>& parameters,
                      const Expression& expression, Sort sort) {
  return SortInference(vocabulary).run(parameters, expression, sort);
}

}  // namespace railproof::pyv
