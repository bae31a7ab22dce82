// Boundary-value sampling. Unknowns are drawn one by one, and each conjunct is looked at when its
// last unknown is. Margins fail first at their extremes, so that unknown is mostly drawn at, beside
// or between the values at which a comparison turns. Nothing here is trusted.

#include "hybrid/sampler.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "logic/traverse.h"
#include "support/budgets.h"
#include "support/collections.h"

namespace railproof::hybrid {
namespace {

constexpr double noise = 1e-10;

double last_place(double number, int digits) {
  return std::pow(10.0, std::floor(std::log10(std::abs(number)) + noise) + 1 - digits);
}

bool is_short(double number, int digits) {
  return std::abs(rounded_down(number, digits) - number) <= noise * std::abs(number);
}

// The zeros of the parabola through (-1, left), (0, middle) and (1, right).
std::vector<double> zeros_of(double left, double middle, double right) {
  const double size = std::abs(left) + std::abs(middle) + std::abs(right);
  const double a = (left + right) / 2 - middle;
  const double b = (right - left) / 2;
  if (std::abs(a) <= noise * noise * size + noise * std::abs(b) || std::abs(a) <= 1e-14 * size)
    return std::abs(b) <= 1e-14 * size ? std::vector<double>() : std::vector{-middle / b};
  const double root = std::sqrt(b * b - 4 * a * middle);
  return {(-b + root) / (2 * a), (-b - root) / (2 * a)};
}

}  // namespace

double rounded_down(double number, int digits) {
  if (number == 0) return 0;
  const double place = last_place(number, digits);
  return std::floor(number / place + noise * std::abs(number / place)) * place;
}

Rational exact_value(double number) {
  constexpr int decimal_digits = 7;
  if (number == 0) return 0;
  if (is_short(number, decimal_digits)) {
    const double place = last_place(number, decimal_digits);
    const long exponent = std::lround(std::log10(place));
    mpz_class scale;
    mpz_ui_pow_ui(scale.get_mpz_t(), 10, static_cast<unsigned long>(std::abs(exponent)));
    const Rational digits(std::round(number / place));
    return exponent < 0 ? Rational(digits / scale) : Rational(digits * scale);
  }
  const Rational error = abs(Rational(number)) * Rational(noise);
  return simplest_between(Rational(number) - error, Rational(number) + error);
}

Sampler::Sampler(const std::vector<Term>& terms) {
  for (const Term term : subterms(terms)) {
    const double size = term.is_numeral() ? std::abs(term.number().approximation()) : 0;
    if (size > noise * noise && size < 1 / (noise * noise))
      add_once(magnitudes_, rounded_down(size, 1));
  }
  add_once(magnitudes_, 1.0);
}

void Sampler::restart() {
  random_.seed(combine_hashes(0, ++series_) % std::minstd_rand::modulus);
  scale_ = below(2) == 0 ? 1 : magnitudes_[below(magnitudes_.size())];
}

double Sampler::any_number() {
  constexpr std::array multiples{0.0, 0.0, 0.1, 0.25, 0.5,   1.0,  1.0,  1.0,  2.0, 2.0,
                                 3.0, 4.0, 8.0, 20.0, -0.25, -0.5, -1.0, -2.0, -4.0};
  return multiples.at(below(multiples.size())) * (below(2) == 0 ? 1 : scale_);
}

double Sampler::value(Tape& tape, const Point& point) {
  operations_ += tape.size() + budgets::operations_per_evaluation;
  return tape.value(point);
}

const std::vector<Tape*>& Sampler::constraints_of(Term formula) {
  const auto [entry, is_new] = constraints_.try_emplace(formula);
  if (is_new) {
    entry->second = filtered(mapped(conjuncts(formula), [&](Term part) { return &tape(part); }),
                             &Tape::is_computable);
    std::ranges::stable_sort(entry->second, {}, [](const Tape* t) { return t->inputs().size(); });
  }
  return entry->second;
}

bool Sampler::all_hold(const std::vector<Tape*>& constraints, const Point& point) {
  return std::ranges::all_of(constraints, [&](Tape* tape) { return value(*tape, point) == 1; });
}

// Parameters have simple constraints and come first. Positions come last, and meet the margins.
std::vector<Term> Sampler::drawing_order(const std::vector<Tape*>& constraints,
                                         const Point& point) {
  std::vector<Term> order;
  for (const Tape* constraint : constraints) {
    for (const Term input : constraint->inputs()) {
      if (!point.contains(input)) add_once(order, input);
    }
  }
  for (std::size_t moves = order.empty() ? 0 : below(3); moves > 0; --moves) {
    const auto moved = order.begin() + static_cast<std::ptrdiff_t>(below(order.size()));
    std::rotate(moved, moved + 1, order.end());
  }
  return order;
}

std::vector<Sampler::Border> Sampler::borders(Term unknown, const std::vector<Tape*>& constraints,
                                              Point& point) {
  std::vector<Border> found;
  for (Tape* constraint : constraints) {
    const auto gaps = mapped(std::array{1.0, 2.0, 3.0}, [&](double multiple) {
      point[unknown] = multiple * scale_;
      value(*constraint, point);
      return constraint->gaps();
    });
    for (std::size_t i = 0; i < gaps[0].size(); ++i) {
      for (const double zero : zeros_of(gaps[0][i], gaps[1][i], gaps[2][i])) {
        const double at = std::abs(2 + zero) < noise ? 0 : (2 + zero) * scale_;
        if (std::isfinite(at)) found.push_back({at, constraint->is_equation(i)});
      }
    }
  }
  std::ranges::stable_sort(found, {}, &Border::at);
  return found;
}

double Sampler::near(const std::vector<Border>& borders) {
  const std::size_t index = below(borders.size());
  const auto [at, is_equation] = borders[index];
  const int digits = 2 + static_cast<int>(below(3));
  const std::size_t way = below(is_equation ? 12 : 6);
  if (way == 0) return rounded_down(at + any_number() * (at == 0 ? 1 : std::abs(at)), digits);
  if (way == 1) return rounded_down(at + any_number(), digits);
  if (way <= 3 && index + 1 < borders.size()) {
    const double next = borders[index + 1].at;
    const double between = at + (next - at) * static_cast<double>(1 + below(9)) / 10;
    int needed = 2;
    while (needed < 7 && rounded_down(between, needed) <= at) ++needed;
    return rounded_down(between, needed);
  }
  if (is_equation) return at;
  return below(2) == 0 ? rounded_down(at, digits) : -rounded_down(-at, digits);
}

bool Sampler::draw(Term unknown, const std::vector<Tape*>& constraints, Point& point) {
  const std::vector<Border> turns = borders(unknown, constraints, point);
  // A sign alone says little, and its border of zero mostly switches a part of the model off.
  const bool only_signs = std::ranges::all_of(turns, [](const Border& b) { return b.at == 0; });
  for (std::size_t tries = 0; tries < budgets::tries_per_unknown; ++tries) {
    const bool is_free = turns.empty() || below(4) < (only_signs ? 3 : 1);
    point[unknown] = is_free ? any_number() : near(turns);
    if (std::isfinite(point[unknown]) && all_hold(constraints, point)) return true;
  }
  return std::ranges::any_of(turns, [&](const Border& border) {
    point[unknown] = border.at;
    return all_hold(constraints, point);
  });
}

bool Sampler::satisfy(Term formula, Point& point) {
  std::vector<Tape*> open = constraints_of(formula);
  const std::vector<Term> unknowns = drawing_order(open, point);
  const auto take_complete = [&] {
    const auto complete = std::stable_partition(open.begin(), open.end(), [&](const Tape* tape) {
      return !std::ranges::all_of(tape->inputs(), [&](Term t) { return point.contains(t); });
    });
    std::vector<Tape*> taken(complete, open.end());
    open.erase(complete, open.end());
    operations_ += (open.size() + 1) * budgets::operations_per_evaluation;
    return taken;
  };
  const auto is_drawn = [&](Term unknown) {
    point[unknown] = 0;
    return draw(unknown, take_complete(), point);
  };
  if (all_hold(take_complete(), point) && std::ranges::all_of(unknowns, is_drawn)) return true;
  for (const Term unknown : unknowns) point.erase(unknown);
  return false;
}

}  // namespace railproof::hybrid
