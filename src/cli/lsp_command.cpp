#include <iostream>

#include "cli/commands.h"
#include "lsp/server.h"

namespace railproof {

ExitCode lsp_command(const Options& options, const Console& console) {
  const double effort = options.limits.effort;
  const Settings settings{.jobs = options.resources.jobs,
                          .effort = effort < 1   ? Settings::Effort::Low
                                    : effort > 1 ? Settings::Effort::High
                                                 : Settings::Effort::Normal,
                          .timeout_seconds = options.resources.timeout_seconds,
                          .deadline_seconds = options.limits.seconds,
                          .memory_megabytes = options.resources.memory_megabytes,
                          .cache = options.resources.cache};
  // Or else each read would flush the output, while a check may be writing to it.
  std::cin.tie(nullptr);
  // The protocol asks for the code 1 if the editor leaves without a word.
  return lsp::serve(std::cin, console.out, settings) ? ExitCode::Success : ExitCode::Refuted;
}

}  // namespace railproof
