#include "logic/symbol.h"

#include <algorithm>

#include "logic/interner.h"
#include "support/collections.h"

namespace railproof {

Symbol::Symbol(std::string name, std::vector<Type> parameters, Type result, Origin origin)
    : Symbol(Data{std::move(name), "", std::move(parameters), result, origin}) {}

Symbol::Symbol(Data data) {
  data.hash =
      combine_hashes(std::hash<std::string>()(data.name + data.mark), data.result.sort.hash());
  data_ = intern(std::move(data));
}

bool Symbol::takes_numbers() const {
  return std::ranges::any_of(parameters(), [](const Type& type) { return type.sort.is_number(); });
}

Symbol Symbol::copy(std::string mark) const {
  Data data = *data_;
  data.mark = std::move(mark);
  return Symbol(std::move(data));
}

Symbol Symbol::like(std::string name, std::vector<Type> parameters, Type result) const {
  return Symbol(Data{std::move(name), "", std::move(parameters), result, origin(), generator()});
}

}  // namespace railproof
