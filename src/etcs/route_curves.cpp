#include "etcs/route_curves.h"

#include <algorithm>

#include "support/collections.h"

namespace railproof::etcs {
namespace {

Case on_route(Case data, const Survey& survey) {
  const auto within_train_speed = [&](const Rational& limit) {
    return std::min(limit, data.train.V_MAXTRAIN.value_or(limit));
  };
  data.track = {
      .V_MRSP = survey.limits.least_under(data.train.L_TRAIN).transformed(within_train_speed),
      .gradient = survey.gradient,
      .gradient_origin = survey.gradient_origin,
      .slippery_rail = data.track.slippery_rail};
  data.target = {Target::Kind::EndOfAuthority, survey.length, survey.length + survey.overlap};
  data.odometry.balise_groups.clear();
  return data;
}

Rational permitted_place(const Supervision& target, const Rational& speed) {
  return *target.limits(target.model().measured(speed))[Limit::P];
}

Rational fastest_at_start(const Supervision& target, const Rational& highest) {
  return greatest_speed(target.target().speed, highest,
                        [&](const Rational& speed) { return permitted_place(target, speed) >= 0; });
}

}  // namespace

const TargetCurves& RouteCurves::governing() const {
  const TargetCurves* first = &calculation.targets.front();
  for (const TargetCurves& curves : calculation.targets) {
    if (curves.first_met[Limit::P].value() < first->first_met[Limit::P].value()) first = &curves;
  }
  return *first;
}

RouteCurves route_curves(Survey survey, const Case& given, const Definitions& definitions) {
  const Case data = on_route(given, survey);
  RouteCurves result{std::move(survey), calculate(data, definitions)};
  const Model model(data, definitions);
  const std::vector<Supervision> targets = supervisions_of(model);
  result.passing_speed = model.V_MRSP.below(0);
  for (std::size_t i = 1; i < targets.size(); ++i)
    result.passing_speed =
        std::min(result.passing_speed, fastest_at_start(targets[i], result.passing_speed));
  result.stopping_speed = fastest_at_start(targets[0], result.passing_speed);
  const Rational start = permitted_place(targets[0], result.passing_speed);
  result.needed = data.target.place - start;
  const bool leaves = result.survey.end == Survey::End::Border;
  using Spacing = RouteCurves::Spacing;
  result.spacing = start >= 0 ? Spacing::Enough : leaves ? Spacing::Unknown : Spacing::TooShort;

  const Rational reach = *result.governing().first_met[Limit::P] - data.train.L_TRAIN;
  for (const auto& [until, sentence] : result.survey.guesses) {
    if (until > reach || until >= 0) add_once(result.guesses, sentence);
  }
  return result;
}

Ids own_routes(const Plan& plan) {
  return filtered(indices_below(plan.routes.size()),
                  [&](Id id) { return plan.routes[id].signal && !plan.routes[id].is_assumed; });
}

}  // namespace railproof::etcs
