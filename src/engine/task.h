#pragma once

#include <functional>
#include <optional>
#include <string>
#include <tuple>

#include "engine/solver.h"
#include "solver/wire.h"

namespace railproof {

template <>
inline constexpr auto wire_fields<Premise> = std::tuple(&Premise::label, &Premise::formula);
template <>
inline constexpr auto wire_fields<Instance> = std::tuple(&Instance::premise, &Instance::formula,
                                                         &Instance::variables, &Instance::terms);
template <>
inline constexpr auto wire_fields<Decision> = std::tuple(&Decision::answer, &Decision::model,
                                                         &Decision::instances, &Decision::method,
                                                         &Decision::single_configuration,
                                                         &Decision::reason);

/// Reads a task's arguments, runs it, and writes its result.
using TaskHandler = std::function<void(Context&, WireReader&, WireWriter&)>;
void register_task(const char* name, TaskHandler handler);

/// A function that uses Z3, made to run in a solver's worker process. Each task is a file-local
/// constant; the worker is the same program, and so knows it by its name.
template <class Result, class... Arguments>
class Task {
 public:
  Task(const char* name, Result (*function)(Context&, Arguments...)) noexcept : name_(name) {
    register_task(name, [function](Context& context, WireReader& in, WireWriter& out) {
      const std::tuple<std::decay_t<Arguments>...> arguments{take<std::decay_t<Arguments>>(in)...};
      put(out,
          std::apply([&](const auto&... each) { return function(context, each...); }, arguments));
    });
  }

  /// Empty if there was no answer; `Solver::why_lost` then says why.
  std::optional<Result> operator()(Solver& solver,
                                   const std::decay_t<Arguments>&... arguments) const {
    std::optional<Result> result;
    solver.run({name_, [&](WireWriter& out) { (put(out, arguments), ...); },
                [&](WireReader& in) { result = take<Result>(in); },
                [&](WireWriter& out) { put(out, *result); }});
    return result;
  }

 private:
  const char* name_;
};

}  // namespace railproof
