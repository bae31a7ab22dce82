#pragma once

#include <memory>
#include <vector>

#include "logic/circuit.h"
#include "solver/context.h"

namespace railproof {

/// Answers many small questions about a circuit, of which it loads only what they touch. It guides
/// searches: a proof that they find is put to Z3, and a run is replayed.
class SatSolver {
 public:
  SatSolver(const Circuit& circuit, Context& context);
  SatSolver(const SatSolver&) = delete;
  SatSolver& operator=(const SatSolver&) = delete;
  ~SatSolver();

  void add_clause(const std::vector<Wire>& wires);
  /// `Unknown` once the context is exhausted.
  Answer check(const std::vector<Wire>& assumptions);

  /// After `Sat`: the variables that are true, which it also sets in `model`.
  std::vector<std::uint32_t> read_model(Valuation& model);
  /// After `Unsat`: whether the assumption was needed.
  bool needed(Wire assumption);

 private:
  class Engine;
  int literal(Wire wire);

  const Circuit& circuit_;
  Context& context_;
  std::unique_ptr<Engine> engine_;
  std::unordered_map<std::uint32_t, int> numbers_;
  std::vector<std::pair<std::uint32_t, int>> variables_;
};

}  // namespace railproof
