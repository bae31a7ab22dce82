#include <fmt/core.h>

#include "cli/amendment.h"
#include "engine/check.h"
#include "engine/constraints/constraints.h"

namespace railproof {
namespace {

std::vector<Symbol> chosen_parameters(const System& system, const Options& options) {
  const std::vector<std::string> names = mapped(system.constants, &Symbol::name);
  return mapped(options.parameters, [&](const std::string& name) {
    if (contains(names, name)) return system.constants[index_of(names, name)];
    throw InputError(options.inputs.at(0), fmt::format("--for names no constant '{}'{}", name,
                                                       spelling_hint(name, names)));
  });
}

}  // namespace

ExitCode constrain_command(const Options& options, const Console& console) {
  const Input input = load_input(options.inputs.at(0));
  const System system = read_system(input, options);
  const Constraints constraints =
      derive_constraints(system, chosen_parameters(system, options), options.resources);

  Amendment amendment(input, system);
  for (const auto& [formula, obligation, is_necessary] : constraints.found) {
    amendment.add(
        "axiom", "constraint", formula,
        fmt::format("For {}; {} necessary.", obligation, is_necessary ? "proved" : "not proved"));
  }
  const Result result =
      check(amendment.amended_system(options), {.resources = options.resources, .depth = 0});
  const ExitCode code = amendment.present(result, options, console);
  if (!constraints.obstacle.empty())
    console.err << "No sufficient condition was found: " << constraints.obstacle << "\n";
  return code;
}

}  // namespace railproof
