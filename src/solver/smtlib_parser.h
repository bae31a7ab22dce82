#pragma once

#include <stdexcept>
#include <vector>

#include "logic/term.h"
#include "solver/context.h"
#include "support/source.h"

namespace railproof {

/// The script is legal, but uses a theory that railproof does not have.
class UnsupportedTheory : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The assertions of an SMT-LIB 2 script, as Z3 parses them. Throws `InputError` if it is
/// malformed.
std::vector<Term> parse_smtlib(Context& context, const SourcePtr& source);

/// With an uninterpreted function of the dividend for each quotient whose divisor is zero.
Term with_any_quotient_by_zero(Term formula);

}  // namespace railproof
