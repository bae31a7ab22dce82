#pragma once

#include <optional>

#include "read/tree.h"

namespace railproof::vlc {

enum class Negation { Not };
enum class Connective { Implies, Or, And };

struct Formula {
  using Negated = syntax::Prefixed<Formula, Negation>;
  using Chain = syntax::Chain<Formula, Connective>;
  struct Bracketed {
    syntax::Box<Formula> inner;
  };

  std::variant<bool, syntax::Name, Negated, Chain, Bracketed> form;
  Span span;
};

/// "a, b = after 3: formula".
struct Equation {
  std::vector<syntax::Name> results;
  std::optional<syntax::Name> delay;
  Formula formula;
  Span span;
};

/// "label: formula".
struct LabelledFormula {
  syntax::Name label;
  Formula formula;
  Span span;
};

// These throw `InputError`.

std::vector<Equation> parse_equations(const SourcePtr& source);
/// The same for the vendor's form, once all but its equations is blanked out.
std::vector<Equation> parse_vendor_equations(const SourcePtr& source);
std::vector<LabelledFormula> parse_requirements(const SourcePtr& source);

}  // namespace railproof::vlc
