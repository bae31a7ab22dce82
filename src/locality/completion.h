#pragma once

#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

#include "locality/definitions.h"
#include "locality/extension.h"
#include "locality/ground_terms.h"
#include "solver/ground_solver.h"

namespace railproof {

/// The solver's model of the instances, made into a total structure. Its elements are the values
/// of the core. Pointers that lead elsewhere or nowhere become null, defined functions are
/// computed, and functions over numbers are extended from their tables.
class Completion {
 public:
  Completion(GroundSolver& solver, const GroundTerms& terms,
             const std::vector<DefiningSchema>& definitions);

  /// With `Extension::Interpolated`.
  const Structure& structure() const { return structure_; }
  /// Of a function that has an offset, it is the rest that is extended; see offsets.h.
  Structure extended(Extension extension, const std::vector<Definition>& offsets = {}) const;

  /// The smallest core term with this value, which is not a number.
  Term name_of(const Value& value, Sort sort) const;
  /// The smallest core term for each value that the numeric arguments in the core have.
  std::vector<Term> index_names(Sort sort) const;
  /// Whether a term of the instances has a value that the structure lacks.
  bool is_cut(Term term) const { return !value_of(term); }
  bool has_element(Sort sort) const { return names_.contains(sort); }

 private:
  void name_core(const GroundTerms& terms);
  void record(Term application, const GroundTerms& terms);
  void compute(const Definition& definition);
  std::optional<Value> value_of(Term term) const;

  GroundSolver& solver_;
  Structure structure_;
  std::unordered_map<Sort, std::vector<Term>> names_;
  std::unordered_map<Sort, std::map<Value, Element>> elements_;
  std::unordered_map<Sort, std::map<Value, Term>> indices_;
  std::unordered_map<Symbol, Interpretation> numeric_tables_;
};

}  // namespace railproof
