#include <fmt/core.h>

#include "cli/inputs.h"
#include "cli/presenter.h"
#include "rail/plan/draft.h"
#include "rail/plan/whole_plan.h"
#include "report/layout_files.h"
#include "support/text.h"

namespace railproof {
namespace {

void write_draft(const Layout& draft, const Options& options) {
  std::vector<OutputFile> files = layout_files(draft);
  std::error_code ignored;
  if (std::filesystem::equivalent(options.inputs[0], options.out, ignored))
    std::erase_if(files, [](const OutputFile& file) {
      return file.name == "track.csv" || file.name == "signals.csv";
    });
  write_new_files(options.out, files);
}

void check_routes_can_run(const Plan& plan, const Resources& resources, Result& result) {
  const std::vector<std::optional<bool>> can_run = routes_that_can_run(plan, resources);
  for (Id id = 0; id < can_run.size(); ++id) {
    if (can_run[id] == true) continue;
    result.warnings.push_back(
        {"route-never-runs",
         fmt::format("{} {} be set for a train at its signal", plan.route_names[id],
                     can_run[id] ? "can never" : "was not shown to"),
         plan.routes[id].where});
  }
  result.remarks.push_back(fmt::format("{} of {} can be set and run.",
                                       std::ranges::count(can_run, true),
                                       counted(can_run.size(), "drafted route")));
}

}  // namespace

ExitCode draft_command(const Options& options, const Console& console) {
  Presenter presenter(options, console);
  const FileLog log;
  const Plan given(load_layout(options.inputs.at(0)));
  const Layout draft = drafted(given.layout);
  if (draft.routes.empty())
    throw InputError(options.inputs[0], "there are no signals, and so no routes to draft");
  write_draft(draft, options);

  // What is proved is what was written.
  const Plan plan(load_layout(options.out));
  Result result = check_plan(plan, PlanMethod::Whole, {options.resources});
  result.input = options.out;
  check_routes_can_run(plan, options.resources, result);
  for (const Finding& finding : result.properties) {
    if (finding.run) add_once(result.remarks, cause_of(plan, *finding.run));
  }
  if (!given.routes.empty()) {
    const std::vector<std::string> found = differences(given, plan);
    result.remarks.emplace_back(found.empty() ? "The given tables are those of the draft."
                                              : "The given tables differ from the draft:");
    append(result.remarks, found);
  }
  presenter.add({std::move(result), log.files(), plan.layout});
  return presenter.finish();
}

}  // namespace railproof
