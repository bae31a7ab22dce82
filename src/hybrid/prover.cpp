// Generates proof obligations by symbolic execution, and decides them. A loop is replaced by an
// invariant: it holds at the start, a round keeps it, and what follows the loop may assume only it
// and what the loop does not change. A flow is replaced by its solution or by its invariants.
// Annotations, hints and guesses are all proved in this way, so none can make a false claim pass.

#include "hybrid/prover.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "hybrid/comparison.h"
#include "hybrid/definedness.h"
#include "hybrid/differential.h"
#include "hybrid/executor.h"
#include "hybrid/models.h"
#include "logic/build.h"
#include "support/budgets.h"
#include "support/statistics.h"

namespace railproof::hybrid {
namespace {

using Role = Obligation::Role;

bool all_proved(const std::vector<Obligation>& obligations) {
  return std::ranges::all_of(obligations, &Obligation::is_proved);
}

// The premises that stand before the programs of a claim.
std::vector<Term> premises_in(FormulaPtr claim) {
  std::vector<Term> premises;
  for (; claim->is(Formula::Kind::Implies) || claim->is(Formula::Kind::Forall);
       claim = claim->parts.back()) {
    if (claim->parts.size() > 1) append(premises, plain_parts(claim->parts[0]));
  }
  return conjuncts(conjunction(premises));
}

class Prover : Executor {
 public:
  Prover(const Entry& entry, const Resources& resources)
      : Executor(Direction::Stronger),
        entry_(entry),
        resources_(resources),
        arithmetic_(resources) {}

  ProofAttempt run() {
    Subproof whole =
        settled([&] { claim(Path::starting(entry_.variables), entry_.claim); }, Effort::Full);
    result_.obligations = std::move(whole.obligations);
    result_.passages = std::move(whole.passages);
    const bool unconfirmed = std::ranges::any_of(
        result_.obligations, [](const Obligation& o) { return o.reply.single_configuration; });
    if (result_.is_proof() && (unconfirmed || arithmetic_.has_unconfirmed())) {
      result_.warnings.push_back(
          {"single-configuration",
           "part of this proof was found by one solver configuration, and no other could decide it",
           entry_.where});
    }
    result_.lemmas = arithmetic_.lemmas();
    return std::move(result_);
  }

 private:
  struct Subproof {
    std::vector<Obligation> obligations;
    std::vector<Passage> passages;
  };

  void adopt(const Subproof& part) {
    append(raised_.obligations, part.obligations);
    append(raised_.passages, part.passages);
  }

  /// The obligations that `generate` raises, decided.
  template <class Generate>
  Subproof settled(const Generate& generate, Effort effort) {
    Subproof outer = std::exchange(raised_, {});
    generate();
    Subproof part = std::exchange(raised_, std::move(outer));
    std::vector<Obligation>& obligations = part.obligations;
    const auto has_failed = [](const Obligation& o) { return o.is_final && !o.is_proved(); };
    if (std::ranges::any_of(obligations, has_failed)) {
      for (Obligation& other : obligations)
        other.reply.skipped = other.reply.skipped || (!other.is_final && !other.is_proved());
    } else if (effort != Effort::Full || !is_quickly_refuted(obligations)) {
      decide_open(obligations, effort);
    }
    for (Obligation& obligation : obligations)
      obligation.is_final = obligation.is_final || effort == Effort::Full;
    return part;
  }

  // Full effort on a false goal can take minutes, where drawing numbers takes a second.
  bool is_quickly_refuted(std::vector<Obligation>& obligations) {
    decide_open(obligations, Effort::Least, false);
    for (Obligation& open : obligations) {
      if (open.reply.answer != Answer::Unknown || open.reply.skipped) continue;
      std::optional<Structure> model =
          drawn_model(open.goal.counterexample_formulas(), budgets::draws_per_obligation);
      if (!model) continue;
      for (Obligation& other : obligations) other.reply.skipped = !other.is_proved();
      open.reply = {{Answer::Sat, std::move(model)}, open.reply.seconds};
      return true;
    }
    return false;
  }

