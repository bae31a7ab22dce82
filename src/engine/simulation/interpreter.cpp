#include "engine/simulation/interpreter.h"

#include <algorithm>
#include <utility>

namespace railproof::simulation {
namespace {

Scalar negated(Scalar truth) {
  return truth.is_known() ? Scalar::truth(truth.is(false)) : Scalar();
}

}  // namespace

Scalar Interpreter::value(const Code& code) {
  if (--fuel_ < 0) return {};
  const std::vector<Code>& operands = code.operands;
  switch (code.op) {
    case Op::Literal: return code.value;
    case Op::Variable: return slots_[code.place];
    case Op::Apply: return code.source == Code::Source::History ? from_history(code) : cell(code);
    case Op::Not: return negated(value(operands[0]));
    case Op::And:
    case Op::Or:
    case Op::Implies: return connective(code);
    case Op::Ite: return conditional(code);
    case Op::Equal:
    case Op::Less:
    case Op::LessEqual: return comparison(code);
    case Op::Divide: return value(operands[0]) / value(operands[1]);
    case Op::ToReal: return value(operands[0]);
    case Op::Floor: return value(operands[0]).floor();
    case Op::Forall:
    case Op::Exists: return quantifier(code);
    case Op::Add:
    case Op::Multiply: break;
  }
  Scalar result = value(operands[0]);
  for (std::size_t i = 1; i < operands.size(); ++i)
    result = code.op == Op::Add ? result + value(operands[i]) : result * value(operands[i]);
  return result;
}

Scalar Interpreter::connective(const Code& code) {
  const bool decisive = code.op != Op::And;
  const std::size_t known_bounds = bounds_ == nullptr ? 0 : bounds_->size();
  Scalar result = Scalar::truth(!decisive);
  for (const Code& operand : code.operands) {
    const bool is_premise = code.op == Op::Implies && &operand == code.operands.data();
    const Scalar part = is_premise ? negated(value(operand)) : value(operand);
    if (!part.is_known()) result = {};
    if (!part.is(decisive)) continue;
    if (bounds_ != nullptr) bounds_->resize(known_bounds);  // They no longer matter.
    return part;
  }
  return result;
}

Scalar Interpreter::comparison(const Code& code) {
  const Scalar a = value(code.operands[0]);
  const Scalar b = value(code.operands[1]);
  if (a.is_known() && b.is_known())
    return Scalar::truth(code.op == Op::Equal ? a == b : code.op == Op::Less ? a < b : !(b < a));
  for (std::size_t i = 0; bounds_ != nullptr && i < code.bounds.size(); i += 2) {
    if (value(code.bounds[i]) != wanted_) continue;
    if (const Scalar bound = value(code.bounds[i + 1]); bound.is_known()) add_once(*bounds_, bound);
  }
  return {};
}

Scalar Interpreter::conditional(const Code& code) {
  const Scalar condition = value(code.operands[0]);
  if (condition.is_known()) return value(code.operands[condition.is(true) ? 1 : 2]);
  const Scalar then = value(code.operands[1]);
  return then == value(code.operands[2]) ? then : Scalar();
}

Scalar Interpreter::cell(const Code& code) {
  std::int64_t index = 0;
  for (std::size_t i = 0; i < code.operands.size(); ++i) {
    const Scalar argument = value(code.operands[i]);
    const auto [first, count] = code.ranges[i];
    if (!argument.is_known() || argument.numerator < first) return {};
    index = index * count + argument.numerator - first;
  }
  const State& holder = code.source == Code::Source::State ? *state_ : *next_;
  return holder.cells[code.place + static_cast<std::size_t>(index)];
}

Scalar Interpreter::from_history(const Code& code) {
  const State* writer = state_;
  while (!writer->definitions || !(*writer->definitions)[code.place]) writer = writer->before.get();
  Interpreter then(writer->model ? *writer : *writer->before, *writer, fuel_);
  then.wanted_ = wanted_;
  then.bounds_ = bounds_;
  for (std::size_t i = 0; i < code.operands.size(); ++i) then.slots_[i] = value(code.operands[i]);
  return then.value(*(*writer->definitions)[code.place]);
}

Scalar Interpreter::quantifier(const Code& code) {
  const bool decisive = code.op == Op::Exists;
  Scalar result = Scalar::truth(!decisive);
  const auto decides = [&](Scalar point) {
    slots_[code.place] = point;
    const Scalar part = value(code.operands[0]);
    if (!part.is(!decisive)) result = part.is_known() ? part : Scalar();
    return part.is(decisive);
  };
  if (!code.ranges.empty()) {
    const auto [first, count] = code.ranges[0];
    for (std::int64_t i = first; i < first + count && !decides(Scalar::whole(i));) ++i;
    return result;
  }
  for (const Scalar point : bounds_ == nullptr ? test_points(code) : std::vector<Scalar>(1)) {
    if (decides(point)) break;
  }
  return result;
}

// The bounds, and a point in each gap. That decides a linear formula in one variable.
std::vector<Scalar> Interpreter::test_points(const Code& quantifier) {
  std::vector<Scalar> bounds;
  constexpr Scalar bound_variable{-1, 0};
  slots_[quantifier.place] = bound_variable;
  add_bounds(quantifier.operands[0], bound_variable, bounds);
  if (bounds.empty()) return {Scalar::whole(0)};
  std::sort(bounds.begin(), bounds.end());
  const Scalar one = Scalar::whole(1);
  std::vector<Scalar> points{bounds[0] - one};
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    const bool has_gap = !quantifier.binds_integer && i + 1 < bounds.size();
    points.push_back(bounds[i]);
    points.push_back(has_gap ? (bounds[i] + bounds[i + 1]) / Scalar::whole(2) : bounds[i] + one);
  }
  return quantifier.binds_integer ? mapped(points, &Scalar::floor) : points;
}

void Interpreter::add_bounds(const Code& code, Scalar unknown, std::vector<Scalar>& bounds) {
  wanted_ = unknown;
  bounds_ = &bounds;
  value(code);
  bounds_ = nullptr;
}

}  // namespace railproof::simulation
