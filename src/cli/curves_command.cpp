#include "cli/commands.h"
#include "driver/inputs.h"
#include "rail/plan/draft.h"
#include "read/etcs/reader.h"
#include "report/curves/forms.h"
#include "report/html/page.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof {
namespace {

etcs::Definitions proved_definitions() {
  return etcs::read_definitions(read_source(data_path("specs/etcs/curves.kyx")));
}

etcs::Case load_case(const Options& options, const Console& console) {
  std::vector<Warning> warnings;
  etcs::Case data = etcs::read_case(
      read_source(options.inputs.at(0)),
      options.layout.empty() ? etcs::Ground::OwnTrack : etcs::Ground::Layout, warnings);
  print_warnings(warnings, console);
  return data;
}

// A table of figures has no room for them.
void print_gaps(const std::string& subject, const etcs::Calculation& calculation,
                const Console& console) {
  for (const auto& [code, message] : calculation.gaps)
    console.err << printable(subject) << ": outside what is proved: " << message << " [" << code
                << "]\n";
}

ExitCode curves_of_case(const Options& options, const Console& console) {
  const FileLog log;
  const etcs::Case data = load_case(options, console);
  const etcs::Calculation calculation = etcs::calculate(data, proved_definitions());
  if (!options.html.empty()) write_file(options.html, curves::page_of(log.files(), calculation));
  if (options.csv) print_gaps(options.inputs[0], calculation, console);
  console.out << (options.json  ? curves::json_of(options.inputs[0], calculation)
                  : options.csv ? curves::csv_of(calculation)
                                : curves::text_of(calculation));
  return options.strict && !calculation.gaps.empty() ? ExitCode::Refuted : ExitCode::Success;
}

Plan plan_with_routes(const Options& options, std::vector<Warning>& warnings) {
  Layout tables = load_plan_tables(options.layout, options);
  warnings = tables.warnings;
  if (tables.routes.empty()) {
    tables = drafted(std::move(tables));
    warnings.push_back({"drafted-routes",
                        "the layout has no control table, so its routes and "
                        "overlaps are those that 'draft' gives it"});
  } else if (options.rules.contains("overlap")) {
    throw InputError("--overlap", "it is for drafted routes, and this layout has a control table");
  }
  return Plan(std::move(tables));
}

curves::Routes curves_on(const Plan& plan, const etcs::Case& data, const Options& options) {
  Ids routes = etcs::own_routes(plan);
  if (routes.empty()) throw InputError(options.layout, "there are no signals, and so no routes");
  if (options.only) {
    const auto names = mapped(routes, [&](Id route) { return plan.route_names[route]; });
    if (!contains(names, *options.only))
      throw InputError("--only", "there is no route '" + *options.only + "'" +
                                     spelling_hint(*options.only, names));
    routes = {routes[index_of(names, *options.only)]};
  }
  const etcs::Definitions definitions = proved_definitions();
  const std::vector<etcs::WayFigures> figures = etcs::way_figures(plan.layout, plan.network);
  const Rational line_speed =
      std::ranges::max(mapped(data.track.V_MRSP.steps(), &etcs::Steps::Step::value));
  return mapped(routes, [&](Id route) {
    return etcs::route_curves(etcs::survey(plan, route, figures, line_speed), data, definitions);
  });
}

ExitCode curves_of_layout(const Options& options, const Console& console) {
  const FileLog log;
  const etcs::Case data = load_case(options, console);
  std::vector<Warning> warnings;
  const Plan plan = plan_with_routes(options, warnings);
  print_warnings(warnings, console);
  const curves::Routes routes = curves_on(plan, data, options);
  if (!options.html.empty())
    write_file(options.html, curves::page_of(log.files(), options.layout, routes,
                                             mapped(warnings, [](const Warning& w) {
                                               return "Warning: " + w.message;
                                             })));
  if (options.json) {
    console.out << curves::json_of(options.inputs[0], options.layout, routes);
  } else if (options.csv) {
    for (const auto& route : routes) print_gaps(route.survey.route, route.calculation, console);
    console.out << (options.only ? curves::csv_of(routes[0].calculation) : curves::csv_of(routes));
  } else {
    console.out << (options.only ? curves::text_of(routes[0]) : curves::text_of(routes));
  }
  const auto is_sound = [](const etcs::RouteCurves& route) {
    return route.calculation.gaps.empty() && route.spacing == etcs::RouteCurves::Spacing::Enough;
  };
  return options.strict && !std::ranges::all_of(routes, is_sound) ? ExitCode::Refuted
                                                                  : ExitCode::Success;
}

}  // namespace

ExitCode curves_command(const Options& options, const Console& console) {
  if (!options.html.empty()) refuse_foreign_file(options.html, html::signature);
  return options.layout.empty() ? curves_of_case(options, console)
                                : curves_of_layout(options, console);
}

}  // namespace railproof
