#include "read/pyv/vocabulary.h"

#include <fmt/core.h>

#include "support/collections.h"
#include "support/diagnostic.h"

namespace railproof::pyv {
namespace {

template <class Meaning>
const Meaning& look_up(const std::map<std::string, Meaning>& names, const Syntax& name,
                       const char* kind) {
  if (const auto found = names.find(name.text); found != names.end()) return found->second;
  const auto known = mapped(names, [](const auto& entry) { return entry.first; });
  throw InputError(name.span, fmt::format("unknown {} '{}'{}", kind, name.text,
                                          spelling_hint(name.text, known)));
}

}  // namespace

Sort Vocabulary::sort(const Syntax& name) const { return look_up(sorts, name, "sort"); }

const Definition& Vocabulary::function(const Syntax& name) const {
  return look_up(functions, name, "name");
}

}  // namespace railproof::pyv
