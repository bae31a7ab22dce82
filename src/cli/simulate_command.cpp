#include "cli/commands.h"
#include "driver/simulation.h"
#include "report/html/html_report.h"
#include "report/json_report.h"
#include "report/run_text.h"
#include "support/text.h"

namespace railproof {

ExitCode simulate_command(const Options& options, const Console& console) {
  const std::string& path = options.inputs.at(0);
  const FileLog log;
  if (!options.html.empty()) refuse_foreign_file(options.html, html::signature);
  const auto [run, remark] = simulate(path, options.sizes, options.steps, options.seed, options);
  if (!run.frames.empty()) {
    if (!options.html.empty())
      write_file(options.html, html::simulation_page(path, log.files(), run));
    console.out << (options.json ? with_requested_statistics(simulation_as_json(path, run), options)
                                 : run_as_text(run));
  }
  if (!remark.empty()) console.err << printable(path) << ": " << remark << "\n";
  return run.frames.empty() ? ExitCode::Unknown : ExitCode::Success;
}

}  // namespace railproof
