// The classical method of Runge and Kutta, with bisection for the moment when the domain ends. It
// only proposes durations: enclosure.cpp is what confirms them.

#include "hybrid/integrator.h"

#include <algorithm>
#include <cmath>

#include "support/budgets.h"
#include "support/collections.h"

namespace railproof::hybrid {
namespace {

class Integrator {
 public:
  using Values = std::vector<double>;

  Integrator(const Program& flow, Point& point, Sampler& sampler)
      : point_(point),
        sampler_(sampler),
        domain_(sampler.tape(flow.condition->term)),
        rates_(mapped(flow.terms, [&](Term rate) { return &sampler.tape(rate); })),
        places_(mapped(flow.variables, [&](Term variable) { return &point.at(variable); })),
        start_(mapped(places_, [](const double* place) { return *place; })) {}

  /// Whether it stays in the domain for so long. The point is then at that moment.
  bool lasts(double duration) {
    Values values = start_;
    for (std::size_t done = 0; done < budgets::integration_steps; ++done) {
      values = after(values, duration / budgets::integration_steps);
      if (!is_inside(values)) return false;
    }
    return true;
  }

  /// A little more than the time for which it stays in the domain, or else the horizon.
  double time_inside(double horizon) {
    const double step = horizon / budgets::integration_steps;
    Values values = start_;
    for (std::size_t done = 0; done < budgets::integration_steps; ++done) {
      const Values next = after(values, step);
      if (is_inside(next)) {
        values = next;
        continue;
      }
      // One step for all of it would be too coarse.
      if (done == 0) return horizon > shortest ? time_inside(step) : 0;
      return static_cast<double>(done) * step + exit_time(values, step);
    }
    return horizon;
  }

 private:
  static constexpr double shortest = 1e-7;

  double exit_time(const Values& values, double step) {
    constexpr int halvings = 12;
    double inside = 0;
    for (int i = 0; i < halvings; ++i) {
      step /= 2;
      if (is_inside(after(values, inside + step))) inside += step;
    }
    return inside + step;
  }

  void move_to(const Values& values) {
    for (std::size_t i = 0; i < values.size(); ++i) *places_[i] = values[i];
  }

  bool is_inside(const Values& values) {
    move_to(values);
    return std::ranges::all_of(values, [](double value) { return std::abs(value) < 1e30; }) &&
           sampler_.value(domain_, point_) == 1;
  }

  Values after(const Values& values, double step) {
    Values result = values;
    Values rates(values.size());
    for (const auto& [lead, weight] : {std::pair(0.0, 1), {0.5, 2}, {0.5, 2}, {1.0, 1}}) {
      for (std::size_t i = 0; i < values.size(); ++i)
        *places_[i] = values[i] + lead * step * rates[i];
      for (std::size_t i = 0; i < values.size(); ++i) rates[i] = sampler_.value(*rates_[i], point_);
      for (std::size_t i = 0; i < values.size(); ++i) result[i] += weight * step * rates[i] / 6;
    }
    return result;
  }

  Point& point_;
  Sampler& sampler_;
  Tape& domain_;
  std::vector<Tape*> rates_;
  std::vector<double*> places_;
  Values start_;
};

}  // namespace

std::optional<double> integrate(const Program& flow, double wanted, Point& point,
                                Sampler& sampler) {
  Integrator integrator(flow, point, sampler);
  const double longest = integrator.time_inside(wanted);
  for (const double share : {1.0, 0.99, 0.9, 0.5, 0.0}) {
    const double duration = rounded_down(longest * share, share == 1 ? 3 : 2);
    if (integrator.lasts(duration)) return duration;
  }
  return std::nullopt;
}

}  // namespace railproof::hybrid
