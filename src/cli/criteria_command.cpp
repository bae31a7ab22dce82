#include "cli/inputs.h"

namespace railproof {

ExitCode criteria_command(const Options& options, const Console& console) {
  const Layout layout = load_layout(options.inputs.at(0));
  console.out << criteria_text(layout, options);
  print_warnings(layout.warnings, console);
  return ExitCode::Success;
}

}  // namespace railproof
