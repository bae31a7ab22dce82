#include "logic/generator.h"

#include <algorithm>
#include <cassert>
#include <cstdlib>
#include <set>
#include <string_view>

#include "logic/traverse.h"

namespace railproof {

Generator::Generator(const char* purpose) noexcept : purpose_(purpose) {
  static std::set<std::string_view> purposes{""};
  [[maybe_unused]] const bool is_new = purposes.insert(purpose).second;
  assert(is_new && "two generators have one purpose");
}

Symbol Generator::symbol(std::string name, std::vector<Type> parameters, Type result) const {
  return Symbol(
      {std::move(name), "", std::move(parameters), result, Symbol::Origin::Generated, purpose_});
}

Term Generator::constant(std::string name, Type type) const {
  return Term::application(symbol(std::move(name), {}, type), {});
}

Term Generator::variable(std::string name, Type type) const {
  return Term::variable(Symbol({std::move(name), "", {}, type, Symbol::Origin::Bound, purpose_}));
}

FreshSymbols::FreshSymbols(const Generator& generator, const std::vector<Term>& taken)
    : generator_(generator) {
  for (const Term term : subterms(taken)) {
    if ((!term.is(Op::Apply) && !term.is(Op::Variable)) || !generator.made(term.symbol())) continue;
    const std::string& name = term.symbol().base_name();
    count_ = std::max(count_, std::strtoul(name.c_str() + (name.rfind('!') + 1), nullptr, 10));
  }
}

std::string FreshSymbols::next_name(const std::string& stem) {
  return stem + "!" + std::to_string(++count_);
}

Symbol FreshSymbols::symbol(const std::string& stem, std::vector<Type> parameters, Type result) {
  return generator_.symbol(next_name(stem), std::move(parameters), result);
}

Term FreshSymbols::constant(const std::string& stem, Type type) {
  return generator_.constant(next_name(stem), type);
}

Term FreshSymbols::variable(const std::string& stem, Type type) {
  return generator_.variable(next_name(stem), type);
}

}  // namespace railproof
