#pragma once

#include "read/precedence.h"
#include "read/rail/syntax.h"
#include "read/rail/words.h"

// The grammar of expressions and types. Only the parser includes it.

namespace railproof::spec::ast::grammar {

using namespace parsers;  // NOLINT(google-build-using-namespace)

inline bool takes_in(Scanner& scanner, Position& at) { return scanner.take("in", at); }

constexpr int additive = 9;
inline const OperatorTable<Prefix, Infix> operators{
    .prefix = {{"not", Prefix::Not, 5}, {"-", Prefix::Minus, 11}},
    .infix = {{"<->", Connective::Iff, 1},
              {"->", Connective::Implies, 2},
              {"or", Connective::Or, 3},
              {"and", Connective::And, 4},
              {"=", Relation::Equal, 6},
              {"!=", Relation::Unequal, 6},
              {"<", Relation::Less, 6},
              {"<=", Relation::AtMost, 6},
              {">", Relation::Greater, 6},
              {">=", Relation::AtLeast, 6},
              {"in", Membership::In, 7, Grouping::None, is_operator_word},
              {"is", Membership::Is, 7, Grouping::None, is_operator_word},
              {"not", Membership::NotIn, 7, Grouping::None, takes_in},
              {"..", Interval::Through, 8, Grouping::None},
              {"+", Arithmetic::Plus, additive},
              {"-", Arithmetic::Minus, additive},
              {"*", Arithmetic::Times, 10},
              {"/", Arithmetic::Over, 10},
              {"%", Arithmetic::Remainder, 10},
              {"^", Power::Raised, 12}}};

constexpr auto expression = rule<struct ExpressionRule*, Expression>("an expression");
constexpr auto amount = rule<struct AmountRule*, Expression>("an expression");
constexpr auto operand = rule<struct OperandRule*, Expression>("an expression");
constexpr auto reference = rule<struct ReferenceRule*, Reference>("a name");
constexpr auto type = rule<struct TypeRule*, Type>("a type");
constexpr auto binders = rule<struct BindersRule*, Binders>("a name");

constexpr auto attached = by_hand(is_attached);
constexpr auto path = text_of(by_hand(take_path, "a name"));
constexpr auto names_and_colon = ahead(name >> *(mark(",") >> name) >> mark(":"));
constexpr auto no_label =
    refused(!(label >> mark(":")), "a clause needs a label, as in 'safety no_collision: ...'");
constexpr auto labelled = (no_label | field(&Labelled::label, label)) > mark(":") >
                          field(&Labelled::formula, expression);
constexpr auto let_name = (mark("let") >> field(&Let::name, name) >> mark("="));

inline auto definition(ReferenceRule* /*rule*/) {
  const auto arguments = field(&Reference::has_brackets, word("(", true)) >
                         field(&Reference::arguments, nested(-separated(expression))) > mark(")");
  const auto fields = *(ahead(attached >> mark(".") >> attached >> name) >> mark(".") >> name);
  return node<Reference>(field(&Reference::name, path) >>
                         -field(&Reference::prime, span_of(mark("'"))) >> -arguments >>
                         field(&Reference::fields, fields));
}

template <class TypeName>
auto type_with(const TypeName& type_name) {
  const auto range = ahead(ignored(number) | mark("-") | mark("(") | (path >> mark(".."))) >
                     field(&Type::low, nested(amount)) > mark("..") >
                     field(&Type::high, nested(amount));
  const auto set =
      refused(mark("set") >> (mark("<") | mark("[") | (!by_hand(starts_declaration) >> name)),
              "there are no sets; write a function to bool, such as 'var occupied(Section): bool'");
  const auto queue = refused(
      (mark("seq") | mark("list") | mark("queue") | mark("array")) >>
          (mark("<") | mark("[") | (!by_hand(starts_declaration) >> name)),
      "there are no sequences; for messages write 'channel radio: Message without reordering', or "
      "import \"channels/ordered\", and for an array write a function, such as 'var a(int): real'");
  return described("a type", node<Type>((set | queue | range | field(&Type::name, type_name)) >>
                                        -field(&Type::is_optional, word("?", true))));
}

inline auto definition(TypeRule* /*rule*/) { return type_with(path); }

inline auto definition(BindersRule* /*rule*/) {
  return node<Binders>(field(&Binders::names, separated(name)) > mark(":") >
                       field(&Binders::type, type));
}

inline auto quantified() {
  // In "forall t: Train.moves(t)" the dot ends the type.
  const auto whole_path =
      ahead(path >> ((mark(".") >> !attached) | mark("?") | (mark(",") >> names_and_colon)));
  const auto typed =
      node<Binders>((names_and_colon >> field(&Binders::names, separated(name))) > mark(":") >
                    field(&Binders::type, type_with((whole_path >> path) | name)));
  const auto in_flight = node<InFlight>(
      field(&InFlight::patterns, separated(node<Expression>(reference))) >
      described("':' or 'in'", mark("in")) >
      described("a channel", field(&InFlight::channel, reference) |
                                 refused(mark("{") | ignored(number),
                                         "only a channel stands here; write 'forall i: 0..3. F', "
                                         "or 'forall a: Aspect. a in {Red, Yellow} -> F'")));
  return node<Quantified>(
      field(&Quantified::is_universal, word("forall", true) | word("exists", false)) >
      field(&Quantified::domains, separated(described("a name", typed | in_flight))) > mark(".") >
      field(&Quantified::body, nested(expression)));
}

inline bool takes_square(Scanner& scanner, Position& at) {
  const std::string_view rest(at, scanner.end());
  const bool has_caret = rest.starts_with("^2") && scanner.next(at + 1).text == "2";
  if (!has_caret && !rest.starts_with("²")) return false;
  at += 2;  // Either takes two bytes.
  return true;
}

inline auto quantity() {
  using Unit = Quantity::Unit;
  const auto unit = node<Unit>(field(&Unit::name, text_of(by_hand(take_unit))) >>
                               -field(&Unit::square, span_of(by_hand(takes_square))));
  return node<Quantity>(
      field(&Quantity::amount, number) >>
      -field(&Quantity::units, unit >> *(attached >> mark("/") >> attached >> unit)));
}

inline auto definition(OperandRule* /*rule*/) {
  const auto at_process =
      node<AtProcess>(mark("at") > described("a process", field(&AtProcess::process, reference)));
  const auto if_then_else = node<IfThenElse>(
      mark("if") > nested(field(&IfThenElse::condition, expression) > mark("then") >
                          field(&IfThenElse::then, expression) > mark("else") >
                          field(&IfThenElse::otherwise, expression)));
  const auto let =
      node<Let>((!by_hand(is_in_mapping) >> let_name) >
                nested(field(&Let::value, amount) > mark("in") > field(&Let::body, expression)));
  const auto set =
      node<Set>(mark("{") > field(&Set::members, nested(separated(expression))) > mark("}"));
  const auto left_out =
      refused(
          mark("count") >> names_and_colon,
          "there is no counting; for 'at most one' write 'forall a, b: T. p(a) and p(b) -> a = b', "
          "and likewise with more names, or keep a counter in a variable") |
      refused((mark("min") | mark("max")) >> names_and_colon,
              "'min' and 'max' take a list of numbers; for the least over a sort, give the "
              "transition an "
              "argument t and write 'require forall u: T. f(t) <= f(u)'") |
      refused(mark("*"), "for any value, write 'changes x' or give the transition an argument") |
      refused(mark("sum") >> names_and_colon,
              "there are no sums; keep the total in a variable, or give each element its distance "
              "from a fixed point, as in 'const start(Section): real'");
  return node<Expression>(quantity() | left_out | let | reference |
                          (mark("(") > nested(expression) > mark(")")) | word("true", true) |
                          word("false", false) | word("null", Null{}) | at_process | quantified() |
                          if_then_else | set);
}

inline auto definition(ExpressionRule* /*rule*/) {
  return with_operators<Expression>(operators, operand);
}

inline auto definition(AmountRule* /*rule*/) {
  return with_operators<Expression>(operators, operand, additive);
}

}  // namespace railproof::spec::ast::grammar
