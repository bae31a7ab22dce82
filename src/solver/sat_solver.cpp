#include "solver/sat_solver.h"

#include <cadical.hpp>

#include "support/budgets.h"
#include "support/collections.h"

namespace railproof {

class SatSolver::Engine : public CaDiCaL::Terminator {
 public:
  explicit Engine(Context& context) : context_(context) {
    solver.set("quiet", 1);
    solver.set("phase", 0);  // Models with few true bits are near the initial state.
    solver.set("lucky", 0);
    solver.set("profile", 0);
    solver.connect_terminator(this);
  }

  // The solver polls this as its search goes on, which makes it a measure of work.
  bool terminate() override {
    context_.charge(budgets::work_per_sat_poll);
    return context_.is_exhausted();
  }

  template <class Literals>
  void add(const Literals& clause) {
    for (const int literal : clause) solver.add(literal);
    solver.add(0);
  }

  CaDiCaL::Solver solver;

 private:
  Context& context_;
};

SatSolver::SatSolver(const Circuit& circuit, Context& context)
    : circuit_(circuit), context_(context), engine_(std::make_unique<Engine>(context)) {
  numbers_.emplace(0, 1);
  engine_->add(std::array{-1});
}

SatSolver::~SatSolver() = default;

int SatSolver::literal(Wire wire) {
  const auto loaded = [&](Wire w) { return numbers_.at(w.node()) * (w.is_negated() ? -1 : 1); };
  circuit_.walk(
      wire, [&](std::uint32_t node) { return numbers_.contains(node); },
      [&](std::uint32_t node) {
        const int number = static_cast<int>(numbers_.size()) + 1;
        numbers_.emplace(node, number);
        if (!circuit_.is_gate(node)) {
          variables_.emplace_back(node, number);
          return;
        }
        const auto [a, b] = circuit_.operands(node);
        engine_->add(std::array{-number, loaded(a)});
        engine_->add(std::array{-number, loaded(b)});
        engine_->add(std::array{number, -loaded(a), -loaded(b)});
      });
  return loaded(wire);
}

void SatSolver::add_clause(const std::vector<Wire>& wires) {
  engine_->add(mapped(wires, [&](Wire wire) { return literal(wire); }));
}

Answer SatSolver::check(const std::vector<Wire>& assumptions) {
  constexpr int satisfiable = 10;
  constexpr int unsatisfiable = 20;
  context_.charge(budgets::work_per_sat_check);
  if (context_.is_exhausted()) return Answer::Unknown;
  for (const int assumed : mapped(assumptions, [&](Wire wire) { return literal(wire); }))
    engine_->solver.assume(assumed);
  const int result = engine_->solver.solve();
  if (result == unsatisfiable) return Answer::Unsat;
  return result == satisfiable ? Answer::Sat : Answer::Unknown;
}

std::vector<std::uint32_t> SatSolver::read_model(Valuation& model) {
  model.clear();
  std::vector<std::uint32_t> raised;
  for (const auto& [node, number] : variables_) {
    if (engine_->solver.val(number) < 0) continue;
    model.set(node, true);
    raised.push_back(node);
  }
  return raised;
}

bool SatSolver::needed(Wire assumption) { return engine_->solver.failed(literal(assumption)); }

}  // namespace railproof
