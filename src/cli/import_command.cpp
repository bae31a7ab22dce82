#include <fmt/core.h>

#include "cli/commands.h"
#include "driver/inputs.h"
#include "read/railml/reader.h"
#include "report/layout_files.h"
#include "support/text.h"

namespace railproof {

ExitCode import_command(const Options& options, const Console& console) {
  const auto [layout, left_out, tally] = railml::import_layout(read_source(options.inputs.at(0)));
  const std::string account =
      left_out.empty() ? "" : "Not carried over\n  " + join(left_out, "\n  ") + "\n";
  std::vector<OutputFile> files = layout_files(layout);
  if (!account.empty()) files.push_back({"not-carried-over.txt", account});
  write_new_files(options.out, files);
  const Network network(layout);
  const std::string losses =
      layout.losses.empty()
          ? ""
          : "Bears on safety, and is kept in losses.csv as a warning on each verdict\n  " +
                join(mapped(layout.losses, &Cell::text), "\n  ") + "\n";
  console.out << account << losses << tally << "\n"
              << fmt::format("{}: {} in {}, {}, {} and {}\n", options.out,
                             counted(network.tracks.size(), "track"),
                             counted(network.sections.size(), "section"),
                             counted(network.point_names.size(), "point"),
                             counted(layout.signals.size(), "signal"),
                             counted(layout.routes.size(), "route"));
  return ExitCode::Success;
}

}  // namespace railproof
