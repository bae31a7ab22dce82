#include "cli/amendment.h"
#include "engine/check.h"
#include "engine/inference/inference.h"

namespace railproof {
namespace {

void drop_invariants(System& system, const std::vector<std::string>& except) {
  std::erase_if(system.properties, [&](const Property& property) {
    return !property.is_safety && !contains(except, property.label);
  });
}

}  // namespace

ExitCode infer_command(const Options& options, const Console& console) {
  const Input input = load_input(options.inputs.at(0));
  System system = read_system(input, options);
  if (options.ignore_invariants) drop_invariants(system, {});
  const Inference inference =
      infer_invariants(system, options.resources,
                       [&](const std::string& message) { console.err << message << std::endl; });

  Amendment amendment(input, system);
  for (const Term lemma : inference.lemmas) amendment.add("invariant", "inferred", lemma);
  System amended = amendment.amended_system(options);
  if (options.ignore_invariants) drop_invariants(amended, amendment.labels());
  return amendment.present(check(amended, {options.resources}), options, console);
}

}  // namespace railproof
