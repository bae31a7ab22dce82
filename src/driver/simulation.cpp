#include "driver/simulation.h"

#include <algorithm>
#include <charconv>

#include "driver/inputs.h"
#include "engine/describe.h"
#include "engine/simulation/run_finder.h"
#include "logic/build.h"
#include "logic/evaluator.h"
#include "support/progress.h"

namespace railproof {
namespace {

SortSizes sizes_named(const std::vector<std::string>& settings, const System& system) {
  const std::vector<Sort> sorts = filtered(system.sorts, &Sort::is_uninterpreted);
  const std::vector<std::string> names = mapped(sorts, &Sort::name);
  SortSizes sizes;
  for (const std::string& setting : settings) {
    const std::string name = setting.substr(0, setting.find('='));
    const char* end = setting.data() + setting.size();
    std::size_t size = 0;
    if (name == setting ||
        std::from_chars(setting.data() + name.size() + 1, end, size).ptr != end || size == 0 ||
        size >= budgets::most_simulated_cells)
      throw InputError("--size " + setting,
                       "expected a sort and its number of elements, as in Train=2");
    if (!contains(names, name))
      throw InputError("--size " + setting,
                       "there is no sort '" + name + "'" + spelling_hint(name, names));
    sizes[sorts[index_of(names, name)]] = size;
  }
  return sizes;
}

}  // namespace

Simulation simulate(const std::string& path, const std::vector<std::string>& sizes,
                    std::size_t steps, unsigned seed, const Request& request) {
  const System system = read_system(load_input(path), request);
  std::optional<Trace> trace =
      random_run(system, sizes_named(sizes, system), steps, seed, request.resources);
  if (!trace) {
    return {{},
            is_interrupted() ? why_interrupted()
                             : "no initial state was found; the axioms may rule out these sizes, "
                               "or the state may be too large to simulate"};
  }
  for (std::size_t i = 0; i < trace->states.size(); ++i) {
    const auto broken = std::ranges::find_if(system.properties, [&](const Property& property) {
      return is_model(trace->states[i], {property.is_defined(), negation(property.formula)});
    });
    if (broken == system.properties.end()) continue;
    trace->states.resize(i + 1);
    trace->steps.resize(i);
    Run run = describe(system, *trace, broken->formula, true);
    run.failure = broken->label + " is broken: " + run.failure;
    return {run};
  }
  const char* remark = is_interrupted() ? why_interrupted() : "no further step was found";
  return {describe(system, *trace, truth(true), true), trace->steps.size() < steps ? remark : ""};
}

}  // namespace railproof
