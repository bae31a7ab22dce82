#include "cli/command_line.h"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <iostream>
#include <thread>

#include "cli/commands.h"
#include "cli/terminal.h"
#include "cli/trains.h"
#include "report/text_report.h"
#include "support/collections.h"
#include "support/progress.h"

namespace railproof {
namespace {

constexpr unsigned most_jobs = 1024;
constexpr unsigned deepest_search = 1000;

class CommandLine {
 public:
  CommandLine() {
    options_.resources.jobs = std::max(1U, std::thread::hardware_concurrency());
    app_.require_subcommand(1);
    app_.set_version_flag("--version", "railproof " RAILPROOF_VERSION " with " + solver_version());

    CLI::App& check = add("check", "Prove or refute the properties of each input", check_command);
    check
        .add_option("INPUT", options_.inputs,
                    "Specs, archives, programs, and folders or workbooks of scheme plans")
        ->required();
    check.add_option("--network", options_.network, "Check a spec of linear track on this layout")
        ->type_name("LAYOUT");
    add_direction(check);
    add_choice(check, "--method", options_.method, plan_methods, "How to check a scheme plan");
    check.add_option("--layout", options_.layout, "Check a program against this yard's criteria")
        ->type_name("LAYOUT");
    check.add_option("--requirements", options_.requirements, "Check a program against these")
        ->type_name("FILE");
    add_operating_rules(check);
    add_criteria_options(check);
    add_spec_options(check);
    add_only(check);
    add_report_options(check);
    check
        .add_option("--shard", options_.shard, "Check every Nth input from the Kth on, for 'merge'")
        ->type_name("K/N");
    check
        .add_option("--depth", options_.depth,
                    "Where induction fails, search all runs of up to N steps")
        ->check(CLI::Range(0U, deepest_search))
        ->type_name("N");
    check.add_flag("--explain", options_.explain,
                   "After a proof, list the clauses that each obligation used");
    add_strict(check);
    check.add_flag("-v,--verbose", options_.verbose,
                   "List each obligation and why it is decidable");

    CLI::App& infer = add("infer", "Print invariants that complete the proof", infer_command);
    add_one_input(infer, "SPEC");
    infer.add_flag("--ignore-invariants", options_.ignore_invariants,
                   "Start from the safety claims alone");
    add_spec_options(infer);
    add_json(infer);

    CLI::App& constrain =
        add("constrain", "Print axioms on parameters that complete the proof", constrain_command);
    add_one_input(constrain, "SPEC");
    constrain.add_option("--for", options_.parameters, "The constants to constrain")
        ->required()
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("A,B");
    add_spec_options(constrain);
    add_json(constrain);

    CLI::App& simulate = add("simulate", "Print a random run of a spec", simulate_command);
    add_one_input(simulate, "SPEC");
    simulate.add_option("--steps", options_.steps, "The length of the run")
        ->check(CLI::Range(0U, deepest_search))
        ->type_name("N")
        ->capture_default_str();
    simulate.add_option("--seed", options_.seed, "Another seed gives another run")->type_name("N");
    simulate.add_option("--size", options_.sizes, "The number of elements of a sort; repeatable")
        ->allow_extra_args(false)
        ->type_name("SORT=N");
    add_spec_options(simulate);
    add_json(simulate);
    add_html(simulate);

    CLI::App& braking =
        add("braking", "Compute safe stopping distances from the proved models", braking_command);
    for (const TrainFigure& figure : train_figures()) {
      braking
          .add_option_function<std::string>(
              std::string("--") + figure.name,
              [this, &figure](const std::string& text) { options_.figures[figure.name] = text; },
              figure.help)
          ->type_name("QUANTITY");
    }
    braking
        .add_option("TRAINS,--trains", options_.trains,
                    "A table of trains, with those figures as columns")
        ->type_name("CSV");
    braking.add_option("--model", options_.model, "Another archive to take the definitions from")
        ->type_name("KYX");
    add_json(braking);
    add_html(braking);

    add_curves();

    CLI::App& reduce =
        add("reduce", "Write a spec's reductions as SMT-LIB, or a plan's model as AIGER",
            reduce_command);
    add_one_input(reduce, "INPUT");
    add_out(reduce);
    add_operating_rules(reduce);
    add_spec_options(reduce);
    add_only(reduce);
    add_choice(reduce, "--instances", options_.all_instances, {{"needed", false}, {"all", true}},
               "Those that decided each problem, or all that the locality theorems name");

    CLI::App& decompose = add("decompose", "Split a network into linear tracks", decompose_command);
    add_one_input(decompose, "LAYOUT");
    add_direction(decompose);
    add_json(decompose);
    add_html(decompose);

    CLI::App& subplan =
        add("subplan", "Show the part of a scheme plan that bears on one track", subplan_command);
    add_one_input(subplan, "PLAN");
    subplan.add_option("--track", options_.track, "The track under study")
        ->required()
        ->type_name("NAME");
    subplan.add_option("--out", options_.out, "Write the sub-plan's tables to this folder")
        ->type_name("DIR");
    subplan.add_flag("--collapse", options_.collapse,
                     "Join the plain tracks that no table tells apart");

    CLI::App& criteria = add("criteria", "Print a yard's safety requirements", criteria_command);
    add_one_input(criteria, "LAYOUT");
    add_criteria_options(criteria);

    CLI::App& import = add("import", "Turn a railML file into track data", import_command);
    add_one_input(import, "FILE");
    add_out(import);

    CLI::App& draft =
        add("draft", "Derive a layout's control and release tables, and check them", draft_command);
    add_one_input(draft, "LAYOUT");
    add_out(draft);
    add_operating_rules(draft);
    add_resources(draft);
    add_report_options(draft);
    add_strict(draft);

    CLI::App& merge = add("merge", "Join the outputs of 'check --shard'", merge_command);
    merge.add_option("SHARD", options_.inputs, "The file of each shard")->required();
    add_json(merge);
    add_strict(merge);

    add_resources(add("lsp", "Serve an editor, on standard input and output", lsp_command));

    CLI::App& solve = add("solve", "Decide one SMT-LIB problem by the reduction", solve_command);
    add_one_input(solve, "FILE");
    add_resources(solve);
    add_json(solve);
  }

