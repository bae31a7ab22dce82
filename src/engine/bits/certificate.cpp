// The trusted step of every proof about bits. Z3 is asked whether the invariant holds at the start,
// whether each event preserves it, and whether it excludes each goal. The search says which lemmas
// each question needs, and any that is no member of the invariant is ignored. A clause that reads
// no bit which an event writes is left out of that event's question, since it cannot change.

#include "engine/bits/certificate.h"

#include <fmt/core.h>

#include <chrono>
#include <set>

#include "engine/bits/clauses.h"
#include "logic/build.h"
#include "logic/generator.h"
#include "logic/print.h"
#include "support/parallel.h"

namespace railproof::bits {
namespace {

const Generator gates("gates");

/// Writes wires as terms. Large ones get a name, so that no term is deep or repeats itself.
class Speller {
 public:
  explicit Speller(const Machine& machine) : machine_(machine) { terms_.emplace(0, truth(false)); }

  Term spell(Wire wire) {
    machine_.circuit.walk(
        wire, [&](std::uint32_t node) { return terms_.contains(node); },
        [&](std::uint32_t node) { terms_.emplace(node, spell_node(node)); });
    return known(wire);
  }

  /// The same for a conjunction of many, without a term for each of its beginnings.
  Term spell_lemma(Wire lemma) {
    const auto found = lemmas_.find(lemma.code);
    if (found != lemmas_.end()) return found->second;
    const auto clauses = mapped(conjuncts_of(machine_.circuit, lemma),
                                [&](Wire clause) { return spell_clause(clause); });
    return lemmas_.emplace(lemma.code, conjunction(clauses)).first->second;
  }

  Term spell_clause(Wire clause) {
    return disjunction(
        mapped(disjuncts_of(machine_.circuit, clause), [&](Wire part) { return spell(part); }));
  }

  /// The formulas with the definitions of the names in them.
  Problem with_definitions(Problem problem) const {
    if (definitions_.empty()) return problem;
    OrderedSet<Symbol> met;
    for (std::size_t done = 0; done < problem.size();) {
      const Problem latest(problem.begin() + static_cast<long>(std::exchange(done, problem.size())),
                           problem.end());
      for (const Symbol symbol : symbols_in(formulas_of(latest))) {
        if (definitions_.contains(symbol) && met.insert(symbol))
          problem.push_back({"definition of " + symbol.name(), definitions_.at(symbol)});
      }
    }
    return problem;
  }

 private:
  Term known(Wire wire) const {
    const Term term = terms_.at(wire.node());
    return wire.is_negated() ? negation(term) : term;
  }

  Term constant(std::uint32_t node) {
    const auto found = machine_.names.find(node);
    std::string name = found == machine_.names.end() ? "gate" : found->second;
    if (found == machine_.names.end() || !taken_.insert(name).second)
      return gates.constant(fmt::format("{}#{}", name, node), {Sort::boolean()});
    return call(Symbol(name, {}, {Sort::boolean()}));
  }

  Term spell_node(std::uint32_t node) {
    if (!machine_.circuit.is_gate(node)) return constant(node);
    const auto [a, b] = machine_.circuit.operands(node);
    const Term term = conjunction({known(a), known(b)});
    if (term.size() <= budgets::largest_unnamed_gate) return term;
    const Term name = constant(node);
    definitions_.emplace(name.symbol(), equal(name, term));
    return name;
  }

  const Machine& machine_;
  std::unordered_map<std::uint32_t, Term> terms_;
  std::unordered_map<std::uint32_t, Term> lemmas_;
  std::unordered_map<Symbol, Term> definitions_;
  std::unordered_set<std::string> taken_;
};

ObligationResult posed(Problem problem, ObligationResult about) {
  about.method = "propositional";
  about.fragment = "decidable: it has only Boolean constants";
  about.query = std::make_shared<const DecidingQuery>(DecidingQuery{std::move(problem)});
  return about;
}

void put_to(Solver& z3, ObligationResult& obligation) {
  const auto start = std::chrono::steady_clock::now();
  const Answer answer = decide_propositional(z3, formulas_of(obligation.query->problem));
  obligation.seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  obligation.verdict = answer == Answer::Unsat ? Verdict::Proved : Verdict::Unknown;
  if (answer != Answer::Unsat) obligation.reason = "Z3 did not confirm what the search found";
  obligation.query =
      std::make_shared<const DecidingQuery>(DecidingQuery{obligation.query->problem, {answer}});
}

/// Poses the obligations of an induction, and leaves them undecided.
class Confirmer {
 public:
  Confirmer(Machine& machine, const Certificate& certificate, std::string prefix)
      : machine_(machine),
        certificate_(certificate),
        prefix_(std::move(prefix)),
        members_(certificate.invariant.begin(), certificate.invariant.end()),
        speller_(machine) {
    for (const Wire lemma : certificate.invariant) {
      for (const Term clause : conjuncts(speller_.spell_lemma(lemma)))
        result_.invariant.push_back(to_string(disjunction(disjuncts(clause))));
      for (const Wire clause : conjuncts_of(machine.circuit, lemma))
        result_.argument.clauses.push_back(disjuncts_of(machine.circuit, clause));
      for (const std::uint32_t bit : machine.circuit.support(lemma)) reading_[bit].push_back(lemma);
    }
  }

