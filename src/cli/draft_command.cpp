#include <fmt/core.h>

#include "cli/presenter.h"
#include "driver/inputs.h"
#include "rail/plan/draft.h"
#include "report/layout_files.h"
#include "support/text.h"

namespace railproof {
namespace {

void write_draft(const Layout& draft, const Options& options) {
  std::vector<OutputFile> files = layout_files(draft);
  std::error_code ignored;
  if (std::filesystem::equivalent(options.inputs[0], options.out, ignored))
    std::erase_if(files, [&](const OutputFile& file) {
      return file.name == "track.csv" || file.name == "signals.csv" || file.name == "losses.csv" ||
             (file.name == "rules.csv" && options.rules.empty());
    });
  write_new_files(options.out, files);
}

}  // namespace

ExitCode draft_command(const Options& options, const Console& console) {
  Presenter presenter(options, console);
  const FileLog log;
  const Plan given(load_plan_tables(options.inputs.at(0), options));
  const Layout draft = drafted(given.layout);
  if (draft.signals.empty())
    throw InputError(options.inputs[0], "there are no signals, and so no routes to draft");
  write_draft(draft, options);

  // What is proved is what was written.
  const Plan plan(load_layout(options.out));
  Result result = check_plan(plan, PlanMethod::Whole, {options.resources});
  result.input = options.out;
  if (result.verdict() == Verdict::Proved) {
    const auto idle = std::ranges::count(result.warnings, "route-never-runs", &Warning::code);
    result.remarks.push_back(fmt::format("{} of {} can be set and run.",
                                         std::ssize(draft.routes) - idle,
                                         counted(draft.routes.size(), "drafted route")));
  }
  for (const Finding& finding : result.properties) {
    if (finding.run) add_once(result.remarks, cause_of(plan, *finding.run));
  }
  if (!given.layout.routes.empty()) {
    const std::vector<std::string> found = differences(given, plan);
    result.remarks.emplace_back(found.empty() ? "The given tables are those of the draft."
                                              : "The given tables differ from the draft:");
    append(result.remarks, found);
  }
  presenter.add({std::move(result), log.files(), plan.layout});
  return presenter.finish();
}

}  // namespace railproof
