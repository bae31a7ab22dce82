#pragma once

#include <memory>
#include <optional>
#include <unordered_map>
#include <vector>

#include "engine/simulation/scalar.h"
#include "logic/structure.h"
#include "system/system.h"

namespace railproof::simulation {

/// The whole numbers that stand for the values of a type that is not a number.
struct Range {
  std::int64_t first = 0;
  std::int64_t count = 0;
};

/// A term compiled for one instance.
struct Code {
  /// Where an application finds its value.
  enum class Source {
    /// A table in the state.
    State,
    /// A table in the state after the step, which also has the step's arguments.
    Next,
    /// The history of a function over numbers.
    History,
  };

  Op op = Op::Literal;
  Source source = Source::State;
  Scalar value;
  /// Of a variable or a quantifier, its slot; of a table, its first cell; else the function's
  /// number.
  std::size_t place = 0;
  std::vector<Code> operands;
  /// Those of a table's arguments, or of a quantifier's one variable unless that is a number.
  std::vector<Range> ranges;
  bool binds_integer = false;
  /// For a comparison, pairs of an open operand and its value where the comparison is tight.
  std::vector<Code> bounds;
};

/// The cells that hold one symbol.
struct Table {
  Symbol symbol;
  std::size_t first;
  std::size_t size;
};

/// A system with fixed sizes for its sorts, whose states are then arrays of cells. A function over
/// numbers has no cells: it is read from the steps that wrote it.
class Instance {
 public:
  static constexpr std::size_t slots = 24;

  /// Throws `LimitExceeded` if it is too large, as does `compile`.
  Instance(const System& system, const SortSizes& sizes);

  const System& system() const { return system_; }
  /// A structure with the sizes alone.
  const Structure& universe() const { return universe_; }
  std::size_t cell_count() const { return cell_count_; }
  Range range_of(const Type& type) const;
  /// Of a constant, variable, input or argument; none for a function over numbers.
  const Table* table_of(Symbol symbol) const;
  const std::vector<Symbol>& functions_over_numbers() const { return functions_; }

  /// The `parameters` take the first slots. Bounds are kept for numeric variables, and for the
  /// symbols in `open`.
  Code compile(Term term, const std::vector<Term>& parameters = {},
               const std::vector<Symbol>& open = {}) const;

 private:
  class Compiler;

  const System& system_;
  Structure universe_;
  std::unordered_map<Symbol, Table> tables_;
  std::vector<Symbol> functions_;
  std::size_t cell_count_ = 0;
};

/// The functions over numbers that a step, or the solver, has defined: one entry for each function.
using Definitions = std::vector<std::optional<Code>>;

struct State;
using StatePtr = std::shared_ptr<const State>;

/// A state, with the run that led to it.
struct State {
  const Instance* instance;
  std::vector<Scalar> cells;
  StatePtr before;
  const Transition* transition = nullptr;
  std::size_t steps = 0;
  /// Over the state before and this one's arguments; or, if it has a `model`, over nothing else.
  std::shared_ptr<const Definitions> definitions;
  /// Where its functions over numbers come from the solver.
  std::shared_ptr<const Structure> model;
};

}  // namespace railproof::simulation
