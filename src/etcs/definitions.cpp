#include "etcs/definitions.h"

#include <cassert>

#include "logic/evaluator.h"
#include "support/collections.h"
#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof::etcs {

Definition::Definition(const Reader& read, const std::string& name, std::size_t arity)
    : meaning_(read(name)) {
  const auto is_parameter = [&](Term variable) { return contains(meaning_.parameters, variable); };
  if (meaning_.parameters.size() != arity ||
      !std::ranges::all_of(meaning_.body.free_variables(), is_parameter))
    throw InputError(name,
                     "the archive must define it by " + counted(arity, "parameter") + " alone");
}

Value Definition::value(const std::vector<Rational>& arguments) const {
  assert(arguments.size() == meaning_.parameters.size());
  const Structure empty;
  return Evaluator(empty).value(
      meaning_.body, meaning_.parameters,
      mapped(arguments, [](const Rational& a) { return Value(Number(a)); }));
}

Rational Definition::operator()(const std::vector<Rational>& arguments) const {
  return std::get<Number>(value(arguments)).rational();
}

bool Definition::holds(const std::vector<Rational>& arguments) const {
  return value(arguments) == Value(true);
}

}  // namespace railproof::etcs
