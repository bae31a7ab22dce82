#pragma once

#include <random>
#include <unordered_map>
#include <vector>

#include "hybrid/tape.h"
#include "support/rational.h"

namespace railproof::hybrid {

/// Draws numbers that make formulas true, in floating point. The draws are the same in every run.
class Sampler {
 public:
  /// The numerals in these terms suggest the magnitudes.
  explicit Sampler(const std::vector<Term>& terms);

  /// Starts the next series of draws, with a seed and a magnitude of its own.
  void restart();
  /// A round number of either sign, perhaps zero.
  double any_number();
  /// Draws what the point lacks of the formula's inputs, so that the formula holds. Conjuncts that
  /// cannot be computed are left out. If it fails, the point is as it was.
  bool satisfy(Term formula, Point& point);
  /// The point must have the term's inputs.
  double value(Tape& tape, const Point& point);
  Tape& tape(Term term) { return tapes_.try_emplace(term, term).first->second; }

  std::size_t below(std::size_t count) { return random_() % count; }
  std::minstd_rand& random() { return random_; }
  /// The operations so far, which measure its work on any machine alike.
  std::size_t operations() const { return operations_; }
  void charge(std::size_t operations) { operations_ += operations; }

 private:
  struct Border {
    double at;
    bool is_equation;
  };

  const std::vector<Tape*>& constraints_of(Term formula);
  std::vector<Term> drawing_order(const std::vector<Tape*>& constraints, const Point& point);
  bool all_hold(const std::vector<Tape*>& constraints, const Point& point);
  bool draw(Term unknown, const std::vector<Tape*>& constraints, Point& point);
  std::vector<Border> borders(Term unknown, const std::vector<Tape*>& constraints, Point& point);
  double near(const std::vector<Border>& borders);

  std::unordered_map<Term, Tape> tapes_;
  std::unordered_map<Term, std::vector<Tape*>> constraints_;
  std::vector<double> magnitudes_;
  double scale_ = 1;
  std::minstd_rand random_;
  std::size_t series_ = 0;
  std::size_t operations_ = 0;
};

/// The next number below, with so many significant digits.
double rounded_down(double number, int digits);
/// The short decimal or simple fraction that a drawn number stands for.
Rational exact_value(double number);

}  // namespace railproof::hybrid
