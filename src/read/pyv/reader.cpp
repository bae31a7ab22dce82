#include "read/pyv/reader.h"

#include <fmt/core.h>

#include <algorithm>

#include "logic/build.h"
#include "read/limits.h"
#include "read/pyv/formulas.h"
#include "read/pyv/parser.h"
#include "support/text.h"
#include "system/two_state.h"

namespace railproof::pyv {
namespace {

class ModelReader {
 public:
  // Sorts and symbols may be used before they are declared.
  System read(const Syntax& declarations) {
    const auto pass = [&](const std::vector<std::string>& keywords,
                          void (ModelReader::*handle)(const Syntax&)) {
      for (const Syntax& declaration : declarations.children) {
        if (!contains(keywords, declaration.keyword())) continue;
        within_limits(declaration.span, [&] { (this->*handle)(declaration); });
      }
    };
    pass({"sort"}, &ModelReader::declare_sort);
    pass({"mutable", "immutable", "derived"}, &ModelReader::declare_symbol);
    pass({"definition"}, &ModelReader::define);
    pass({"derived"}, &ModelReader::derive);
    pass({"axiom", "init", "safety", "invariant", "sketch"}, &ModelReader::add_clause);
    pass({"transition"}, &ModelReader::add_transition);
    pass({"sat", "unsat", "theorem"}, &ModelReader::skip);
    return std::move(system_);
  }

 private:
  template <class Names, class Meaning>
  static void declare(Names& names, const Syntax& name, const Meaning& meaning) {
    if (names.emplace(name.text, meaning).second) return;
    throw InputError(name.span, fmt::format("'{}' is already declared", name.text));
  }

  void declare_sort(const Syntax& declaration) {
    system_.sorts.push_back(Sort::uninterpreted(declaration[1].text));
    declare(vocabulary_.sorts, declaration[1], system_.sorts.back());
  }

  void declare_symbol(const Syntax& declaration) {
    const auto type_of = [&](const Syntax& sort) { return Type{vocabulary_.sort(sort)}; };
    const Syntax& range = declaration[4];
    const Symbol symbol(declaration[2].text, mapped(declaration[3].children, type_of),
                        range.size() == 0 ? Type{Sort::boolean()} : type_of(range[0]));
    const std::vector<Term> parameters = parameters_of(symbol);
    declare(vocabulary_.functions, declaration[2],
            Definition{symbol, parameters, call(symbol, parameters)});
    if (declaration.keyword() == "immutable") {
      system_.constants.push_back(symbol);
      return;
    }
    (declaration.keyword() == "mutable" ? system_.variables : system_.inputs).push_back(symbol);
    vocabulary_.primes.emplace(symbol, symbol.primed());
  }

  void define(const Syntax& declaration) {
    const auto [parameters, body] =
        read_formula(vocabulary_, declaration[2].children, declaration[3]);
    const Symbol symbol(declaration[1].text, mapped(parameters, &Term::type), body.type());
    const Definition definition{symbol, parameters, body};
    declare(vocabulary_.functions, declaration[1], definition);
    if (!has_prime(body)) system_.abbreviations.push_back(definition);
  }

  static bool has_prime(Term term) {
    return std::ranges::any_of(symbols_in({term}), &Symbol::is_primed);
  }

  Term one_state_formula(const Syntax& syntax) const {
    const Term formula = read_formula(vocabulary_, {}, syntax).body;
    if (has_prime(formula))
      throw InputError(syntax.span, "only a transition can speak of the new state");
    return formula;
  }

  // A derived relation is an input that an assumption pins down in every state.
  void derive(const Syntax& declaration) {
    system_.assumptions.push_back(
        {"derived " + declaration[2].text, one_state_formula(declaration[6]), declaration.span});
    const Term formula = rename_symbols(system_.assumptions.back().formula, vocabulary_.primes);
    for (const Definition& reading : readings_as_definition(formula)) {
      if (reading.symbol.base_name() == declaration[2].text) new_derivations_.push_back(reading);
    }
  }

  std::string label_of(const Syntax& declaration) {
    const Syntax& tag = declaration[1];
    if (tag.size() > 0) {
      declare(labels_, tag[0], true);
      return tag[0].text;
    }
    // No tag has a hyphen.
    std::string label = fmt::format("line-{}", declaration.span.line());
    if (!labels_.emplace(label, true).second)
      label += fmt::format("-{}", declaration.span.column());
    return label;
  }

  void add_clause(const Syntax& declaration) {
    const std::string& keyword = declaration.keyword();
    const Clause clause{label_of(declaration), one_state_formula(declaration[2]), declaration.span};
    if (keyword == "init") {
      system_.initial.push_back(clause);
    } else if (keyword != "axiom") {
      system_.properties.push_back({clause, keyword == "safety"});
    } else if (mentions(clause.formula, system_.state_symbols())) {
      throw InputError(declaration[2].span, "an axiom speaks of immutable symbols only");
    } else {
      system_.axioms.push_back(clause);
    }
  }

  void add_transition(const Syntax& declaration) {
    declare(transitions_, declaration[1], true);
    const auto [parameters, body] =
        read_formula(vocabulary_, declaration[2].children, declaration[4]);
    Transition transition{declaration[1].text, span_over(declaration[0], declaration[1])};
    for (const Term parameter : parameters) {
      transition.arguments.emplace_back(parameter.symbol().name(), std::vector<Type>(),
                                        parameter.type(), Symbol::Origin::Argument);
    }
    for (const Syntax& name : declaration[3].children) {
      const Symbol symbol = vocabulary_.function(name).symbol;
      if (contains(system_.variables, symbol)) {
        add_once(transition.changed, symbol);
      } else if (!contains(system_.inputs, symbol)) {
        throw InputError(name.span, fmt::format("'{}' is not mutable", name.text));
      }
    }
    const auto arguments = mapped(transition.arguments, [](Symbol symbol) { return call(symbol); });
    add_relation(transition, with_frame(substitute(body, parameters, arguments), transition));
    system_.transitions.push_back(std::move(transition));
  }

  // What is not modified keeps its value, and derived relations follow from the rest.
  Term with_frame(Term relation, const Transition& transition) const {
    const std::vector<Symbol> derived = mapped(system_.inputs, &Symbol::primed);
    for (std::size_t i = 0; i < derived.size() && mentions(relation, derived); ++i) {
      relation = of_bounded_size(expand(relation, new_derivations_));
    }
    if (mentions(relation, derived)) {
      throw InputError(transition.where,
                       "a derived relation in the new state needs the form 'r(X) <-> ...'");
    }
    SymbolMap frame;
    for (const Symbol variable : system_.variables) {
      if (!contains(transition.changed, variable)) frame.emplace(variable.primed(), variable);
    }
    return rename_symbols(relation, frame);
  }

  void skip(const Syntax& declaration) {
    const char* what = declaration.keyword() == "theorem" ? "theorem" : "trace query";
    system_.notes.push_back(
        fmt::format("{}: note: this {} is skipped\n", declaration.span.position(), what));
  }

  Vocabulary vocabulary_;
  std::map<std::string, bool> labels_;
  std::map<std::string, bool> transitions_;
  std::vector<Definition> new_derivations_;
  System system_;
};

}  // namespace

System read_model(const SourcePtr& source) { return ModelReader().read(parse_model(source)); }

}  // namespace railproof::pyv
