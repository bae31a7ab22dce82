#pragma once

namespace railproof {

/// One of the ways to run Z3.
enum class Configuration {
  Core,            ///< the incremental SMT core
  CoreReseeded,    ///< the same with other random choices
  CoreSimplex,     ///< the same with Z3's older arithmetic
  Nlsat,           ///< the complete procedure for real polynomials
  NlsatUnordered,  ///< the same with the variables in the order given
  Quantifiers,     ///< Z3's own choice, with its quantifier engine
  ModelBased,      ///< quantifiers without pattern matching
};

}  // namespace railproof
