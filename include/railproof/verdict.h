#pragma once

#include <string>

namespace railproof {

/// Gravest first. docs/verdicts.md says what each means.
enum class Verdict { Vacuous, IllDefined, Violated, NotInductive, Unknown, Proved };

/// "proved", "not-inductive" and so on.
[[gnu::visibility("default")]] std::string to_string(Verdict verdict);

}  // namespace railproof
