#include "cli/command_line.h"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <thread>

#include "cli/commands.h"
#include "cli/trains.h"
#include "support/collections.h"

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
    check.add_option("INPUT", options_.inputs, "Specs to check")->required();
    add_spec_options(check);
    add_only(check);
    add_json(check);
    check
        .add_option("--depth", options_.depth,
                    "Where induction fails, search all runs of up to N steps")
        ->check(CLI::Range(0U, deepest_search))
        ->type_name("N");
    check.add_flag("--explain", options_.explain,
                   "After a proof, list the clauses that each obligation used");
    check.add_flag("--strict", options_.strict, "Exit 1 on a warning");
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

    CLI::App& reduce =
        add("reduce", "Write each obligation's reduction as SMT-LIB", reduce_command);
    add_one_input(reduce, "SPEC");
    reduce.add_option("--out", options_.out, "The folder to write to")
        ->required()
        ->type_name("DIR");
    add_spec_options(reduce);
    add_only(reduce);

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
    return command_(options_, console);
  }

 private:
  using Command = ExitCode (*)(const Options&, const Console&);

  CLI::App& add(const std::string& name, const std::string& description, Command command) {
    names_.push_back(name);
    return *app_.add_subcommand(name, description)->callback([this, command] {
      command_ = command;
    });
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
  }

  void add_spec_options(CLI::App& command) {
    add_resources(command);
    command.add_option("--set", options_.settings, "Add the axiom name = value; repeatable")
        ->allow_extra_args(false)
        ->type_name("NAME=VALUE");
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

int run_command_line(std::vector<std::string> arguments, std::ostream& out, std::ostream& err) {
  try {
    const ExitCode code = CommandLine().run(std::move(arguments), {out, err});
    if (!out.flush()) throw InputError("railproof", "cannot write the result");
    return static_cast<int>(code);
  } catch (const InputError& error) {
    err << error.what();
    return static_cast<int>(ExitCode::BadInput);
  } catch (const std::exception& error) {
    err << "railproof: internal error: " << error.what() << "\n";
    return static_cast<int>(ExitCode::InternalFault);
  }
}

}  // namespace railproof
