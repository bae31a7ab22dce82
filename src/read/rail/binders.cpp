// The types and the bound names of `Expressions`.

#include <fmt/core.h>

#include "logic/build.h"
#include "read/rail/expressions.h"
#include "support/diagnostic.h"

namespace railproof::spec {
namespace {

constexpr std::size_t most_bound_names = 500;

}  // namespace

Term Expressions::bound_of_range(const ast::Expression& syntax) {
  const Checked bound = number(syntax);
  std::vector<Symbol> constants;
  scope_.for_each_function([&](const Function& function) {
    if (function.role == Function::Role::Constant)
      append(constants, symbols_in(function.body.parts()));
  });
  const auto is_constant = [&](Symbol symbol) { return contains(constants, symbol); };
  if (!bound.term.is_closed() || !std::ranges::all_of(symbols_in({bound.term}), is_constant)) {
    throw InputError(syntax.span,
                     "the bounds of a range speak of constants only; say more in a formula, such "
                     "as '0 <= i <= n'");
  }
  if (!bound.conditions.empty())
    throw InputError(syntax.span, "the bounds of a range must always have a value, but " +
                                      bound.conditions.front().complaint);
  return bound.term;
}

DataType Expressions::type(const ast::Type& syntax) {
  if (!syntax.low)
    return syntax.is_optional ? optional_of(scope_.type(syntax.name)) : scope_.type(syntax.name);
  const Term low = bound_of_range(*syntax.low);
  const Term high = bound_of_range(*syntax.high);
  if (less_equal(low, high).is_false()) throw InputError(syntax.span, "this range is empty");
  DataType result({low.sort().is_int() ? high.sort() : low.sort()});
  result.range = {low, high};
  return syntax.is_optional ? optional_of(result) : result;
}

// It differs from all that is in scope, also from what a `let` or a pattern has in its value.
Term Expressions::new_variable(const std::string& name, const Type& type,
                               const std::vector<Term>& also_taken) const {
  std::vector<Term> taken = also_taken;
  for (const auto& entry : locals_) {
    for (const Term part : entry.value.parts()) {
      append(taken, part.free_variables());
      if (part.is(Op::Apply) && part.operands().empty()) taken.push_back(part);
    }
  }
  return fresh_variable(Term::variable(name, type), taken);
}

Bound Expressions::bind(const std::vector<ast::Binders>& list, const Maker& make) {
  Bound bound{.guard = truth(true)};
  std::vector<Term> made;
  const Maker variable = [&](const std::string& name, const Type& of) {
    return made.emplace_back(new_variable(name, of, made));
  };
  for (const ast::Binders& group : list) {
    const DataType of = type(group.type);
    // An argument without a name cannot be spoken of.
    for (const ast::Name& name :
         group.names.empty() ? std::vector<ast::Name>{{"", group.type.span}} : group.names) {
      if (!name.text.empty() && contains(bound.names, name.text))
        throw InputError(name.span, fmt::format("'{}' is bound twice", name.text));
      const Datum value =
          datum_named(name.text.empty() ? "x" : name.text, of, make ? make : variable);
      bind(name, value);
      bound.names.push_back(name.text);
      bound.types.push_back(of);
      append(bound.terms, value.parts());
      bound.guard = conjunction({bound.guard, in_range(value, of)});
    }
  }
  return bound;
}

void Expressions::bind(const ast::Name& name, Datum value) {
  if (locals_.size() >= most_bound_names)
    throw InputError(name.span, fmt::format("more than {} names are bound here", most_bound_names));
  locals_.push_back({name, std::move(value)});
}

Conditions Expressions::bind(const ast::Let& let) {
  Evaluated value = evaluate(*let.value);
  bind(let.name, std::move(value.datum));
  return value.conditions;
}

const Datum* Expressions::local(const std::string& name) const {
  const Local* found = find_local(name);
  return found == nullptr ? nullptr : &found->value;
}

const Expressions::Local* Expressions::find_local(const std::string& name) const {
  const std::string first = name.substr(0, name.find('.'));
  for (std::size_t i = locals_.size(); i-- > 0;) {
    if (locals_[i].name.text == name) return &locals_[i];
    if (locals_[i].name.text == first) break;  // It hides the "m.index" of an outer "m".
  }
  return nullptr;
}

}  // namespace railproof::spec
