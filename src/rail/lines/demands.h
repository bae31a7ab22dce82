#pragma once

#include <map>
#include <string>

#include "engine/queries.h"
#include "engine/result.h"
#include "logic/polynomial.h"

namespace railproof {

/// What the segments of a network ask of a spec's parameters. Of bounds on one expression it keeps
/// the tightest.
class Demands {
 public:
  /// The axiom and the segment that make a demand, as in "limits at J1", and that segment's row.
  struct Source {
    std::string label;
    Span where;
  };

  void add(Term formula, const Source& source);
  /// Whether some parameters meet them all, and the `axioms` too. If so, the finding is `holds`,
  /// and `result` says which. If not, it stands at a segment that asks too much.
  Finding judge(const System& system, const Problem& axioms, const Resources& resources,
                Finding holds, Result& result) const;

 private:
  struct Bound {
    Rational limit;
    bool is_included;
    std::string source;
  };

  Problem all() const;

  std::map<Polynomial, Bound> bounds_;
  OrderedSet<Term> seen_;
  Problem others_;
  std::map<std::string, Span> places_;
};

}  // namespace railproof
