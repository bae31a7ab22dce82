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
  std::map<const Name*, Term> at;
  /// Names in capitals that nothing binds. They are universally quantified.
  std::vector<Term> implicit;
};

/// Checks the sorts of an expression that has these parameters. Throws `InputError`.
Variables infer_sorts(const Vocabulary& vocabulary, const std::vector<Binder>& parameters,
                      const Expression& expression, Sort sort);

}  // namespace railproof::pyv
