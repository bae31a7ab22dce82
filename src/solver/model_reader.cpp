#include "solver/model_reader.h"

#include "logic/build.h"
#include "logic/traverse.h"
#include "support/budgets.h"
#include "support/collections.h"

namespace railproof {
namespace {

/// Reads the finite part of a model.
class ModelReader {
 public:
  ModelReader(Z3Session& z3, Z3Solver& solver, const Untyped& problem)
      : z3_(z3), solver_(solver), problem_(problem) {}

  Structure read(const std::vector<Symbol>& symbols) {
    for (const Symbol symbol : symbols) {
      if (symbol.takes_numbers()) continue;
      std::vector<std::vector<Value>> domain;
      std::size_t rows = 1;
      for (const Type& type : symbol.parameters()) {
        if (type.sort.has_elements()) members(type.sort);
        domain.push_back(structure_.values_of(type));
        rows *= domain.back().size();
        if (rows > budgets::largest_model_table)
          throw SolverError("the model is too large to read");
      }
      for_each_choice(domain, [&](const std::vector<Value>& arguments) {
        structure_.functions[symbol].table[arguments] = entry(symbol, arguments);
      });
    }
    for (const Sort sort : element_sorts_in(problem_.formulas)) members(sort);
    return structure_;
  }

 private:
  Value entry(Symbol symbol, const std::vector<Value>& arguments) {
    std::vector<Z3_ast> operands;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      const Sort sort = symbol.parameters()[i].sort;
      const auto* element = std::get_if<Element>(&arguments[i]);
      operands.push_back(element == nullptr || element->is_null()
                             ? z3_.translate(Term::literal(arguments[i], sort))
                             : members(sort).at(static_cast<std::size_t>(element->index)).get());
    }
    const auto application = z3_.hold(Z3_mk_app(
        z3_.get(), z3_.translate(symbol), static_cast<unsigned>(operands.size()), operands.data()));
    const Sort sort = symbol.result().sort;
    Value raw = solver_.value(application.get(), sort);
    if (!sort.has_elements()) return raw;
    for (std::size_t i = 0; i < members(sort).size(); ++i) {
      if (solver_.value(members(sort)[i].get(), sort) == raw) return Element{static_cast<int>(i)};
    }
    return default_value(symbol.result());
  }

  const std::vector<Z3Ref<Z3_ast>>& members(Sort sort) {
    const auto [entry, is_new] = members_.try_emplace(sort);
    std::vector<Z3Ref<Z3_ast>>& found = entry->second;
    if (!is_new) return found;
    const auto named = [&](Term term) { return z3_.hold(z3_.translate(term)); };
    found = sort.is_enum() ? mapped(enum_values(sort), named) : solver_.universe(sort);
    if (contains(problem_.nullable, sort)) {
      const Value null = solver_.value(null_of(sort));
      std::erase_if(found, [&](const auto& ast) { return solver_.value(ast.get(), sort) == null; });
    }
    if (found.empty()) found.push_back(named(some_element(sort)));
    structure_.sizes[sort] = found.size();
    return found;
  }

  Z3Session& z3_;
  Z3Solver& solver_;
  const Untyped& problem_;
  std::unordered_map<Sort, std::vector<Z3Ref<Z3_ast>>> members_;
  Structure structure_;
};

}  // namespace

Structure read_finite_model(Z3Session& z3, Z3Solver& solver, const Untyped& problem,
                            const std::vector<Symbol>& symbols) {
  return ModelReader(z3, solver, problem).read(symbols);
}

}  // namespace railproof
