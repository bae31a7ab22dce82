#include <charconv>
#include <mutex>

#include "cli/presenter.h"
#include "cli/terminal.h"
#include "driver/checking.h"
#include "driver/inputs.h"
#include "driver/project.h"
#include "report/shards.h"
#include "support/parallel.h"
#include "support/progress.h"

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

// To read each of many inputs after the deadline would take seconds.
Report not_begun(const Subject& input) {
  Report report{.result = {input.path}};
  report.result.warnings = input.warnings;
  report.result.faults.push_back(
      {"input", Verdict::Unknown, {}, std::string("it was not read: ") + why_interrupted()});
  return report;
}

Report report_on(const Subject& input, const Request& request) {
  try {
    return check_input(input, request);
  } catch (const InputError& error) {
    return {.result = {input.path}, .error = error.what()};
  }
}

}  // namespace

ExitCode check_command(const Options& options, const Console& console) {
  std::vector<Subject> inputs = inputs_in(options.inputs);
  Request request = options;
  request.with_fragments =
      options.json || options.verbose || !(options.html + options.shard + options.evidence).empty();
  request.resources.keeps_evidence = !options.evidence.empty();
  request.on_settled = announce_verdict;
  Presenter presenter(options, console);
  if (!options.shard.empty()) {
    const Shard shard = shard_named(options.shard);
    console.out << shard_heading(shard, mapped(inputs, &Subject::path), recorded_options(options))
                << std::flush;
    inputs =
        mapped(filtered(indices_below(inputs.size()), [&](std::size_t i) { return shard.has(i); }),
               [&](std::size_t i) { return inputs[i]; });
  }

  // They are checked side by side, and reported in order.
  std::vector<std::optional<Report>> reports(inputs.size());
  std::size_t reported = 0;
  std::mutex mutex;
  parallel_for(inputs.size(), options.resources.jobs, [&](std::size_t i) {
    Report report =
        i > 0 && is_interrupted() ? not_begun(inputs[i]) : report_on(inputs[i], request);
    const std::scoped_lock lock(mutex);
    reports[i] = std::move(report);
    for (; reported < reports.size() && reports[reported]; ++reported)
      presenter.add(std::move(*reports[reported]));
  });
  return presenter.finish();
}

}  // namespace railproof
