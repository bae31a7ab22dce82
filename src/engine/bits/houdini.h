#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/bits/certificate.h"
#include "solver/sat_solver.h"
#include "support/collections.h"

namespace railproof::bits {

/// Houdini, led by the goals. The candidates all hold at the start; one is put to the test only
/// once some proof needs it. Each question loads only what its models break, so its cost does not
/// grow with the size of the machine.
class Houdini {
 public:
  /// It puts `batch` questions at a time, on up to `jobs` threads. Only `batch` bears on the
  /// result.
  Houdini(Machine& machine, Context& context, std::size_t batch = 1, unsigned jobs = 1);

  void add(const std::vector<Wire>& candidates);
  /// For candidates that are nearly sure to be inductive and needed. Queries assert them outright,
  /// which is much faster than to assume them, but starts afresh whenever one of them falls.
  void add_expected(const std::vector<Wire>& candidates);

  /// Whether some inductive subset of the candidates was found to exclude the goal's dangers.
  bool excludes(const Goal& goal);
  /// The largest inductive subset, unless the context is exhausted first.
  std::optional<std::vector<Wire>> all_inductive();
  /// For the goals that it excluded, in that order.
  Certificate certificate() const;

 private:
  using Indices = std::vector<std::size_t>;
  enum class State { Spare, Needed, Discarded };
  /// A solver for the questions about one event or danger.
  struct IncrementalQuery {
    std::unique_ptr<SatSolver> solver;
    /// The lemmas that it assumes, and those that it asserts.
    Indices loaded;
    OrderedSet<std::size_t> asserted;
    /// What its proofs rest on.
    Indices used;
  };
  struct EventQuery : IncrementalQuery {
    /// The needed lemmas that the event touches. It is proved to keep the first `proved`.
    Indices touched;
    std::size_t proved = 0;
  };

  /// Can the condition hold together with the lemmas that stand?
  struct Question {
    IncrementalQuery* query;
    Wire condition;
    /// For an event: what each lemma that it touches claims of the state before.
    std::vector<std::pair<std::size_t, Wire>> claims;
    Answer answer = Answer::Unknown;
    /// The assumed lemmas that rule it out, or the claims that its model breaks.
    Indices core;
    Indices fallen;
  };

  void ask(std::vector<Question>& questions);
  void answer(Question& question, Context& context, Valuation& model) const;
  Indices broken_in(Valuation& model, const std::vector<std::uint32_t>& true_bits,
                    std::size_t most) const;
  void prepare(IncrementalQuery& query, Context& context) const;
  void load(IncrementalQuery& query, std::size_t lemma, Context& context) const;
  void need(std::size_t lemma);
  bool stands(const IncrementalQuery& query) const;
  Question question_about(std::size_t event);
  bool prove_batch(Indices events);
  bool prove_events();

  Machine& machine_;
  Context& context_;
  std::size_t batch_;
  unsigned jobs_;
  /// One for each thread.
  std::vector<Valuation> models_;
  std::vector<Wire> lemmas_;
  std::vector<std::vector<std::uint32_t>> supports_;
  std::vector<State> states_;
  std::vector<bool> is_expected_;
  /// By the node of a state bit: the lemmas that read it, the needed ones of those, and the events
  /// that write it.
  std::unordered_map<std::uint32_t, Indices> reading_;
  std::unordered_map<std::uint32_t, Indices> needed_reading_;
  std::unordered_map<std::uint32_t, Indices> writing_;
  std::vector<EventQuery> queries_;
  std::vector<Indices> goal_proofs_;
};

}  // namespace railproof::bits
