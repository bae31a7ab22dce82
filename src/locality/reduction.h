#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "locality/completion.h"
#include "logic/evaluator.h"

namespace railproof {

/// The hierarchical reduction, done lazily. It solves the ground instances made so far, completes
/// the solver's model to a total structure, and adds the instances which that structure breaks.
/// `Unsat` rests on instances alone, and `Sat` on the evaluator, so both hold outside the local
/// fragments too.
class Reduction {
 public:
  struct Limits {
    /// For each query, and for evaluation in all.
    Budget budget;
    std::size_t rounds;
    /// Rounds that go beyond the local instances of clauses over numbers.
    std::size_t widenings;
    /// Without this it stops with `Unextended` as soon as the local instances hold.
    bool confirms = true;
    /// How often the indices that instances brought in, such as i - 1, may join the core at no
    /// cost.
    std::size_t free_widenings = 2;
    /// Whether it gives up where it would need more than linear facts about products.
    bool stays_linear = false;
  };
  enum class Outcome {
    Unsat,
    Sat,
    /// All local instances hold, but the functions over numbers were not made total.
    Unextended,
    OutOfRounds,
    SolverGaveUp,
    /// The evaluator rejects the model or cannot judge it, and no instance helps.
    Unconfirmed,
  };

  /// With `bounds`, it looks only for models with at most that many elements in those sorts.
  Reduction(Context& context, Problem problem, const SortSizes& bounds = {},
            Configuration linear = Configuration::Core);

  /// Goes on from where `other` stands, with further premises.
  Reduction(const Reduction& other, const Problem& more);

  /// A head start for a proof: the instances at the terms there are, where those are few.
  void add_matching_instances();

  /// Can be called again, and keeps its instances. The assumptions are ground.
  Outcome run(const Limits& limits, const std::vector<Term>& assumptions = {});

  /// After `Sat` it is confirmed to satisfy the problem; after `Unextended` only a candidate.
  const Structure& model() const { return model_; }
  const std::vector<Instance>& instances() const { return instances_; }
  const std::vector<Schema>& schemas() const { return schemas_; }
  const std::vector<DefiningSchema>& definitions() const { return definitions_; }
  const GroundTerms& terms() const { return terms_; }
  Context& context() const { return context_; }
  GroundSolver& solver() { return solver_; }

 private:
  void bound(Sort sort, std::size_t size);
  void introduce(Term term, GroundTerms::Admit admit);
  bool add(Instance instance, GroundTerms::Admit admit);
  std::optional<Outcome> refine(Limits& left);
  bool instantiate(const Completion& completion, Limits& left);
  bool populate_empty_sorts(const Completion& completion);
  bool add_local_instances(const Completion& completion, Evaluator& evaluator);
  bool confirm(const Completion& completion);
  bool widen_for_free(Limits& left);
  bool widen(const Completion& completion);

  Context& context_;
  Problem problem_;
  SortSizes bounds_;
  std::vector<Schema> schemas_;
  std::vector<DefiningSchema> definitions_;
  GroundSolver solver_;
  GroundTerms terms_;
  std::unordered_map<Sort, std::vector<Term>> domains_;
  std::vector<Instance> instances_;
  std::unordered_set<Term> asserted_;
  Structure model_;
};

}  // namespace railproof
