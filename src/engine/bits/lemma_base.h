#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/bits/certificate.h"
#include "solver/sat_solver.h"

namespace railproof::bits {

/// Candidate invariants, which all hold at the start, and the questions of induction about them.
/// Each question loads only the lemmas that its models break, so its cost does not grow with the
/// size of the machine.
class LemmaBase {
 public:
  LemmaBase(Machine& machine, Context& context);

  void add(const std::vector<Wire>& lemmas);
  std::vector<Wire> lemmas() const;

  /// Houdini: keeps the largest subset that is inductive. Returns whether it got there.
  bool keep_inductive();
  /// Whether no state within the lemmas meets a danger.
  bool excludes(const Goal& goal);
  /// For inductive lemmas that exclude the goals: the induction over those that are needed.
  std::optional<Certificate> certificate_for(const std::vector<Goal>& goals);

 private:
  using Indices = std::vector<std::size_t>;
  /// A solver for the questions about one event or danger.
  struct Desk {
    std::unique_ptr<SatSolver> solver;
    Indices loaded;
    /// After `Unsat`.
    Indices used;
  };

  Answer can_hold(Desk& desk, Wire condition);
  Wire after(std::size_t event, std::size_t lemma);
  Wire breaks_one(std::size_t event, const Indices& lemmas);
  Indices threatened_by(std::size_t event);

  Machine& machine_;
  Context& context_;
  Valuation model_;
  std::vector<Wire> lemmas_;
  std::vector<bool> alive_;
  std::unordered_map<std::uint32_t, Indices> reading_;
  std::vector<Rewiring> successors_;
  std::vector<Desk> desks_;
};

}  // namespace railproof::bits
