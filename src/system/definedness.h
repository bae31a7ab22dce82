#pragma once

#include "logic/term.h"

namespace railproof {

/// The condition under which a term applies no function to null and divides by no zero, with
/// connectives guarding what stands to their right. Its conjuncts are in an order in which each
/// is defined given those before it.
Term definedness(Term term);

}  // namespace railproof