  // The facts about the inside of a flow come in only where a goal fails without them.
  void decide_open(std::vector<Obligation>& obligations, Effort effort,
                   bool inside_flows = true) const {
    const auto query_for = [&](Obligation* obligation, const std::vector<Term>& more) {
      const Goal& goal = obligation->goal;
      obligation->problem = arithmetic_problem(
          concatenated(goal.path.facts, more, std::vector{negation(goal.formula())}));
      return Query{.problem = obligation->problem,
                   .effort = effort,
                   .seconds_spent = obligation->reply.seconds};
    };
    std::vector<Obligation*> open;
    for (Obligation& obligation : obligations) {
      if (!obligation.is_proved()) open.push_back(&obligation);
    }
    while (!open.empty()) {
      const auto queries = mapped(open, [&](Obligation* o) { return query_for(o, {}); });
      std::vector<Reply> replies = answer_until_refuted(queries, resources_);
      for (std::size_t i = 0; i < open.size(); ++i) open[i]->reply = std::move(replies[i]);
      for (Obligation* obligation : open) {
        const std::vector<Term>& flow_facts = obligation->goal.path.flow_facts;
        if (obligation->is_proved() || obligation->reply.skipped) continue;
        if (inside_flows && !flow_facts.empty())
          obligation->reply = answer_all({query_for(obligation, flow_facts)}, resources_)[0];
        if (!obligation->is_proved()) return;
      }
      std::erase_if(open, std::mem_fn(&Obligation::is_proved));
    }
  }

  void reach(Goal goal) override {
    if (!goal.path.entered.empty())
      raised_.passages.push_back({goal.path.entered, goal.path.facts});
    for (const Term part : conjuncts(goal.condition))
      raised_.obligations.push_back({{goal.path, part, goal.where}, role_});
    if (raised_.obligations.size() > budgets::most_obligations)
      throw LimitExceeded("the program has too many paths");
  }

  void pass(const Path& path, const Checkpoint& checkpoint) override {
    raised_.passages.push_back({{checkpoint}, path.facts});
  }

  void require(Path& path, Term conditions, const Span& where) override {
    Executor::require(path, conditions, where);
    for (const Term condition : conjuncts(conditions)) {
      const Term needed = path.store(condition);
      const Term demand = needed.is(Op::Implies) ? needed[1] : needed;
      const std::vector<Symbol> symbols = symbols_in({demand});
      const auto local = filtered(path.facts, [&](Term fact) {
        return !fact.is_nonlinear() && std::ranges::all_of(symbols_in({fact}), [&](Symbol s) {
          return contains(symbols, s);
        });
      });
      if (warned_.contains(condition) || arithmetic_.entails(local, demand) ||
          arithmetic_.entails(path.facts, needed))
        continue;
      warned_.insert(condition);
      result_.warnings.push_back(
          {"partial-term",
           fmt::format("it is not shown that {}; a proof holds whatever value the term then has",
                       to_text(condition)),
           where});
    }
  }

  void flow(Path path, const Program& flow, const FormulaPtr& post) override {
    const Term duration = unknowns_.constant("duration");
    const std::optional<Solution> solution = solve(flow, path.store, duration, unknowns_);
    const bool is_solved = solution && arithmetic_.entails(path.facts, solution->conditions);
    const Term advances =
        is_solved ? less(numeral(0, Sort::real()), duration) : may_advance(flow, path.store);
    path.assume(path.store(flow.condition->term));
    pass(path, {Checkpoint::Kind::FlowStart, flow.where});
    if (is_solved) {
      follow(path, *solution, duration);
    } else {
      path.store.remember_as_old(entry_.variables, flow.where);
      abstract_flow(path, flow, flow_candidates(path, flow, post), entry_.cofactors, arithmetic_,
                    unknowns_);
    }
    raised_.passages.push_back({{{Checkpoint::Kind::FlowProgress, flow.where}},
                                concatenated(path.facts, conjuncts(advances))});
    // The state is now any that the flow reaches.
    require(path, is_defined(flow), flow.where);
    claim(std::move(path), post);
  }

  // The hints, with the old values of this loop or flow.
  std::vector<Term> hints_at(const Span& place) const {
    Store placed;
    for (const Term variable : entry_.variables)
      placed.assign(old_value(variable, {}), old_value(variable, place));
    return mapped(entry_.hints, placed);
  }

  std::vector<Term> flow_candidates(const Path& path, const Program& flow,
                                    const FormulaPtr& post) const {
    OrderedSet<Term> candidates;
    const auto offer = [&](const std::vector<Term>& formulas) {
      for (const Term formula : formulas) {
        for (const Term part : conjuncts(formula)) {
          if (path.store(part).is_closed()) candidates.insert(part);
        }
      }
    };
    for (const FormulaPtr& formula : concatenated(flow.invariants, std::vector{post}))
      offer(plain_parts(formula));
    offer(hints_at(flow.where));
    offer(premises_in(entry_.claim));
    if (flow.invariants.empty()) offer(comparisons_without_drag(flow));
    for (const Term variable : flow.variables) {
      for (const char* relation : {">", ">=", "<", "<="})
        offer({compared(variable, relation, numeral(0, Sort::real()))});
    }
    return candidates.items();
  }

