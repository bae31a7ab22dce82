#include "engine/simulation/instance.h"

#include "logic/build.h"
#include "logic/polynomial.h"
#include "support/budgets.h"
#include "support/diagnostic.h"

namespace railproof::simulation {

class Instance::Compiler {
 public:
  Compiler(const Instance& instance, std::vector<Term> scope, const std::vector<Symbol>& open)
      : instance_(instance), scope_(std::move(scope)), open_(open) {}

  Code compile(Term term, bool with_bounds) {
    if (scope_.size() >= slots) throw LimitExceeded("it has too many variables to simulate");
    if (term.is_quantifier()) return quantifier(term, 0, with_bounds);
    Code code{term.op()};
    code.operands =
        mapped(term.operands(), [&](Term operand) { return compile(operand, with_bounds); });
    if (term.is(Op::Literal)) code.value = Scalar::of(term.value());
    if (term.is(Op::Variable))
      code.place = static_cast<std::size_t>(scope_.rend() -
                                            std::find(scope_.rbegin(), scope_.rend(), term)) -
                   1;
    if (term.is(Op::Apply)) locate(term.symbol(), code);
    if (with_bounds && is_comparison(term)) add_bounds(difference(term[0], term[1]), code);
    return code;
  }

 private:
  Code quantifier(Term term, std::size_t position, bool with_bounds) {
    if (position + 1 == term.operands().size()) return compile(term.body(), with_bounds);
    const Term variable = term[position];
    Code code{.op = term.op(), .place = scope_.size(), .binds_integer = variable.sort().is_int()};
    if (!variable.sort().is_number()) code.ranges = {instance_.range_of(variable.type())};
    scope_.push_back(variable);
    code.operands.push_back(quantifier(term, position + 1, with_bounds));
    scope_.pop_back();
    return code;
  }

  void locate(Symbol symbol, Code& code) const {
    const Symbol unprimed = symbol.is_primed() ? symbol.copy("") : symbol;
    const Table* table = instance_.table_of(unprimed);
    if (table == nullptr) {
      code.source = Code::Source::History;
      code.place = index_of(instance_.functions_, unprimed);
      if (code.place == instance_.functions_.size())
        throw LimitExceeded("it has a symbol of no state");
      return;
    }
    const System& system = instance_.system_;
    const bool is_of_state = contains(system.constants, symbol) ||
                             contains(system.variables, symbol) || contains(system.inputs, symbol);
    code.source = is_of_state ? Code::Source::State : Code::Source::Next;
    code.place = table->first;
    code.ranges =
        mapped(symbol.parameters(), [&](const Type& type) { return instance_.range_of(type); });
  }

  bool is_open(Term term) const {
    return term.is(Op::Variable) || (term.is(Op::Apply) && contains(open_, term.symbol()));
  }

  void add_bounds(Term gap, Code& code) {
    const auto is_open_number = [&](Term part) { return part.sort().is_number() && is_open(part); };
    if (std::ranges::none_of(subterms(gap), is_open_number)) return;
    const Polynomial polynomial(gap);
    for (const Term unknown : polynomial.unknowns()) {
      const Term operand = unknown.is(Op::ToReal) ? unknown[0] : unknown;
      const std::vector<Polynomial> factors = polynomial.coefficients_in(unknown);
      if (!is_open(operand) || factors.size() != 2) continue;
      code.bounds.push_back(compile(operand, false));
      code.bounds.push_back(
          compile(quotient((-factors[0]).to_term(), factors[1].to_term()), false));
    }
  }

  const Instance& instance_;
  std::vector<Term> scope_;
  const std::vector<Symbol>& open_;
};

Instance::Instance(const System& system, const SortSizes& sizes)
    : system_(system), universe_{sizes} {
  std::vector<Symbol> symbols = concatenated(system.constants, system.state_symbols());
  for (const Transition& transition : system.transitions) append(symbols, transition.arguments);
  for (const Symbol symbol : symbols) {
    if (symbol.takes_numbers()) functions_.push_back(symbol);
    if (symbol.takes_numbers() || tables_.contains(symbol)) continue;
    std::size_t size = 1;
    for (const Type& type : symbol.parameters())
      size = std::min(size * static_cast<std::size_t>(range_of(type).count),
                      budgets::most_simulated_cells);
    tables_.emplace(symbol, Table{symbol, cell_count_, size});
    cell_count_ += size;
  }
  if (cell_count_ >= budgets::most_simulated_cells)
    throw LimitExceeded("its states are too large to simulate");
}

Range Instance::range_of(const Type& type) const {
  if (type.sort.is_bool()) return {0, 2};
  const auto size = static_cast<std::int64_t>(universe_.size_of(type.sort));
  return type.optional ? Range{Element::null_index, size + 1} : Range{0, size};
}

const Table* Instance::table_of(Symbol symbol) const {
  const auto found = tables_.find(symbol);
  return found == tables_.end() ? nullptr : &found->second;
}

Code Instance::compile(Term term, const std::vector<Term>& parameters,
                       const std::vector<Symbol>& open) const {
  if (term.size() > budgets::terms_per_draw)
    throw LimitExceeded("a formula is too large to simulate");
  return Compiler(*this, parameters, open).compile(term, true);
}

}  // namespace railproof::simulation
