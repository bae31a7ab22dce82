// Houdini (Flanagan and Leino, 2001): assume all candidates, and drop each that some event can
// break, until none falls. What is left is the largest inductive subset. An event is asked only
// about the lemmas that read a bit which it writes, and is asked again only if a lemma that its
// proof used has fallen. Z3 confirms the result, so a fault here costs a proof and cannot forge
// one.

#include "engine/bits/houdini.h"

#include <algorithm>
#include <atomic>
#include <deque>

#include "engine/bits/clauses.h"
#include "support/collections.h"
#include "support/parallel.h"

namespace railproof::bits {
namespace {

template <class Item>
std::vector<Item> sorted_set(std::vector<Item> items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
  return items;
}

}  // namespace

Houdini::Houdini(Machine& machine, Context& context, std::size_t batch, unsigned jobs)
    : machine_(machine),
      context_(context),
      batch_(batch),
      jobs_(jobs),
      models_(std::min<std::size_t>(batch, jobs), Valuation(machine.circuit)),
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
Houdini::Indices Houdini::broken_in(Valuation& model, const std::vector<std::uint32_t>& true_bits,
                                    std::size_t most) const {
  Indices broken;
  for (const auto* index : {&needed_reading_, &reading_}) {
    for (const std::uint32_t bit : true_bits) {
      const auto readers = index->find(bit);
      if (readers == index->end()) continue;
      for (const std::size_t i : readers->second) {
        if (states_[i] != State::Discarded && !model[lemmas_[i]]) broken.push_back(i);
      }
    }
    if (!broken.empty()) break;
  }
  broken = sorted_set(broken);
  broken.resize(std::min(broken.size(), most));
  return broken;
}

void Houdini::prepare(IncrementalQuery& query, Context& context) const {
  const auto has_fallen = [&](std::size_t i) { return states_[i] == State::Discarded; };
  if (query.solver && std::ranges::none_of(query.asserted, has_fallen)) return;
  query.solver = std::make_unique<SatSolver>(machine_.circuit, context);
  for (const std::size_t i : std::exchange(query.asserted, {})) load(query, i, context);
}

void Houdini::load(IncrementalQuery& query, std::size_t lemma, Context& context) const {
  if (states_[lemma] == State::Discarded) return;
  if (!is_expected_[lemma]) return query.loaded.push_back(lemma);
  if (!query.asserted.insert(lemma)) return;
  const Circuit& circuit = machine_.circuit;
  for (const Wire clause : conjuncts_of(circuit, lemmas_[lemma]))
    query.solver->add_clause(disjuncts_of(circuit, clause));
  context.charge(static_cast<Work>(supports_[lemma].size()));
}

void Houdini::answer(Question& question, Context& context, Valuation& model) const {
  IncrementalQuery& query = *question.query;
  question.answer = Answer::Unsat;
  if (question.condition == low) return;
  prepare(query, context);
  for (const auto& [lemma, claim] : question.claims) {
    if (is_expected_[lemma]) load(query, lemma, context);
  }
  std::erase_if(query.loaded, [&](std::size_t i) { return states_[i] == State::Discarded; });
  std::stable_partition(query.loaded.begin(), query.loaded.end(),
                        [&](std::size_t i) { return states_[i] == State::Needed; });
  while (true) {
    std::vector<Wire> assumptions = mapped(query.loaded, [&](std::size_t i) { return lemmas_[i]; });
    assumptions.push_back(question.condition);
    context.charge(static_cast<Work>(assumptions.size()) * budgets::work_per_loaded_lemma);
    question.answer = query.solver->check(assumptions);
    if (question.answer == Answer::Unsat) {
      question.core =
          filtered(query.loaded, [&](std::size_t i) { return query.solver->needed(lemmas_[i]); });
      query.used = sorted_set(concatenated(query.used, question.core, query.asserted));
    }
    if (question.answer != Answer::Sat) return;
    const Indices broken =
        broken_in(model, query.solver->read_model(model),
                  budgets::lemmas_per_model + query.loaded.size() / 2 + query.asserted.size());
    if (broken.empty()) break;
    for (const std::size_t i : broken) load(query, i, context);
  }
  for (const auto& [lemma, claim] : question.claims) {
    if (!model[claim]) question.fallen.push_back(lemma);
  }
}

// The questions of a batch see the same lemmas, and their answers are taken in order afterwards.
void Houdini::ask(std::vector<Question>& questions) {
  if (batch_ == 1) {
    for (Question& question : questions) answer(question, context_, models_[0]);
  } else {
    std::deque<Context> contexts(questions.size());
    std::atomic<std::size_t> next = 0;
    parallel_for(models_.size(), jobs_, [&](std::size_t thread) {
      for (std::size_t i = next++; i < questions.size(); i = next++) {
        static_cast<Allowance&>(contexts[i]) = context_;
        answer(questions[i], contexts[i], models_[thread]);
        questions[i].query->solver.reset();
      }
    });
    const Work before = context_.work_done();
    for (const Context& context : contexts) context_.charge(context.work_done() - before);
  }
  for (const Question& question : questions) {
    for (const std::size_t i : question.core) need(i);
    for (const std::size_t i : question.fallen) states_[i] = State::Discarded;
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

Houdini::Question Houdini::question_about(std::size_t event) {
  EventQuery& query = queries_[event];
  if (!stands(query)) {
    query.used.clear();
    query.proved = 0;
  }
  Question question{&query};
  Rewiring step = machine_.events[event].updates;
  for (; query.proved < query.touched.size(); ++query.proved) {
    const std::size_t i = query.touched[query.proved];
    if (states_[i] == State::Discarded) continue;
    const Wire claim = machine_.circuit.all(changed_by(machine_.circuit, lemmas_[i], step));
    if (claim != high) question.claims.emplace_back(i, claim);
  }
  return question;
}

bool Houdini::prove_batch(Indices events) {
  Circuit& circuit = machine_.circuit;
  auto questions = mapped(events, [&](std::size_t event) { return question_about(event); });
  bool is_decided = true;
  while (!questions.empty()) {
    for (std::size_t k = 0; k < questions.size(); ++k) {
      auto claims = filtered(questions[k].claims, [&](const auto& claim) {
        return states_[claim.first] != State::Discarded;
      });
      const Wire kept =
          circuit.all(sorted_set(mapped(claims, [](const auto& claim) { return claim.second; })));
      questions[k] = {questions[k].query, circuit.both(machine_.events[events[k]].guard, !kept),
                      std::move(claims)};
    }
    ask(questions);
    for (std::size_t k = questions.size(); k-- > 0;) {
      if (questions[k].answer == Answer::Sat) continue;
      EventQuery& query = queries_[events[k]];
      if (questions[k].answer == Answer::Unknown) query.proved = 0;
      is_decided = is_decided && questions[k].answer == Answer::Unsat;
      if (queries_.size() > budgets::most_live_solvers || query.asserted.size() > 0)
        query.solver.reset();
      questions.erase(questions.begin() + static_cast<std::ptrdiff_t>(k));
      events.erase(events.begin() + static_cast<std::ptrdiff_t>(k));
    }
  }
  return is_decided;
}

bool Houdini::prove_events() {
  for (bool has_worked = true; std::exchange(has_worked, false);) {
    Indices batch;
    for (std::size_t event = 0; event < queries_.size(); ++event) {
      if (queries_[event].proved < queries_[event].touched.size() || !stands(queries_[event]))
        batch.push_back(event);
      if (batch.empty() || (batch.size() < batch_ && event + 1 < queries_.size())) continue;
      if (!prove_batch(std::exchange(batch, {}))) return false;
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
    for (std::size_t next = 0; next < proofs.size();) {
      std::vector<Question> questions;
      for (; next < proofs.size() && questions.size() < batch_; ++next) {
        if (!is_proved(proofs[next]))
          questions.push_back({&proofs[next].emplace(), goal.dangers[next]});
      }
      ask(questions);
      for (const Question& question : questions) {
        if (question.answer != Answer::Unsat) return false;
        question.query->solver.reset();
      }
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
