#pragma once

namespace railproof {

/// One of the ways to run Z3.
enum class Configuration {
  Core,             ///< the incremental SMT core
  CoreSimplex,      ///< the same with Z3's older arithmetic
  CoreLean,         ///< and without the heuristics that small linear queries do not repay
  Nlsat,            ///< the complete procedure for real polynomials
  NlsatReduced,     ///< the same with fewer unknowns, where the problem has symmetries
  NlsatUnordered,   ///< the same with the variables in the order given
  NlsatShuffled,    ///< the same with the variables in a random order
  NlsatReshuffled,  ///< and in another
  Quantifiers,      ///< Z3's own choice, with its quantifier engine
  ModelBased,       ///< quantifiers without pattern matching
  NlsatQuantified,  ///< quantifiers over reals alone, without Z3's simplifications
  Propositional,    ///< Z3's SAT solver, for formulas that have only Boolean constants
};

inline bool is_nlsat(Configuration configuration) {
  return configuration >= Configuration::Nlsat && configuration <= Configuration::NlsatReshuffled;
}

inline bool takes_quantifiers(Configuration configuration) {
  return configuration >= Configuration::Quantifiers &&
         configuration <= Configuration::NlsatQuantified;
}

}  // namespace railproof
