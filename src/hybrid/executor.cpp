// Symbolic execution (King, CACM 1976). Each case of `claim` and `run` is an axiom of differential
// dynamic logic, applied to a path instead of a formula. What is neither a box nor splits into
// boxes is approximated, so that the goals imply the claim for a prover, and follow from it for a
// refuter.

#include "hybrid/executor.h"

#include <algorithm>

#include "hybrid/definedness.h"
#include "logic/build.h"
#include "support/budgets.h"
#include "support/collections.h"
#include "support/progress.h"

namespace railproof::hybrid {
namespace {

bool is_plain(const FormulaPtr& formula) { return formula->is(Formula::Kind::Plain); }

}  // namespace

void Executor::require(Path& path, Term conditions, const Span& /*where*/) {
  for (const Term condition : conjuncts(path.store(conditions))) add_once(path.defined, condition);
}

void Executor::assume(Path& path, const FormulaPtr& formula) {
  const Direction direction =
      for_goals_ == Direction::Stronger ? Direction::Weaker : Direction::Stronger;
  path.assume(approximate(formula, path.store, direction, unknowns_));
  require(path, is_defined(formula), formula->where);
}

void Executor::follow(Path& path, const Solution& solution, Term duration) {
  path.assume(solution.at_both_ends);
  if (!solution.throughout.is_true()) path.flow_facts.push_back(solution.throughout);
  path.store = solution.end;
  path.stretches.back().choices.emplace_back("duration", duration);
}

void Executor::claim(Path path, const FormulaPtr& formula) {
  using enum Formula::Kind;
  if (is_finished()) return;
  if (is_interrupted()) throw LimitExceeded(why_interrupted());
  if (++steps_ > budgets::execution_steps) throw LimitExceeded("the program has too many paths");
  if (++depth_ > budgets::longest_path)
    throw LimitExceeded("a path through the program is too long");
  const std::vector<FormulaPtr>& parts = formula->parts;
  const Span& where = formula->where;
  if (formula->is(Plain)) {
    require(path, is_defined(formula), where);
    reach({std::move(path), formula->term, where});
  } else if (formula->is(And)) {
    for (const FormulaPtr& part : parts) claim(path, part);
  } else if (formula->is(Iff)) {
    claim(path, compose(Implies, {parts[0], parts[1]}, where));
    claim(path, compose(Implies, {parts[1], parts[0]}, where));
  } else if (formula->is(Implies)) {
    assume(path, parts[0]);
    if (!parts[0]->program) pass(path, {Checkpoint::Kind::Premise, parts[0]->where});
    claim(std::move(path), parts[1]);
  } else if (formula->is(Or)) {
    split_disjunction(std::move(path), formula);
  } else if (formula->is(Forall)) {
    const std::string name = formula->term.symbol().name();
    path.store.assign(formula->term, unknowns_.constant(name));
    path.stretches.back().choices.emplace_back(name, path.store(formula->term));
    claim(std::move(path), parts[0]);
  } else if (formula->is(Box)) {
    run(std::move(path), formula->program, parts[0]);
  } else if (formula->is(Not) && parts[0]->is(Diamond)) {
    run(std::move(path), parts[0]->program, compose(Not, parts[0]->parts, where));
  } else {
    const Term condition = approximate(formula, path.store, for_goals_, unknowns_);
    require(path, is_defined(formula), where);
    path.is_exact = false;
    reach({std::move(path), condition, where});
  }
  --depth_;
}

// The first modal disjunct is claimed where the others fail.
void Executor::split_disjunction(Path path, const FormulaPtr& formula) {
  const auto modal = std::ranges::find_if_not(formula->parts, is_plain);
  for (const FormulaPtr& part : formula->parts) {
    if (&part != &*modal) assume(path, compose(Formula::Kind::Not, {part}, part->where));
  }
  claim(std::move(path), *modal);
}

void Executor::run(Path path, const ProgramPtr& program, const FormulaPtr& post) {
  using enum Program::Kind;
  switch (program->kind) {
    case Assign:
      require(path, is_defined(*program), program->where);
      path.store.assign(program->variables[0], path.store(program->terms[0]));
      break;
    case Havoc: {
      const std::string name = program->variables[0].symbol().name();
      path.store.assign(program->variables[0], unknowns_.constant(name));
      path.stretches.back().choices.emplace_back(name, path.store(program->variables[0]));
      break;
    }
    case Test:
      assume(path, program->condition);
      if (path.entered.empty()) pass(path, {Checkpoint::Kind::Test, program->where});
      break;
    case Sequence: {
      FormulaPtr rest = post;
      for (std::size_t i = program->parts.size(); i-- > 0;) rest = box(program->parts[i], rest);
      return claim(std::move(path), rest);
    }
    case Choice:
      for (const ProgramPtr& branch : program->parts) {
        Path taken = path;
        taken.branches.push_back(branch.get());
        taken.entered.push_back({Checkpoint::Kind::Branch, branch->where});
        if (!branch->label.empty()) taken.stretches.back().decisions.push_back(branch->label);
        claim(std::move(taken), box(branch, post));
      }
      return;
    case Flow: return flow(std::move(path), *program, post);
    case Loop: return loop(std::move(path), program, post);
  }
  claim(std::move(path), post);
}

}  // namespace railproof::hybrid
