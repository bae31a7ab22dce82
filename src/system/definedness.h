#pragma once

#include <functional>

#include "logic/term.h"

namespace railproof {

/// The condition under which a term applies no function to null and divides by no zero, with
/// connectives guarding what stands to their right. Its conjuncts are in an order in which each
/// is defined given those before it.
/// `domain_of` gives a further condition for an application.
Term definedness(Term term, const std::function<Term(Term)>& domain_of = {});

}  // namespace railproof
