#include "read/pyv/vocabulary.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/collections.h"
#include "support/diagnostic.h"

namespace railproof::pyv {
namespace {

template <class Meaning>
const Meaning& look_up(const std::map<std::string, Meaning>& names, const Name& name,
                       const char* kind) {
  if (const auto found = names.find(name.text); found != names.end()) return found->second;
  const auto known = mapped(names, [](const auto& entry) { return entry.first; });
  throw InputError(name.span, fmt::format("unknown {} '{}'{}", kind, name.text,
                                          spelling_hint(name.text, known)));
}

}  // namespace

Sort Vocabulary::sort(const Name& name) const { return look_up(sorts, name, "sort"); }

const Vocabulary::Function& Vocabulary::function(const Name& name) const {
  return look_up(functions, name, "name");
}

std::optional<BuiltIn> Vocabulary::built_in(const Expression::Reference& reference) const {
  static const std::map<std::string, BuiltIn> known{
      {"new", BuiltIn::New}, {"old", BuiltIn::Old}, {"distinct", BuiltIn::Distinct}};
  const auto found = known.find(reference.name.text);
  if (found == known.end() || !reference.has_brackets || reference.is_primed ||
      functions.contains(found->first))
    return std::nullopt;
  return found->second;
}

bool Vocabulary::depends_on_state(Term term) const {
  return std::ranges::any_of(symbols_in({term}),
                             [&](Symbol symbol) { return primes.contains(symbol.copy("")); });
}

bool has_prime(Term term) { return std::ranges::any_of(symbols_in({term}), &Symbol::is_primed); }

}  // namespace railproof::pyv
