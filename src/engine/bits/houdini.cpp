// Houdini (Flanagan and Leino, 2001): assume all candidates, and drop each that some event can
// break, until none falls. What is left is the largest inductive subset. An event is asked only
// about the lemmas that read a bit which it writes, and is asked again only if a lemma that its
// proof used has fallen. Z3 confirms the result, so a fault here costs a proof and cannot forge
// one.

#include "engine/bits/houdini.h"

#include <algorithm>

#include "engine/bits/clauses.h"
#include "support/collections.h"

namespace railproof::bits {
namespace {

template <class Item>
std::vector<Item> sorted_set(std::vector<Item> items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
  return items;
}

}  // namespace

Houdini::Houdini(Machine& machine, Context& context)
    : machine_(machine),
      context_(context),
      model_(machine.circuit),
      queries_(machine.events.size()) {
  for (std::size_t event = 0; event < queries_.size(); ++event) {
    for (const auto& [bit, value] : machine.events[event].updates) writing_[bit].push_back(event);
  }
}

void Houdini::add(const std::vector<Wire>& candidates) {
  for (const Wire lemma : candidates) {
    for (const std::uint32_t bit : supports_.emplace_back(machine_.circuit.support(lemma)))
      reading_[bit].push_back(lemmas_.size());
    lemmas_.push_back(lemma);
    states_.push_back(State::Spare);
    is_expected_.push_back(false);
  }
}

void Houdini::add_expected(const std::vector<Wire>& candidates) {
  add(candidates);
  for (std::size_t i = lemmas_.size() - candidates.size(); i < lemmas_.size(); ++i) {
    is_expected_[i] = true;
    need(i);
  }
}

// Lemmas hold where all bits are false, so a broken one reads a true bit. Those that are needed
// anyway come first, which keeps the invariant small.
Houdini::Indices Houdini::broken_in_model(const std::vector<std::uint32_t>& true_bits,
                                          std::size_t most) {
  Indices broken;
  for (auto* index : {&needed_reading_, &reading_}) {
    for (const std::uint32_t bit : true_bits) {
      for (const std::size_t i : (*index)[bit]) {
        if (states_[i] != State::Discarded && !model_[lemmas_[i]]) broken.push_back(i);
      }
    }
    if (!broken.empty()) break;
  }
  broken = sorted_set(broken);
  broken.resize(std::min(broken.size(), most));
  return broken;
}

void Houdini::prepare(IncrementalQuery& query) {
  const auto has_fallen = [&](std::size_t i) { return states_[i] == State::Discarded; };
  if (query.solver && std::ranges::none_of(query.asserted, has_fallen)) return;
  query.solver = std::make_unique<SatSolver>(machine_.circuit, context_);
  for (const std::size_t i : std::exchange(query.asserted, {})) load(query, i);
}

void Houdini::load(IncrementalQuery& query, std::size_t lemma) {
  if (states_[lemma] == State::Discarded) return;
  if (!is_expected_[lemma]) return query.loaded.push_back(lemma);
  if (!query.asserted.insert(lemma)) return;
  const Circuit& circuit = machine_.circuit;
  for (const Wire clause : conjuncts_of(circuit, lemmas_[lemma]))
    query.solver->add_clause(disjuncts_of(circuit, clause));
  context_.charge(static_cast<Work>(supports_[lemma].size()));
}

Answer Houdini::can_hold(IncrementalQuery& query, Wire condition, const Indices& likely_needed) {
  if (condition == low) return Answer::Unsat;
  prepare(query);
  for (const std::size_t i : likely_needed) {
    if (is_expected_[i]) load(query, i);
  }
  std::erase_if(query.loaded, [&](std::size_t i) { return states_[i] == State::Discarded; });
  std::stable_partition(query.loaded.begin(), query.loaded.end(),
                        [&](std::size_t i) { return states_[i] == State::Needed; });
  while (true) {
    std::vector<Wire> assumptions = mapped(query.loaded, [&](std::size_t i) { return lemmas_[i]; });
    assumptions.push_back(condition);
    context_.charge(static_cast<Work>(assumptions.size()) * budgets::work_per_loaded_lemma);
    const Answer answer = query.solver->check(assumptions);
    if (answer == Answer::Unsat) {
      const Indices core =
          filtered(query.loaded, [&](std::size_t i) { return query.solver->needed(lemmas_[i]); });
      query.used = sorted_set(concatenated(query.used, core, query.asserted));
      for (const std::size_t i : core) need(i);
    }
    if (answer != Answer::Sat) return answer;
    const Indices broken = broken_in_model(
        query.solver->read_model(model_),
        budgets::lemmas_per_model + query.loaded.size() / 2 + query.asserted.size());
    if (broken.empty()) return answer;
    for (const std::size_t i : broken) load(query, i);
  }
}

void Houdini::need(std::size_t lemma) {
  if (states_[lemma] != State::Spare) return;
  states_[lemma] = State::Needed;
  for (const std::uint32_t bit : supports_[lemma]) {
    needed_reading_[bit].push_back(lemma);
    for (const std::size_t event : writing_[bit]) {
      Indices& touched = queries_[event].touched;
      if (touched.empty() || touched.back() != lemma) touched.push_back(lemma);
    }
  }
}

bool Houdini::stands(const IncrementalQuery& query) const {
  return std::ranges::none_of(query.used,
                              [&](std::size_t i) { return states_[i] == State::Discarded; });
}

bool Houdini::prove_event(std::size_t event) {
  EventQuery& query = queries_[event];
  Circuit& circuit = machine_.circuit;
  if (!stands(query)) {
    query.used.clear();
    query.proved = 0;
  }
  Indices open(query.touched.begin() + static_cast<std::ptrdiff_t>(query.proved),
               query.touched.end());
  query.proved = query.touched.size();
  Rewiring step = machine_.events[event].updates;
  std::unordered_map<std::size_t, Wire> claims;
  for (const std::size_t i : open)
    claims[i] =
        states_[i] == State::Discarded ? high : circuit.all(changed_by(circuit, lemmas_[i], step));
  const auto after = [&](std::size_t i) { return claims.at(i); };
  while (true) {
    std::erase_if(
        open, [&](std::size_t i) { return states_[i] == State::Discarded || after(i) == high; });
    const Answer answer = can_hold(
        query,
        circuit.both(machine_.events[event].guard, !circuit.all(sorted_set(mapped(open, after)))),
        open);
    if (answer == Answer::Unknown) query.proved = 0;
    if (answer != Answer::Sat) return answer == Answer::Unsat;
    for (const std::size_t i : open) {
      if (!model_[after(i)]) states_[i] = State::Discarded;
    }
  }
}

bool Houdini::prove_events() {
  for (bool has_worked = true; std::exchange(has_worked, false);) {
    for (std::size_t event = 0; event < queries_.size(); ++event) {
      if (queries_[event].proved == queries_[event].touched.size() && stands(queries_[event]))
        continue;
      if (!prove_event(event)) return false;
      if (queries_.size() > budgets::most_live_solvers || queries_[event].asserted.size() > 0)
        queries_[event].solver.reset();
      has_worked = true;
    }
  }
  return true;
}

bool Houdini::excludes(const Goal& goal) {
  std::vector<std::optional<IncrementalQuery>> proofs(goal.dangers.size());
  const auto is_proved = [&](const std::optional<IncrementalQuery>& proof) {
    return proof && stands(*proof);
  };
  while (!std::ranges::all_of(proofs, is_proved)) {
    for (std::size_t i = 0; i < proofs.size(); ++i) {
      if (is_proved(proofs[i])) continue;
      if (can_hold(proofs[i].emplace(), goal.dangers[i]) != Answer::Unsat) return false;
      proofs[i]->solver.reset();
    }
    if (!prove_events()) return false;
  }
  Indices& used = goal_proofs_.emplace_back();
  for (const std::optional<IncrementalQuery>& proof : proofs) append(used, proof->used);
  return true;
}

std::optional<std::vector<Wire>> Houdini::all_inductive() {
  for (std::size_t i = 0; i < lemmas_.size(); ++i) need(i);
  if (!prove_events()) return std::nullopt;
  return mapped(filtered(indices_below(lemmas_.size()),
                         [&](std::size_t i) { return states_[i] == State::Needed; }),
                [&](std::size_t i) { return lemmas_[i]; });
}

Certificate Houdini::certificate() const {
  // What was needed only for a goal that failed is left out.
  OrderedSet<std::size_t> kept;
  std::vector<bool> is_involved(queries_.size());
  for (const Indices& used : goal_proofs_) {
    for (const std::size_t i : used) kept.insert(i);
  }
  const auto wires = [&](const Indices& lemmas) {
    return mapped(sorted_set(lemmas), [&](std::size_t i) { return lemmas_[i]; });
  };
  Certificate certificate{
      {}, std::vector<std::vector<Wire>>(queries_.size()), mapped(goal_proofs_, wires)};
  for (std::size_t k = 0; k < kept.size(); ++k) {
    for (const std::uint32_t bit : supports_[kept.items()[k]]) {
      for (const std::size_t event : writing_.contains(bit) ? writing_.at(bit) : Indices()) {
        if (is_involved[event]) continue;
        is_involved[event] = true;
        certificate.for_events[event] = wires(queries_[event].used);
        for (const std::size_t i : queries_[event].used) kept.insert(i);
      }
    }
  }
  certificate.invariant = wires(kept.items());
  return certificate;
}

}  // namespace railproof::bits
