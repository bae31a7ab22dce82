#pragma once

#include <optional>
#include <vector>

#include "locality/completion.h"
#include "logic/evaluator.h"

namespace railproof {

/// Finds the instances that a completed model breaks, by an evaluator of its structure.
class Violations {
 public:
  Violations(const Completion& completion, Evaluator& evaluator)
      : completion_(completion), evaluator_(evaluator) {}

  /// Those whose variables are core terms: the instances that locality calls for.
  std::vector<Instance> local(const Schema& schema);
  /// One at any numbers. They are written as terms of the problem, such as the bounds in the
  /// schema's guard, where that keeps the violation, so that it also rules out similar models.
  std::optional<Instance> anywhere(const Schema& schema);

 private:
  std::vector<Term> local_terms(Term variable, const Schema& schema) const;
  std::vector<Term> symbolic_choices(Term variable, Term body, const Schema& schema) const;

  const Completion& completion_;
  Evaluator& evaluator_;
};

}  // namespace railproof
