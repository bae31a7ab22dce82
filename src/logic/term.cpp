#include "logic/term.h"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <mutex>
#include <tuple>

#include "logic/interner.h"
#include "support/collections.h"
#include "support/diagnostic.h"

namespace railproof {
namespace {

constexpr std::size_t saturated_size = std::size_t{1} << 40U;
constexpr std::size_t most_bits_in_a_number = 100'000;

Type type_of(Op op, const std::vector<Term>& operands) {
  switch (op) {
    case Op::Ite:
      return {operands[1].sort(), operands[1].type().optional || operands[2].type().optional};
    case Op::Add:
    case Op::Multiply: return operands[0].type();
    case Op::Divide:
    case Op::ToReal: return {Sort::real()};
    case Op::Floor: return {Sort::integer()};
    default: return {Sort::boolean()};
  }
}

bool combines_unknowns(Op op, const std::vector<Term>& operands) {
  if (op == Op::Divide) return !operands[1].is_numeral();
  return op == Op::Multiply &&
         std::ranges::count_if(operands, [](Term factor) { return !factor.is_numeral(); }) > 1;
}

void check_magnitude(const Value& value) {
  const auto* number = std::get_if<Number>(&value);
  if (number == nullptr || !number->is_rational()) return;
  const Rational& exact = number->rational();
  if (mpz_sizeinbase(exact.get_num_mpz_t(), 2) + mpz_sizeinbase(exact.get_den_mpz_t(), 2) >
      most_bits_in_a_number) {
    throw LimitExceeded(fmt::format("a number needs more than {} bits", most_bits_in_a_number));
  }
}

// Everything that tells two terms with equal operands apart.
auto head_of(Term term) {
  const bool named = term.is(Op::Variable) || term.is(Op::Apply);
  return std::tuple(term.op(), term.type().name(), term.value(), named ? term.symbol().name() : "",
                    named ? term.symbol().origin() : Symbol::Origin::Declared,
                    named ? term.symbol().generator() : "");
}

}  // namespace

Term::Term(Node node) {
  node.hash = combine_hashes(static_cast<std::size_t>(node.op) + node.type.sort.hash(),
                             node.symbol ? node.symbol->hash() : hash_of(node.value));
  node.has_quantifier = node.op == Op::Forall || node.op == Op::Exists;
  node.is_nonlinear = combines_unknowns(node.op, node.operands);
  const auto bound_end = node.has_quantifier ? node.operands.end() - 1 : node.operands.begin();
  for (const Term operand : node.operands) {
    node.hash = combine_hashes(node.hash, operand.hash());
    node.size = std::min(node.size + operand.size(), saturated_size);
    node.depth = std::max(node.depth, operand.node_->depth + 1);
    node.has_quantifier |= operand.has_quantifier();
    node.is_nonlinear |= operand.is_nonlinear();
    for (const Term variable : operand.free_variables()) {
      if (std::find(node.operands.begin(), bound_end, variable) != bound_end) continue;
      add_once(node.free_variables, variable);
    }
  }
  if (node.depth > depth_limit) {
    throw LimitExceeded(fmt::format("a formula is nested more than {} deep", depth_limit));
  }
  node_ = intern(std::move(node));
}

Term Term::literal(Value value, Sort sort) {
  assert(is_of_type(value, {sort, true}));
  check_magnitude(value);
  const bool is_null = value == Value(Element{});
  return Term(Node{Op::Literal, {sort, is_null}, {}, {}, std::move(value)});
}

Term Term::variable(std::string name, Type type) {
  return variable(Symbol(std::move(name), {}, type, Symbol::Origin::Bound));
}

Term Term::variable(Symbol bound) {
  assert(bound.origin() == Symbol::Origin::Bound);
  const Term term(Node{Op::Variable, bound.result(), {}, bound});
  // A variable is free in itself, and its address is known only once it is stored.
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  if (term.is_closed()) term.node_->free_variables.push_back(term);
  return term;
}

Term Term::application(Symbol symbol, std::vector<Term> arguments) {
  assert(std::ranges::equal(arguments, symbol.parameters(), {}, &Term::sort, &Type::sort));
  return Term(Node{Op::Apply, symbol.result(), std::move(arguments), symbol});
}

Term Term::compound(Op op, std::vector<Term> operands) {
  const Type type = type_of(op, operands);
  return Term(Node{op, type, std::move(operands)});
}

bool precedes(Term a, Term b) {
  if (a == b) return false;
  if (a.size() != b.size()) return a.size() < b.size();
  if (a.hash() != b.hash()) return a.hash() < b.hash();
  if (a.operands() == b.operands()) return head_of(a) < head_of(b);
  return std::ranges::lexicographical_compare(a.operands(), b.operands(), precedes);
}

}  // namespace railproof
