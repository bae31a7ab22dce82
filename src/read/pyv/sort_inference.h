#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "read/pyv/vocabulary.h"

namespace railproof::pyv {

/// The variables of one formula with their sorts, which mypyvy lets a user leave out.
struct Variables {
  /// For each name in the tree that binds or uses a variable.
  std::map<const Syntax*, Term> at;
  /// Names in capitals that nothing binds. They are universally quantified.
  std::vector<Term> implicit;
};

/// Checks the sorts of a formula that has these binders for parameters. Throws `InputError`.
Variables infer_sorts(const Vocabulary& vocabulary, const std::vector<Syntax>& parameters,
                      const Syntax& formula);

/// Whether the reference is to `new` or `distinct`, which are written like functions.
bool is_built_in(const Vocabulary& vocabulary, const Syntax& reference);

}  // namespace railproof::pyv
