#include "cli/commands.h"
#include "driver/inputs.h"
#include "report/decomposition_text.h"
#include "report/html/html_report.h"
#include "report/json_report.h"

namespace railproof {

ExitCode decompose_command(const Options& options, const Console& console) {
  const std::string& path = options.inputs.at(0);
  const FileLog log;
  if (!options.html.empty()) refuse_foreign_file(options.html, html::signature);
  const Layout layout = load_layout(path);
  const Network network(layout);
  const std::vector<Decomposition> parts =
      options.direction ? std::vector{decompose(network, *options.direction)} : decompose(network);
  if (!options.html.empty())
    write_file(options.html, html::decomposition_page(path, log.files(), network, parts));
  print_warnings(layout.warnings, console);
  console.out << (options.json ? decomposition_as_json(path, network, parts)
                               : decomposition_as_text(network, parts));
  return ExitCode::Success;
}

}  // namespace railproof
