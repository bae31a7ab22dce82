#include <charconv>
#include <mutex>

#include "cli/checking.h"
#include "cli/inputs.h"
#include "cli/presenter.h"
#include "cli/project.h"
#include "report/shards.h"
#include "support/parallel.h"

namespace railproof {
namespace {

Shard shard_named(const std::string& text) {
  Shard shard{0, 0};
  const char* end = text.data() + text.size();
  const char* slash = std::from_chars(text.data(), end, shard.number).ptr;
  const bool is_read =
      slash != end && *slash == '/' && std::from_chars(slash + 1, end, shard.count).ptr == end;
  if (is_read && shard.number >= 1 && shard.number <= shard.count) return shard;
  throw InputError("--shard " + text, "expected K/N, with K from 1 to N");
}

Report report_on(const std::string& input, const Options& options) {
  try {
    return check_input(input, options);
  } catch (const InputError& error) {
    return {.result = {input}, .error = error.what()};
  }
}

}  // namespace

ExitCode check_command(const Options& options, const Console& console) {
  std::vector<std::string> inputs = inputs_in(options.inputs, console.err);
  Presenter presenter(options, console);
  if (!options.shard.empty()) {
    const Shard shard = shard_named(options.shard);
    console.out << shard_heading(shard, inputs, recorded_options(options)) << std::flush;
    inputs =
        mapped(filtered(indices_below(inputs.size()), [&](std::size_t i) { return shard.has(i); }),
               [&](std::size_t i) { return inputs[i]; });
  }

  // They are checked side by side, and reported in order.
  std::vector<std::optional<Report>> reports(inputs.size());
  std::size_t reported = 0;
  std::mutex mutex;
  parallel_for(inputs.size(), options.resources.jobs, [&](std::size_t i) {
    Report report = report_on(inputs[i], options);
    const std::scoped_lock lock(mutex);
    reports[i] = std::move(report);
    for (; reported < reports.size() && reports[reported]; ++reported)
      presenter.add(std::move(*reports[reported]));
  });
  return presenter.finish();
}

}  // namespace railproof