  Confirmation run(const std::vector<Goal>& goals) {
    confirm_start();
    for (std::size_t i = 0; i < machine_.events.size(); ++i) confirm_event(i);
    for (std::size_t i = 0; i < goals.size(); ++i) {
      refute({"safety/" + goals[i].name, "implies-safe"}, "the invariant excludes " + goals[i].name,
             certificate_.for_goals[i], {{goals[i].name, disjunction(spelt(goals[i].dangers))}});
    }
    return std::move(result_);
  }

 private:
  std::vector<Term> spelt(const std::vector<Wire>& wires) {
    return mapped(wires, [&](Wire wire) { return speller_.spell(wire); });
  }

  void confirm_start() {
    const auto start = mapped(machine_.state, [](Wire bit) { return !bit; });
    refute({"init/invariant", "initial"}, "the invariant holds at the start", {},
           {{"the start", conjunction(spelt(start))},
            {"negation of the invariant",
             negation(conjunction(mapped(certificate_.invariant, [&](Wire lemma) {
               return speller_.spell_lemma(lemma);
             })))}});
  }

  void confirm_event(std::size_t index) {
    const Machine::Event& event = machine_.events[index];
    std::set<Wire> touched;
    for (const auto& [bit, value] : event.updates)
      touched.insert(reading_[bit].begin(), reading_[bit].end());
    Rewiring step = event.updates;
    std::set<Wire> after;
    for (const Wire lemma : touched) {
      for (const Wire clause : changed_by(machine_.circuit, lemma, step)) after.insert(clause);
    }
    refute({event.name + "/invariant", "preserved"}, event.name + " preserves the invariant",
           certificate_.for_events[index],
           {{"guard of " + event.name, speller_.spell(event.guard)},
            {"negation of the invariant after the step",
             negation(conjunction(
                 mapped(after, [&](Wire clause) { return speller_.spell_clause(clause); })))}});
  }

  void refute(ObligationResult about, std::string description, const std::vector<Wire>& lemmas,
              const Problem& rest) {
    Problem problem;
    for (const Wire lemma : lemmas) {
      if (members_.contains(lemma)) problem.push_back({"invariant", speller_.spell_lemma(lemma)});
    }
    about.name.insert(0, prefix_);
    about.description = std::move(description);
    result_.obligations.push_back(
        posed(speller_.with_definitions(concatenated(problem, rest)), std::move(about)));
  }

  Machine& machine_;
  const Certificate& certificate_;
  std::string prefix_;
  std::set<Wire> members_;
  std::unordered_map<std::uint32_t, std::vector<Wire>> reading_;
  Speller speller_;
  Confirmation result_;
};

}  // namespace

bool Confirmation::holds() const {
  return std::ranges::all_of(
      obligations, [](const ObligationResult& o) { return o.verdict == Verdict::Proved; });
}

Confirmation confirm(Solver& z3, Machine& machine, const std::vector<Goal>& goals,
                     const Certificate& certificate, const std::string& prefix) {
  Confirmation result = Confirmer(machine, certificate, prefix).run(goals);
  for (ObligationResult& obligation : result.obligations) put_to(z3, obligation);
  return result;
}

Confirmation confirm(const Resources& resources, Machine& machine, const std::vector<Goal>& goals,
                     const Certificate& certificate) {
  Confirmation result = Confirmer(machine, certificate, "").run(goals);
  const std::size_t count = result.obligations.size();
  const std::size_t batch = 4 * budgets::requirements_per_solver;
  parallel_for((count + batch - 1) / batch, resources.jobs, [&](std::size_t k) {
    Solver z3(resources);
    for (std::size_t i = k * batch; i < std::min(count, (k + 1) * batch); ++i) {
      put_to(z3, result.obligations[i]);
    }
  });
  return result;
}

ObligationResult confirm_impossible(Solver& z3, const Machine& machine, Wire wire,
                                    ObligationResult about) {
  Speller speller(machine);
  Problem problem{{"negation of the claim", speller.spell(wire)}};
  about = posed(speller.with_definitions(std::move(problem)), std::move(about));
  put_to(z3, about);
  return about;
}

}  // namespace railproof::bits
