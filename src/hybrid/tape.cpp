#include "hybrid/tape.h"

#include <algorithm>
#include <cmath>

#include "hybrid/formula.h"
#include "logic/polynomial.h"
#include "logic/traverse.h"
#include "support/collections.h"

namespace railproof::hybrid {
namespace {

bool is_input(Term term) {
  return term.sort().is_real() && term.operands().empty() && !term.is(Op::Literal);
}

double rounding_error(double a, double b) {
  constexpr double relative = 1e-11;
  constexpr double absolute = 1e-14;
  return relative * (std::abs(a) + std::abs(b)) + absolute;
}

}  // namespace

Tape::Tape(Term term) {
  std::unordered_map<Term, std::size_t> places;
  for (const Term part : subterms(term)) {
    Node node{part, mapped(part.operands(), [&](Term operand) { return places.at(operand); })};
    if (part.is(Op::Literal))
      node.value = part.is_numeral() ? part.number().approximation() : part.is_true() ? 1 : 0;
    if (is_input(part)) inputs_.push_back(part);
    if (is_comparison(part)) comparisons_.push_back(nodes_.size());
    if (part.is_quantifier() || (part.is(Op::Apply) && !is_input(part) && !is_square_root(part)))
      is_computable_ = false;
    places.emplace(part, nodes_.size());
    nodes_.push_back(std::move(node));
  }
}

double Tape::computed(const Node& node, const Point& point) const {
  const auto operand = [&](std::size_t i) { return nodes_[node.operands[i]].value; };
  const auto folded = [&](auto combine) {
    double result = operand(0);
    for (std::size_t i = 1; i < node.operands.size(); ++i) result = combine(result, operand(i));
    return result;
  };
  const auto error = [&] { return rounding_error(operand(0), operand(1)); };
  const auto of = [](bool truth) { return truth ? 1.0 : 0.0; };
  switch (node.term.op()) {
    case Op::Variable: return point.at(node.term);
    case Op::Apply: return node.operands.empty() ? point.at(node.term) : std::sqrt(operand(0));
    case Op::Not: return 1 - operand(0);
    case Op::Or: return folded([](double a, double b) { return std::max(a, b); });
    case Op::Implies: return std::max(1 - operand(0), operand(1));
    case Op::Ite: return operand(operand(0) != 0 ? 1 : 2);
    case Op::Equal: return of(std::abs(operand(0) - operand(1)) <= error());
    case Op::Less: return of(operand(0) < operand(1) - error());
    case Op::LessEqual: return of(operand(0) <= operand(1) + error());
    case Op::Add: return folded(std::plus());
    case Op::And:
    case Op::Multiply: return folded(std::multiplies());
    case Op::Divide: return operand(0) / operand(1);
    case Op::ToReal: return operand(0);
    default: return node.value;
  }
}

double Tape::value(const Point& point) {
  for (Node& node : nodes_) node.value = computed(node, point);
  return nodes_.back().value;
}

std::vector<double> Tape::gaps() const {
  return mapped(comparisons_, [&](std::size_t place) {
    const std::vector<std::size_t>& sides = nodes_[place].operands;
    return nodes_[sides[1]].value - nodes_[sides[0]].value;
  });
}

bool Tape::is_equation(std::size_t comparison) const {
  return nodes_[comparisons_[comparison]].term.is(Op::Equal);
}

}  // namespace railproof::hybrid
