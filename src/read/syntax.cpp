#include "read/syntax.h"

#include <fmt/core.h>

#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof {

bool is_primed(const Syntax& reference) {
  return reference.size() > 1 && reference[1].is_word("'");
}

const std::vector<Syntax>& arguments_of(const Syntax& reference) {
  return reference.children.back().children;  // A name or a prime has no children.
}

void check_argument_count(const Syntax& reference, std::size_t wanted) {
  const std::size_t given = arguments_of(reference).size();
  if (given == wanted) return;
  throw InputError(reference.span, fmt::format("'{}' takes {}, but is given {}", reference[0].text,
                                               counted(wanted, "argument"), given));
}

}  // namespace railproof