  ExitCode run(std::vector<std::string> arguments, const Console& console) {
    check_command_name(arguments);
    std::ranges::reverse(arguments);
    try {
      app_.parse(arguments);
    } catch (const CLI::Success& request) {
      app_.exit(request, console.out, console.err);
      return ExitCode::Success;
    } catch (const CLI::ParseError& error) {
      throw InputError("railproof", std::string(error.what()) + "; see --help");
    }
    Session session(options_.limits);
    const Session::Scope scope(session);
    std::optional<ProgressLine> progress;
    if (&console.err == &std::cerr && command_ != lsp_command) progress.emplace();
    const ExitCode code = command_(options_, console);
    progress.reset();
    if (options_.stats) console.err << statistics_as_text(Phase::costs());
    return code;
  }

 private:
  using Command = ExitCode (*)(const Options&, const Console&);

  CLI::App& add(const std::string& name, const std::string& description, Command command) {
    names_.push_back(name);
    return *app_.add_subcommand(name, description)->callback([this, command] {
      command_ = command;
    });
  }

  void add_curves() {
    CLI::App& curves =
        add("curves", "Compute ETCS braking curves, and check them against their proof",
            curves_command);
    add_one_input(curves, "CASE");
    CLI::Option* layout =
        curves
            .add_option("--layout", options_.layout, "Compute them for each route of this layout")
            ->type_name("LAYOUT");
    curves.add_option("--only", options_.only, "All figures of this route alone")
        ->type_name("ROUTE")
        ->needs(layout);
    curves
        .add_option_function<std::string>(
            "--overlap", [this](const std::string& text) { options_.rules["overlap"] = text; },
            "The overlap of the routes that are drafted where the layout has none")
        ->type_name("track|none|LENGTH")
        ->needs(layout);
    add_json(curves);
    curves.add_flag("--csv", options_.csv, "Print the table as CSV")->excludes("--json");
    add_html(curves);
    curves.add_flag("--strict", options_.strict,
                    "Exit 1 if anything lies outside the proof, or a route is not long enough");
  }

  void check_command_name(const std::vector<std::string>& arguments) const {
    if (arguments.empty() || arguments[0].starts_with('-') || contains(names_, arguments[0]))
      return;
    throw InputError("railproof", "unknown command '" + arguments[0] + "'" +
                                      spelling_hint(arguments[0], names_));
  }

  void add_one_input(CLI::App& command, const std::string& name) {
    command
        .add_option_function<std::string>(
            name, [this](const std::string& path) { options_.inputs = {path}; }, "The input")
        ->required();
  }

  void add_resources(CLI::App& command) {
    command.add_option("--jobs", options_.resources.jobs, "Workers; by default one for each core")
        ->check(CLI::Range(1U, most_jobs));
    const auto is_positive = [](const std::string& text) {
      return std::strtod(text.c_str(), nullptr) > 0 ? "" : "must be a positive number of seconds";
    };
    command
        .add_option("--timeout", options_.resources.timeout_seconds,
                    "The limit for each obligation")
        ->check(is_positive)
        ->type_name("SECONDS")
        ->capture_default_str();
    command.add_option("--memory", options_.resources.memory_megabytes, "The limit for each query")
        ->transform(CLI::AsNumberWithUnit(
            std::map<std::string, std::size_t>{{"m", 1}, {"mb", 1}, {"g", 1024}, {"gb", 1024}}))
        ->check(CLI::Range(std::size_t{1}, std::size_t{1} << 30U).description(""))
        ->option_text("MEGABYTES");
    command.add_option("--deadline", options_.limits.seconds, "The limit for the whole command")
        ->check(is_positive)
        ->type_name("SECONDS");
    add_choice(command, "--effort", options_.limits.effort, efforts, "Scale all search budgets");
    command
        .add_option("--cache", options_.resources.cache,
                    "Keep answers in this folder, and skip what is unchanged")
        ->type_name("DIR");
    command.add_flag("--stats", options_.stats, "Print the time, queries and work of each phase");
  }

