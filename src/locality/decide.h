#pragma once

#include <optional>
#include <string>
#include <vector>

#include "locality/problem.h"
#include "logic/structure.h"
#include "solver/context.h"

namespace railproof {

enum class Effort {
  /// A model is taken if the reduction yields one, but not searched for.
  Least,
  /// For a question that only decides a warning or guides a search.
  Small,
  Full,
  /// The same for a large problem whose models, if any, are likely to have few elements.
  SmallModelsFirst,
};

struct Decision {
  enum class Method {
    Reduction,
    /// The goal is plainly true, or is one of the hypotheses word for word.
    Syntax,
    /// Z3 proved it from the quantified formulas; the instances do not show it.
    QuantifierEngine,
  };

  Answer answer = Answer::Unknown;
  /// With `Sat`: confirmed by the evaluator.
  std::optional<Structure> model;
  /// The ground problem as the reduction left it.
  std::vector<Instance> instances;
  Method method = Method::Reduction;
  /// With `Unsat`: it is nonlinear, and no second solver configuration could decide.
  bool single_configuration = false;
  /// With `Unknown`: why, and what to try.
  std::string reason;
};

std::string to_string(Decision::Method method);

/// A premise is false, or the last is the negation of another, as when a step does not touch a
/// clause.
std::optional<Decision> plain_contradiction(const Problem& problem);

/// Decides a problem by the lazy reduction. Where that does not end, it tries closed forms, more
/// instances, small finite models and Z3's quantifier engine.
Decision decide(Context& context, const Problem& problem, Effort effort);

}  // namespace railproof
