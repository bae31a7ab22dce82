#include "logic/smtlib_script.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <sstream>

#include "logic/generator.h"
#include "logic/traverse.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof {
namespace {

const Generator null_names("name of null");
const Generator element_names("name of an element");

// Words of SMT-LIB, and of the theories that solvers load for the logic ALL.
bool is_reserved_in_smtlib(const std::string& name) {
  static const std::string words =
      " _ as let par match forall exists lambda assert exit echo push pop reset not and or xor ite"
      " true false distinct implies iff if div mod rem abs to_real to_int is_int divisible select"
      " store const map default concat extract repeat fp exp sin cos tan sec csc cot arcsin arccos"
      " arctan arcsec arccsc arccot asin acos atan sinh cosh tanh asinh acosh atanh sqrt pi euler"
      " iand is update tuple bag set union intersection complement subset setminus member insert"
      " nil head tail sep pto wand emp char eqrange include simplify table Bool Int Real String"
      " Array Set Seq List Bag Tuple Table Relation Nullable RegLan RegEx Unicode BitVec bool"
      " FloatingPoint RoundingMode Float16 Float32 Float64 Float128 RNE RNA RTP RTN RTZ NUMERAL"
      " DECIMAL STRING BINARY HEXADECIMAL ";
  return name.starts_with("bv") || words.find(" " + name + " ") != std::string::npos;
}

bool is_plain_character(unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '!'; }

std::string as_comment(const std::string& text) {
  std::string comment;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    std::ranges::replace(line, '\r', ' ');
    comment += line.empty() ? ";\n" : "; " + line + "\n";
  }
  return comment;
}

std::string print_number(const Rational& value, Sort sort) {
  if (value < 0) return "(- " + print_number(-value, sort) + ")";
  if (value.get_den() == 1) return value.get_str() + (sort.is_real() ? ".0" : "");
  return fmt::format("(/ {}.0 {}.0)", value.get_num().get_str(), value.get_den().get_str());
}

const char* operator_name(Op op) {
  switch (op) {
    case Op::Not: return "not";
    case Op::And: return "and";
    case Op::Or: return "or";
    case Op::Implies: return "=>";
    case Op::Ite: return "ite";
    case Op::Equal: return "=";
    case Op::Less: return "<";
    case Op::LessEqual: return "<=";
    case Op::Add: return "+";
    case Op::Multiply: return "*";
    case Op::Divide: return "/";
    case Op::ToReal: return "to_real";
    case Op::Floor: return "to_int";
    case Op::Forall: return "forall";
    default: return "exists";
  }
}

}  // namespace

void SmtLibScript::introduce(const std::string& text) { introduction_ += as_comment(text); }

void SmtLibScript::comment(const std::string& text) { assertions_ += as_comment(text); }

void SmtLibScript::section(const std::string& text) { assertions_ += "\n" + as_comment(text); }

void SmtLibScript::add(Term formula) {
  assertions_ += "(assert " + print(formula, true) + ")\n";
  formulas_.push_back(formula);
}

std::string SmtLibScript::quote(const Type& type) {
  const std::string& name = name_of(type.sort, false);
  return type.optional ? "(Nullable " + name + ")" : name;
}

void SmtLibScript::start_again() {
  for (std::string* text : {&introduction_, &sort_declarations_, &declarations_, &assertions_})
    text->clear();
  formulas_.clear();
  declared_sorts_.clear();
  declared_.clear();
}

// Yices takes products only under a logic that names them.
const char* SmtLibScript::logic() const {
  const auto is_polynomial = [](Term term) {
    const bool is_function = term.is(Op::Apply) && !term.operands().empty();
    return (term.sort().is_real() || term.sort().is_bool()) && !is_function &&
           !term.is_quantifier();
  };
  return std::ranges::any_of(formulas_, &Term::is_nonlinear) &&
                 std::ranges::all_of(subterms(formulas_), is_polynomial)
             ? "QF_NRA"
             : "ALL";
}

std::string SmtLibScript::text(const std::string& status) const {
  return fmt::format("{}\n(set-logic {})\n(set-info :status {})\n{}{}{}\n(check-sat)\n",
                     introduction_, logic(), status, sort_declarations_, declarations_,
                     assertions_);
}

std::string SmtLibScript::print(Term term, bool declare) {
  if (term.is(Op::Literal)) return print_literal(term, declare);
  if (term.is(Op::Variable)) return name_of(term.symbol(), false);
  if (term.is_quantifier()) return print_quantifier(term, declare);
  std::string text =
      term.is(Op::Apply) ? name_of(term.symbol(), declare) : operator_name(term.op());
  if (term.operands().empty()) return text;
  for (const Term operand : term.operands()) text += " " + print(operand, declare);
  return "(" + text + ")";
}

std::string SmtLibScript::print_literal(Term literal, bool declare) {
  const Sort sort = literal.sort();
  if (sort.is_number()) return print_number(literal.number().rational(), sort);
  std::string name = to_string(literal.value(), sort);
  if (sort.is_bool()) return name;
  if (literal.is_null()) name += "_" + sort.name();
  return name_of((literal.is_null() ? null_names : element_names).symbol(name, {}, {sort}),
                 declare);
}

std::string SmtLibScript::print_quantifier(Term quantifier, bool declare) {
  const auto binders = mapped(quantifier.bound_variables(), [&](Term variable) {
    return fmt::format("({} {})", name_of(variable.symbol(), false),
                       declare ? name_of(variable.sort()) : quote(variable.type()));
  });
  return fmt::format("({} ({}) {})", operator_name(quantifier.op()), join(binders, " "),
                     print(quantifier.body(), declare));
}

const std::string& SmtLibScript::name_of(Sort sort, bool declare) {
  const auto [entry, is_new] = sorts_.try_emplace(sort);
  std::string& name = entry->second;
  if (sort.is_bool()) return name = "Bool";
  if (sort.is_number()) return name = sort.is_int() ? "Int" : "Real";
  if (is_new) name = unused_name(sort.name());
  if (declare && declared_sorts_.insert(sort).second)
    sort_declarations_ += fmt::format("(declare-sort {} 0)\n", name);
  return name;
}

const std::string& SmtLibScript::name_of(Symbol symbol, bool declare) {
  const auto [entry, is_new] = symbols_.try_emplace(symbol);
  std::string& name = entry->second;
  if (is_new) name = unused_name(symbol.name());
  if (declare && declared_.insert(symbol).second) {
    const auto domain = mapped(symbol.parameters(), [&](const Type& t) { return name_of(t.sort); });
    declarations_ += fmt::format("(declare-fun {} ({}) {})\n", name, join(domain, " "),
                                 name_of(symbol.result().sort));
  }
  return name;
}

std::string SmtLibScript::unused_name(const std::string& wish) {
  std::string base = wish;
  std::ranges::replace_if(
      base, [](unsigned char c) { return c < ' ' || c > '~' || c == '|' || c == '\\'; }, '_');
  if (base.empty() || !is_plain_character(static_cast<unsigned char>(base[0]))) base.insert(0, "x");
  std::string name = is_reserved_in_smtlib(base) ? base + "_" : base;
  for (int i = 2; !taken_.insert(name).second; ++i) name = fmt::format("{}_{}", base, i);
  const bool is_plain = std::ranges::all_of(name, is_plain_character) &&
                        std::isdigit(static_cast<unsigned char>(name[0])) == 0;
  return is_plain ? name : "|" + name + "|";
}

}  // namespace railproof