  void add_spec_options(CLI::App& command) {
    add_resources(command);
    command.add_option("--set", options_.settings, "Add the axiom name = value; repeatable")
        ->allow_extra_args(false)
        ->type_name("NAME=VALUE");
  }

  template <class Choice>
  static void add_choice(CLI::App& command, const std::string& name, Choice& target,
                         const std::map<std::string, Choice>& choices, const std::string& help) {
    command
        .add_option_function<std::string>(
            name, [&target, choices](const std::string& word) { target = choices.at(word); }, help)
        ->check(CLI::IsMember(mapped(choices, [](const auto& choice) { return choice.first; })));
  }

  void add_direction(CLI::App& command) {
    add_choice(command, "--direction", options_.direction,
               {{"forward", Direction::Forward}, {"backward", Direction::Backward}},
               "On two-way track: along the first row of track.csv, or against it");
  }

  void add_operating_rules(CLI::App& command) {
    const auto add_rule = [&](const std::string& rule, const char* values, const char* help) {
      command
          .add_option_function<std::string>(
              "--" + rule, [this, rule](const std::string& text) { options_.rules[rule] = text; },
              help)
          ->type_name(values);
    };
    add_rule("overrun", "any|one|none", "How many trains of a plan may pass a signal at red");
    add_rule("train-length", "short|any|LENGTH",
             "On one track at a time, of any length, or at most as in 400m");
    add_rule("overlap", "track|none|LENGTH",
             "What drafted routes keep clear behind their last signal");
    add_rule("borders", "open|guarded",
             "Whether the neighbour has a signal where the plan has none");
  }

  void add_criteria_options(CLI::App& command) {
    command
        .add_option("--name", options_.naming,
                    "How a kind of variable is named, as in red={}_RGE; repeatable")
        ->allow_extra_args(false)
        ->type_name("KIND=PATTERN");
    command.add_flag("--flashing-yellow", options_.flashing_yellow,
                     "Where routes overlap, accept flashing yellow beside red");
    command.add_flag("--extended", options_.extended,
                     "Add the criteria that the seven classes lack");
  }

  void add_out(CLI::App& command) {
    command.add_option("--out", options_.out, "The folder to write to")
        ->required()
        ->type_name("DIR");
  }

  void add_strict(CLI::App& command) {
    command.add_flag("--strict", options_.strict, "Exit 1 on a warning");
  }

  void add_html(CLI::App& command) {
    command.add_option("--html", options_.html, "Write a page with pictures")->type_name("FILE");
  }

  void add_report_options(CLI::App& command) {
    add_json(command);
    add_html(command);
    command.add_option("--junit", options_.junit, "Write a report for CI servers")
        ->type_name("FILE");
    command
        .add_option("--evidence", options_.evidence,
                    "Write the deciding queries for another solver")
        ->type_name("DIR");
  }

  void add_only(CLI::App& command) {
    command.add_option("--only", options_.only, "Report this property alone")->type_name("NAME");
  }

  void add_json(CLI::App& command) {
    command.add_flag("--json", options_.json, "Print one JSON object for each input");
  }

  CLI::App app_{"railproof proves railway control safe, or shows a small run in which it fails.",
                "railproof"};
  Options options_;
  std::vector<std::string> names_;
  Command command_ = nullptr;
};

}  // namespace

int run_command_line(std::vector<std::string> arguments, std::ostream& out, std::ostream& err,
                     bool is_terminal) {
  try {
    const ExitCode code = CommandLine().run(std::move(arguments), {out, err, is_terminal});
    if (!out.flush()) throw InputError("railproof", "cannot write the result");
    return static_cast<int>(is_cancelled() ? ExitCode::Interrupted : code);
  } catch (const InputError& error) {
    err << error.what();
    return static_cast<int>(ExitCode::BadInput);
  } catch (const std::bad_alloc&) {
    err << "railproof: out of memory\n";
    return static_cast<int>(ExitCode::Unknown);
  } catch (const std::exception& error) {
    err << "railproof: internal error: " << error.what() << "\n";
    return static_cast<int>(ExitCode::InternalFault);
  }
}

}  // namespace railproof
