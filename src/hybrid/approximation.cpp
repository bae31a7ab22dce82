// Weakest preconditions by the axioms of differential dynamic logic (Platzer, JAR 2008), read as
// equivalences where they are, and else in the one direction that is asked for: a box implies its
// first few unrollings and its flows of duration zero, and follows from `false`. The direction
// turns under a negation, in a premise and in a test.

#include "hybrid/approximation.h"

#include "hybrid/flow.h"
#include "logic/build.h"
#include "support/budgets.h"
#include "support/collections.h"
#include "support/diagnostic.h"
#include "support/progress.h"

namespace railproof::hybrid {
namespace {

Direction reversed(Direction direction) {
  return direction == Direction::Weaker ? Direction::Stronger : Direction::Weaker;
}

class Approximator {
 public:
  explicit Approximator(Unknowns& unknowns) : unknowns_(unknowns) {}

  Term formula(const FormulaPtr& formula, const Store& store, Direction direction) {
    using enum Formula::Kind;
    const std::vector<FormulaPtr>& parts = formula->parts;
    const auto part = [&](std::size_t i, Direction way) {
      return this->formula(parts[i], store, way);
    };
    const auto implies = [&](std::size_t i, std::size_t j) {
      const Term premise = part(i, reversed(direction));
      return implication(premise, part(j, direction));
    };
    switch (formula->kind) {
      case Plain: return store(formula->term);
      case Not: return negation(part(0, reversed(direction)));
      case Implies: return implies(0, 1);
      case Iff: return conjunction({implies(0, 1), implies(1, 0)});
      case And:
      case Or:
        return connect(
            formula->kind,
            mapped(indices_below(parts.size()), [&](std::size_t i) { return part(i, direction); }),
            formula->term);
      case Forall:
      case Exists: {
        Store inner = store;
        const Term value = unknowns_.variable(formula->term.symbol().name());
        inner.assign(formula->term, value);
        return connect(formula->kind, {this->formula(parts[0], inner, direction)}, value);
      }
      case Box:
        return box(*formula->program, store, direction,
                   [&](const Store& end) { return this->formula(parts[0], end, direction); });
      case Diamond: break;
    }
    return negation(box(*formula->program, store, reversed(direction), [&](const Store& end) {
      return negation(this->formula(parts[0], end, direction));
    }));
  }

 private:
  using Post = std::function<Term(const Store&)>;

  Term box(const Program& program, Store store, Direction direction, const Post& post) {
    using enum Program::Kind;
    if (++steps_ > budgets::approximation_steps)
      throw LimitExceeded("the program has too many paths");
    if (is_interrupted()) throw LimitExceeded(why_interrupted());
    switch (program.kind) {
      case Assign: store.assign(program.variables[0], store(program.terms[0])); return post(store);
      case Havoc: {
        const Term value = unknowns_.variable(program.variables[0].symbol().name());
        store.assign(program.variables[0], value);
        return for_all({value}, post(store));
      }
      case Test: {
        const Term condition = formula(program.condition, store, reversed(direction));
        return implication(condition, post(store));
      }
      case Choice:
        return conjunction(mapped(program.parts, [&](const ProgramPtr& part) {
          return box(*part, store, direction, post);
        }));
      case Sequence: return sequence(program.parts, 0, store, direction, post);
      case Flow: return flow(program, store, direction, post);
      case Loop: break;
    }
    return direction == Direction::Stronger
               ? truth(false)
               : unrolled(program, budgets::approximated_rounds, store, post);
  }

  Term sequence(const std::vector<ProgramPtr>& parts, std::size_t next, const Store& store,
                Direction direction, const Post& post) {
    if (next == parts.size()) return post(store);
    if (++depth_ > budgets::longest_path)
      throw LimitExceeded("a path through the program is too long");
    const Term result = box(*parts[next], store, direction, [&](const Store& end) {
      return sequence(parts, next + 1, end, direction, post);
    });
    --depth_;
    return result;
  }

  Term unrolled(const Program& loop, std::size_t iterations, const Store& store, const Post& post) {
    if (iterations == 0) return post(store);
    return conjunction(
        {post(store), box(*loop.parts[0], store, Direction::Weaker, [&](const Store& end) {
           return unrolled(loop, iterations - 1, end, post);
         })});
  }

  Term flow(const Program& program, const Store& store, Direction direction, const Post& post) {
    const Term duration = unknowns_.variable("duration");
    const std::optional<Solution> solution = solve(program, store, duration, unknowns_);
    if (!solution) {
      const Term starts = store(program.condition->term);
      return direction == Direction::Stronger ? negation(starts) : implication(starts, post(store));
    }
    const Term exact =
        for_all({duration}, implication(conjunction({solution->at_both_ends, solution->throughout}),
                                        post(solution->end)));
    return direction == Direction::Stronger ? conjunction({solution->conditions, exact})
                                            : implication(solution->conditions, exact);
  }

  Unknowns& unknowns_;
  std::size_t steps_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace

Term approximate(const FormulaPtr& formula, const Store& store, Direction direction,
                 Unknowns& unknowns) {
  return Approximator(unknowns).formula(formula, store, direction);
}

}  // namespace railproof::hybrid
