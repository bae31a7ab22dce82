#include "logic/print.h"

#include <fmt/core.h>

#include <algorithm>

#include "logic/build.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof {
namespace {

// Loosest first.
enum class Binding { Binder, Iff, Implies, Or, And, Not, Comparison, Sum, Product, Sign, Atom };

struct Phrase {
  std::string text;
  Binding binding = Binding::Atom;
};

bool has_minus_sign(Term term) {
  const Term leading = term.is(Op::Multiply) ? term[0] : term;
  return leading.is_numeral() && leading.number().sign() < 0;
}

class Printer {
 public:
  Printer(const Wording& wording, Dialect dialect)
      : wording_(wording), is_pyv_(dialect == Dialect::Pyv), has_words_(dialect == Dialect::Rail) {}

  /// The term where nothing looser than `context` may stand.
  std::string print(Term term, Binding context) const {
    const Phrase phrase = phrase_of(term);
    return phrase.binding < context ? "(" + phrase.text + ")" : phrase.text;
  }

 private:
  Phrase phrase_of(Term term) const {
    if (const auto own = wording_ ? wording_(term) : std::nullopt) return {*own};
    switch (term.op()) {
      case Op::Literal: return literal(term);
      case Op::Variable:
      case Op::Apply: return {function(term.symbol().name(), term.operands())};
      case Op::Not: return negated(term[0]);
      case Op::And:
        return {list(term.operands(), has_words_ ? " and " : " & ", Binding::Not), Binding::And};
      case Op::Or:
        return {list(term.operands(), has_words_ ? " or " : " | ", Binding::And), Binding::Or};
      case Op::Implies: return {list(term.operands(), " -> ", Binding::Or), Binding::Implies};
      case Op::Ite: return conditional(term);
      case Op::Equal:
        if (!term[0].sort().is_bool()) return comparison(term[0], "=", term[1], "=");
        return {list(term.operands(), " <-> ", Binding::Or), Binding::Iff};
      case Op::Less: return comparison(term[0], "<", term[1], ">");
      case Op::LessEqual: return comparison(term[0], "<=", term[1], ">=");
      case Op::Add: return addition(term);
      case Op::Multiply: return multiplication(term);
      case Op::Divide:
        return {print(term[0], Binding::Product) + " / " + print(term[1], Binding::Sign),
                Binding::Product};
      case Op::ToReal: return phrase_of(term[0]);
      case Op::Floor: return {function("floor", term.operands())};
      case Op::Forall:
      case Op::Exists: break;
    }
    return quantifier(term);
  }

  std::string list(const std::vector<Term>& terms, std::string_view glue, Binding context) const {
    return join(mapped(terms, [&](Term term) { return print(term, context); }), glue);
  }

  std::string function(const std::string& name, const std::vector<Term>& arguments) const {
    return arguments.empty() ? name : name + "(" + list(arguments, ", ", Binding::Binder) + ")";
  }

  static Phrase literal(Term term) {
    std::string text = to_string(term.value(), term.sort());
    if (!term.is_numeral()) return {text};
    if (text.find(' ') != std::string::npos) return {text, Binding::Sum};
    if (text.find('/') != std::string::npos) return {text, Binding::Product};
    return {text, has_minus_sign(term) ? Binding::Sign : Binding::Atom};
  }

  Phrase negated(Term term) const {
    if (!wording_ || !wording_(term)) {
      if (term.is(Op::Equal)) return comparison(term[0], "!=", term[1], "!=");
      if (term.is(Op::Less)) return comparison(term[0], ">=", term[1], "<=");
      if (term.is(Op::LessEqual)) return comparison(term[0], ">", term[1], "<");
    }
    return {(has_words_ ? "not " : "!") + print(term, Binding::Atom), Binding::Not};
  }

  // People put the constant on the right.
  Phrase comparison(Term a, std::string_view relation, Term b, std::string_view mirrored) const {
    if (a.is(Op::Literal)) {
      std::swap(a, b);
      relation = mirrored;
    }
    return {fmt::format("{} {} {}", print(a, Binding::Sum), relation, print(b, Binding::Sum)),
            Binding::Comparison};
  }

  Phrase conditional(Term term) const {
    const std::vector branches{term[1], term[2]};
    if (term.sort().is_number() && !is_pyv_) {
      if (term == absolute(term[1])) return {function("abs", {term[1]})};
      if (term == minimum(term[1], term[2])) return {function("min", branches)};
      if (term == maximum(term[1], term[2])) return {function("max", branches)};
    }
    return {fmt::format("if {} then {} else {}", print(term[0], Binding::Iff),
                        print(term[1], Binding::Iff), print(term[2], Binding::Binder)),
            Binding::Binder};
  }

  Phrase addition(Term term) const {
    std::vector<Term> parts = term.operands();
    const auto positive = std::ranges::find_if_not(parts, has_minus_sign);
    if (positive != parts.end()) std::rotate(parts.begin(), positive, positive + 1);
    std::string text = print(parts[0], Binding::Product);
    for (std::size_t i = 1; i < parts.size(); ++i) {
      text += has_minus_sign(parts[i]) ? " - " + print(negative(parts[i]), Binding::Product)
                                       : " + " + print(parts[i], Binding::Product);
    }
    return {text, Binding::Sum};
  }

  Phrase multiplication(Term term) const {
    if (has_minus_sign(term)) {
      return {"-" + print(negative(term), Binding::Product), Binding::Product};
    }
    std::vector<std::string> factors;
    const std::vector<Term>& all = term.operands();
    for (auto first = all.begin(); first != all.end();) {
      auto last = std::find_if(first, all.end(), [&](Term t) { return t != *first; });
      if (is_pyv_) last = first + 1;
      const Binding context = first == all.begin() ? Binding::Product : Binding::Sign;
      factors.push_back(last - first == 1
                            ? print(*first, context)
                            : fmt::format("{}^{}", print(*first, Binding::Atom), last - first));
      first = last;
    }
    return {join(factors, " * "), Binding::Product};
  }

  Phrase quantifier(Term term) const {
    const std::vector<Term> variables = term.bound_variables();
    std::vector<std::string> binders;
    for (std::size_t i = 0; i < variables.size(); ++i) {
      const Type& type = variables[i].type();
      const bool ends_group =
          is_pyv_ || i + 1 == variables.size() || variables[i + 1].type() != type;
      binders.push_back(print(variables[i], Binding::Atom) +
                        (ends_group ? ": " + type.name() : ""));
    }
    return {fmt::format("{} {}. {}", term.is(Op::Forall) ? "forall" : "exists", join(binders, ", "),
                        print(term.body(), Binding::Binder)),
            Binding::Binder};
  }

  const Wording& wording_;
  bool is_pyv_;
  bool has_words_;
};

}  // namespace

std::string to_string(Term term, const Wording& wording, Dialect dialect) {
  return Printer(wording, dialect).print(term, Binding::Binder);
}

}  // namespace railproof
