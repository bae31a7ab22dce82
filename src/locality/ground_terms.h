#pragma once

#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "locality/schema.h"

namespace railproof {

/// The terms of the instances made so far. Some form the core: only those name elements of the
/// completed structure, or are put for variables.
class GroundTerms {
 public:
  /// Which new terms join the core at once.
  enum class Admit {
    All,
    /// All but pointers, which are cut to null while that does no harm.
    AllButPointers,
    /// Nor numeric arguments, of which a clause like a(i) < a(i + 1) makes ever more.
    NeitherPointersNorIndices,
  };

  explicit GroundTerms(const std::vector<Schema>& schemas);

  /// Returns the applications that are new.
  std::vector<Term> add(Term formula, Admit admit);
  /// Whether it was not in the core before.
  bool promote(Term term) { return core_.insert(term); }
  /// The same for all numeric arguments of functions.
  bool promote_indices();

  const std::vector<Term>& applications() const { return applications_; }
  /// Terms of uninterpreted sorts, and numeric arguments.
  const OrderedSet<Term>& core() const { return core_; }
  /// What stands for "no element" among the results of a function, if anything does.
  std::optional<Term> null_for(const Type& type) const;

 private:
  void visit(Term term, Admit admit);

  std::unordered_set<Term> seen_;
  std::vector<Term> applications_;
  OrderedSet<Term> core_;
  OrderedSet<Term> indices_;
  std::unordered_map<Sort, Term> null_constants_;
};

/// For each sort, the ordinary constant, if any, that most clauses exempt as they would a null.
/// Input without optional types writes pointer clauses that way.
std::unordered_map<Sort, Term> find_null_constants(const std::vector<Schema>& schemas);

}  // namespace railproof
