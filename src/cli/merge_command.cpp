#include <fmt/core.h>

#include "cli/presenter.h"
#include "report/shards.h"
#include "support/text.h"

namespace railproof {

ExitCode merge_command(const Options& options, const Console& console) {
  std::vector<SourcePtr> shards;
  for (const std::string& path : options.inputs) {
    std::error_code ignored;
    if (std::filesystem::exists(path, ignored)) {
      shards.push_back(read_source(path));
    } else {
      console.err << path << ": warning: there is no such file\n";
    }
  }
  ExitCode code = ExitCode::Success;
  for (const MergedInput& input : merge_shards(shards)) {
    console.err << input.error;
    code = graver(code, input.error.empty()
                            ? exit_code_of(input.verdict, (options.strict || input.is_strict) &&
                                                              input.warnings > 0)
                            : ExitCode::BadInput);
    if (!input.error.empty()) continue;
    if (!input.has_hashes)
      console.err << printable(input.input)
                  << ": note: its shard has no hashes, so a change since is not noticed\n";
    console.out << (options.json
                        ? input.json
                        : fmt::format("{}: {} ({})\n", printable(input.input),
                                      to_string(input.verdict),
                                      input.missing.empty() ? counted(input.warnings, "warning")
                                                            : input.missing));
  }
  return code;
}

}  // namespace railproof
