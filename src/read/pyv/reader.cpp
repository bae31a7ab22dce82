#include "read/pyv/reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "logic/build.h"
#include "read/limits.h"
#include "read/pyv/formulas.h"
#include "read/pyv/queries.h"
#include "system/two_state.h"

namespace railproof::pyv {
namespace {

class ModelReader {
 public:
  // Sorts and symbols may be used before they are declared.
  System read(const Model& model) {
    const auto each = [&](const auto& declarations, auto handle) {
      for (const auto& declaration : declarations)
        within_limits(declaration.span, [&] { (this->*handle)(declaration); });
    };
    each(model.sorts, &ModelReader::declare_sort);
    each(model.symbols, &ModelReader::declare_symbol);
    for (const NamedFormula& formula : concatenated(model.definitions, model.transitions))
      note_dialect(vocabulary_, formula.body);
    each(model.definitions, &ModelReader::define);
    each(model.symbols, &ModelReader::derive);
    each(model.clauses, &ModelReader::add_clause);
    each(model.transitions, &ModelReader::add_transition);
    add_queries(model);
    return std::move(system_);
  }

 private:
  static void check_new(bool is_new, const Name& name) {
    if (!is_new) throw InputError(name.span, fmt::format("'{}' is already declared", name.text));
  }

  void declare_sort(const Name& name) {
    system_.sorts.push_back(Sort::uninterpreted(name.text));
    check_new(vocabulary_.sorts.emplace(name.text, system_.sorts.back()).second, name);
  }

  void declare(const Name& name, const Vocabulary::Function& function) {
    check_new(vocabulary_.functions.emplace(name.text, function).second, name);
  }

  void declare_symbol(const SymbolDeclaration& declaration) {
    const auto type_of = [&](const Name& sort) { return Type{vocabulary_.sort(sort)}; };
    const Symbol symbol(declaration.name.text, mapped(declaration.domain, type_of),
                        declaration.range ? type_of(*declaration.range) : Type{Sort::boolean()});
    const std::vector<Term> parameters = parameters_of(symbol);
    declare(declaration.name, {{symbol, parameters, call(symbol, parameters)}});
    if (declaration.is_mutable) vocabulary_.primes.emplace(symbol, symbol.primed());
    if (!declaration.derivation)
      (declaration.is_mutable ? system_.variables : system_.constants).push_back(symbol);
  }

  void define(const NamedFormula& declaration) {
    const auto [parameters, body, shifted] =
        read_formula(vocabulary_, declaration.parameters, declaration.body, false);
    const Symbol symbol(declaration.name.text, mapped(parameters, &Term::type), body.type());
    const Definition definition{symbol, parameters, body};
    declare(declaration.name, {definition, true, shifted});
    if (!has_prime(body)) system_.abbreviations.push_back(definition);
  }

  // An assumption pins a derived relation down in every state. If that has the form of a definition
  // the relation is an input, and a step can do without it. Else every step may change it.
  void derive(const SymbolDeclaration& declaration) {
    if (!declaration.derivation) return;
    const Symbol symbol = vocabulary_.function(declaration.name).symbol;
    const Term formula = read_term(vocabulary_, *declaration.derivation);
    system_.assumptions.push_back({"derived " + symbol.name(), formula, declaration.span});
    const auto readings = readings_as_definition(rename_symbols(formula, vocabulary_.primes));
    const auto own = std::ranges::find(readings, symbol.primed(), &Definition::symbol);
    if (own != readings.end()) {
      system_.inputs.push_back(symbol);
      new_derivations_.push_back(*own);
    } else {
      system_.variables.push_back(symbol);
      always_changed_.push_back(symbol);
    }
  }

  // No tag has a hyphen.
  std::string label_of(const std::optional<Name>& tag, const Span& where, const char* kind) {
    if (tag) {
      check_new(labels_.insert(tag->text).second, *tag);
      return tag->text;
    }
    const std::string label = fmt::format("{}-{}", kind, where.line());
    return labels_.insert(label).second ? label : fmt::format("{}-{}", label, where.column());
  }

