#include "cli/commands.h"
#include "driver/inputs.h"
#include "rail/plan/covering.h"
#include "rail/plan/topological.h"
#include "report/layout_files.h"
#include "support/text.h"

namespace railproof {

ExitCode subplan_command(const Options& options, const Console& console) {
  const Plan plan(load_layout(options.inputs.at(0)));
  if (!plan.is_classic())
    throw InputError(options.inputs[0], "only a one-way plan without route locking has sub-plans");
  const Names& tracks = plan.network.track_names;
  const Region region = region_of(
      plan,
      tracks.at({options.track, {make_source("--track", options.track), 0, options.track.size()}}));
  if (region.routes.empty())
    throw InputError(options.inputs[0], "no route runs over " + options.track);

  const auto named = [](const Names& names, const auto& ids) {
    return join(mapped(ids, [&](Id id) { return names[id]; }), " ");
  };
  std::vector<std::vector<std::string>> rows{{"critical", named(tracks, region.critical)},
                                             {"cone", named(tracks, region.cone)}};
  for (const Id route : region.routes)
    rows.push_back({"route " + plan.route_names[route],
                    named(tracks, plan.network.tracks_of(plan.routes[route].path))});
  rows.insert(rows.end(), {{"region", named(tracks, region.tracks)},
                           {"entries", named(tracks, region.entries)},
                           {"exits", named(tracks, region.exits)},
                           {"closed region", named(tracks, region.closed())},
                           {"route names", named(plan.route_names, region.routes_of_signals)}});
  if (!options.out.empty()) {
    const Layout part = sub_plan(plan, region);
    write_new_files(options.out, layout_files(options.collapse ? collapsed(Plan(part)) : part));
  }
  console.out << aligned(rows, "");
  return ExitCode::Success;
}

}  // namespace railproof