  void loop(Path path, const ProgramPtr& loop, const FormulaPtr& post) override {
    path.store.remember_as_old(entry_.variables, loop->where);
    const bool is_annotated = !loop->invariants.empty();
    std::vector<FormulaPtr> candidates;
    if (is_annotated)
      candidates.push_back(
          compose(Formula::Kind::And, loop->invariants, loop->invariants[0]->where));
    for (const Term hint : hints_at(loop->where)) {
      if (path.store(hint).is_closed()) candidates.push_back(plain(hint, entry_.where));
    }
    if (!is_annotated) candidates.push_back(post);

    std::optional<Subproof> first;
    for (const FormulaPtr& candidate : candidates) {
      Subproof part = settled([&] { induct(path, loop, candidate, post); },
                              is_annotated && !first ? Effort::Full : Effort::Least);
      if (all_proved(part.obligations)) return adopt(part);
      if (!first) first = std::move(part);
    }
    if (is_annotated) return adopt(*first);
    induct(path, loop, surviving_guess(path, loop, post), post);
  }

  // Houdini (Flanagan and Leino, FME 2001) on the conjuncts of the postcondition and the premises.
  FormulaPtr surviving_guess(const Path& path, const ProgramPtr& loop, const FormulaPtr& post) {
    std::vector<Term> guess =
        concatenated(conjuncts(conjunction(plain_parts(post))), premises_in(entry_.claim));
    std::erase_if(guess, [&](Term part) {
      return !path.store(part).is_closed() || !arithmetic_.entails(path.facts, path.store(part));
    });
    for (std::size_t before = guess.size() + 1; guess.size() < before;) {
      before = guess.size();
      const FormulaPtr invariant = plain(conjunction(guess), loop->where);
      const Subproof round =
          settled([&] { claim(within(path, *loop, invariant), box(loop->parts[0], invariant)); },
                  Effort::Least);
      for (const Obligation& step : round.obligations) {
        if (!step.is_proved() && !step.reply.skipped) std::erase(guess, step.goal.condition);
      }
    }
    return plain(conjunction(guess), loop->where);
  }

  // Any state that the loop may reach, for all that the invariant says.
  Path within(Path path, const Program& loop, const FormulaPtr& invariant) {
    for (const Term variable : loop.written())
      path.store.assign(variable, unknowns_.constant(variable.symbol().name()));
    const std::vector<Symbol> live = symbols_in(mapped(entry_.variables, path.store));
    const auto is_stale = [&](Term fact) {
      return fact.is_nonlinear() &&
             !std::ranges::all_of(symbols_in({fact}), [&](Symbol s) { return contains(live, s); });
    };
    for (std::vector<Term>* facts : {&path.facts, &path.flow_facts, &path.defined})
      std::erase_if(*facts, is_stale);
    path.start = path.store;
    path.stretches = {{}};
    path.is_exact = true;
    assume(path, invariant);
    return path;
  }

  void induct(const Path& path, const ProgramPtr& loop, const FormulaPtr& invariant,
              const FormulaPtr& post) {
    const Role outer = std::exchange(role_, Role::Entry);
    claim(path, invariant);
    const Path inside = within(path, *loop, invariant);
    role_ = Role::Step;
    Path round = inside;
    round.entered.push_back({Checkpoint::Kind::LoopBody, loop->where});
    claim(std::move(round), box(loop->parts[0], invariant));
    role_ = outer == Role::Claim ? Role::Exit : outer;
    claim(inside, post);
    role_ = outer;
  }

  const Entry& entry_;
  const Resources& resources_;
  Arithmetic arithmetic_;
  Role role_ = Role::Claim;
  Subproof raised_;
  std::unordered_set<Term> warned_;
  ProofAttempt result_;
};

}  // namespace

bool ProofAttempt::is_proof() const { return all_proved(obligations); }

ProofAttempt attempt_proof(const Entry& entry, const Resources& resources) {
  const Phase phase("symbolic execution");
  return Prover(entry, resources).run();
}

}  // namespace railproof::hybrid
