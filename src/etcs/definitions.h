#pragma once

#include <functional>
#include <string>
#include <vector>

#include "logic/term.h"
#include "support/rational.h"

namespace railproof::etcs {

/// A function or predicate of the archive, to be evaluated exactly.
class Definition {
 public:
  struct Meaning {
    std::vector<Term> parameters;
    Term body;
  };
  using Reader = std::function<Meaning(const std::string& name)>;

  /// Throws `InputError` unless it is a function of that many parameters and nothing else.
  Definition(const Reader& read, const std::string& name, std::size_t arity);

  Rational operator()(const std::vector<Rational>& arguments) const;
  bool holds(const std::vector<Rational>& arguments) const;

 private:
  Value value(const std::vector<Rational>& arguments) const;

  Meaning meaning_;
};

/// The shared definitions of specs/etcs/curves.kyx, under their names there. The calculator has no
/// formula of its own for anything that a theorem speaks of.
struct Definitions {
  Definition::Reader read;

  Definition arcTop{read, "arcTop", 3};
  Definition arcLength{read, "arcLength", 3};
  Definition firstAcceleration{read, "firstAcceleration", 1};
  Definition secondAcceleration{read, "secondAcceleration", 1};
  Definition remainingTime{read, "remainingTime", 2};
  Definition creditedTractionTime{read, "creditedTractionTime", 2};
  Definition Vbec{read, "Vbec", 6};
  Definition EBI{read, "EBI", 7};
  Definition SBI{read, "SBI", 3};
  Definition warning{read, "warning", 2};
  Definition permitted{read, "permitted", 2};
  Definition indication{read, "indication", 3};
  Definition preindication{read, "preindication", 2};
  Definition indicationTime340{read, "indicationTime340", 1};
  Definition indicationTime360{read, "indicationTime360", 1};
  Definition dVwarning{read, "dVwarning", 1};
  Definition dVsbi{read, "dVsbi", 1};
  Definition dVebi{read, "dVebi", 1};
  Definition speedError{read, "speedError", 1};

  Definition isArc{read, "isArc", 5};
  Definition isOnCourse{read, "isOnCourse", 4};
  Definition isInTime{read, "isInTime", 8};
};

}  // namespace railproof::etcs
