#include "driver/inputs.h"

#include "cli/commands.h"

namespace railproof {

ExitCode criteria_command(const Options& options, const Console& console) {
  const Layout layout = load_layout(options.inputs.at(0));
  for (const vital::Requirement& criterion : criteria_of(layout, options))
    console.out << criterion.text();
  print_warnings(layout.warnings, console);
  return ExitCode::Success;
}

}  // namespace railproof