  void add_clause(const ClauseDeclaration& declaration) {
    const Clause clause{label_of(declaration.tag, declaration.span, "line"),
                        read_term(vocabulary_, declaration.formula), declaration.span};
    switch (declaration.kind) {
      case ClauseDeclaration::Kind::Init: return system_.initial.push_back(clause);
      case ClauseDeclaration::Kind::Safety: return system_.properties.push_back({clause, true});
      case ClauseDeclaration::Kind::Invariant: return system_.properties.push_back({clause, false});
      case ClauseDeclaration::Kind::Axiom: break;
    }
    if (vocabulary_.depends_on_state(clause.formula))
      throw InputError(declaration.formula.span, "an axiom speaks of immutable symbols only");
    system_.axioms.push_back(clause);
  }

  void add_transition(const NamedFormula& declaration) {
    const Name& name = declaration.name;
    check_new(!contains(mapped(system_.transitions, &Transition::name), name.text), name);
    const OpenFormula formula =
        read_formula(vocabulary_, declaration.parameters, declaration.body, true);
    Transition transition{name.text, syntax::between(declaration.span, name.span)};
    for (const Term parameter : formula.parameters) {
      transition.arguments.emplace_back(parameter.symbol().name(), std::vector<Type>(),
                                        parameter.type(), Symbol::Origin::Argument);
    }
    for (const Name& modified : declaration.modifies) {
      const Symbol symbol = vocabulary_.function(modified).symbol;
      if (!vocabulary_.primes.contains(symbol))
        throw InputError(modified.span, fmt::format("'{}' is not mutable", modified.text));
      if (contains(system_.variables, symbol)) add_once(transition.changed, symbol);
    }
    if (!vocabulary_.uses_old && !vocabulary_.uses_new &&
        mentions(formula.body, transition.changed)) {
      throw InputError(transition.where,
                       "no transition uses 'new', a prime or 'old', so it is "
                       "unclear which state this one speaks of");
    }
    const auto arguments = mapped(transition.arguments, [](Symbol symbol) { return call(symbol); });
    system_.transitions.push_back(with_relation(
        std::move(transition), substitute(formula.body, formula.parameters, arguments)));
  }

  // What is not modified keeps its value, and derived relations follow from the rest.
  Transition with_relation(Transition transition, Term relation) const {
    for (const Symbol symbol : always_changed_) add_once(transition.changed, symbol);
    const std::vector<Symbol> derived = mapped(system_.inputs, &Symbol::primed);
    for (std::size_t i = 0; i < derived.size() && mentions(relation, derived); ++i)
      relation = of_bounded_size(expand(relation, new_derivations_));
    if (mentions(relation, derived))
      throw InputError(transition.where,
                       "this needs derived relations that are defined by each other");
    SymbolMap frame;
    for (const Symbol variable : system_.variables) {
      if (!contains(transition.changed, variable)) frame.emplace(variable.primed(), variable);
    }
    add_relation(transition, rename_symbols(relation, frame));
    return transition;
  }

  void add_queries(const Model& model) {
    const auto all_of = [](const auto& clauses) {
      return conjunction(mapped(clauses, &Clause::formula));
    };
    vocabulary_.clauses = {
        {Expression::Clauses::Initial, all_of(system_.initial)},
        {Expression::Clauses::Safety, all_of(filtered(system_.properties, &Property::is_safety))}};
    const QueryReader reader{vocabulary_, system_, [&](Transition step, Term relation) {
                               return with_relation(std::move(step), relation);
                             }};
    for (const Theorem& theorem : model.theorems)
      system_.scenarios.push_back(
          reader.read(theorem, label_of(theorem.tag, theorem.span, "theorem")));
    for (const TraceQuery& trace : model.traces)
      system_.scenarios.push_back(reader.read(trace, label_of({}, trace.span, "trace")));
  }

  Vocabulary vocabulary_;
  std::set<std::string> labels_;
  std::vector<Definition> new_derivations_;
  std::vector<Symbol> always_changed_;
  System system_;
};

}  // namespace

System read_model(const SourcePtr& source) {
  const Model model = parse_model(source);
  if (model.sorts.empty() && model.symbols.empty() && model.clauses.empty() &&
      model.theorems.empty() && model.definitions.empty() && model.transitions.empty() &&
      model.traces.empty()) {
    throw InputError(source->name, "it has no declaration, so there is nothing to prove");
  }
  return ModelReader().read(model);
}

}  // namespace railproof::pyv
