#pragma once

#include <functional>
#include <optional>
#include <string>

#include "logic/term.h"

namespace railproof {

/// Lets a caller write some subterms its own way. The text must need no brackets.
using Wording = std::function<std::optional<std::string>(Term)>;

enum class Dialect { Rail, Pyv, Kyx };

/// The term in the syntax of an input language, with as few brackets as that allows.
std::string to_string(Term term, const Wording& wording = {}, Dialect dialect = Dialect::Rail);

}  // namespace railproof
