#include "cli/commands.h"
#include "cli/trains.h"
#include "driver/inputs.h"
#include "hybrid/margins.h"

#include "logic/build.h"
#include "read/kyx/reader.h"
#include "report/html/html_report.h"
#include "report/json_report.h"
#include "support/files.h"

namespace railproof {
namespace {

/// The definitions that `braking` asks of an archive; docs/braking.md lists them.
class BrakingModel {
 public:
  explicit BrakingModel(const SourcePtr& archive)
      : name_(archive->name),
        time_(kyx::shared_term(archive, "applicationTime(length)")),
        rate_(kyx::shared_term(archive, "buildUpRate()")),
        delayed_(kyx::shared_formula(archive, "delayedMayDrive(gap, v, f)")),
        ramp_(kyx::shared_formula(archive, "rampMayDrive(gap, v, f)")) {}

  StoppingDistances distances(const Train& train) const {
    hybrid::Store numbers;
    const auto set = [&](const char* name, const Rational& value) {
      numbers.assign(variable(name), numeral(value, Sort::real()));
    };
    set("m", 1);
    set("v", train.speed);
    set("Fp", train.deceleration);
    set("A", train.acceleration);
    set("f", train.current_acceleration);
    set("ep", train.cycle);
    set("length", train.length);
    numbers.assign(variable("T"), numbers(time_));
    numbers.assign(variable("J"), numbers(rate_));
    return {train.name, train.speed, least_gap(delayed_, numbers), least_gap(ramp_, numbers)};
  }

  /// At rising speeds, up to its own.
  std::vector<StoppingDistances> curve(const Train& train) const {
    constexpr std::size_t speeds = 20;
    return mapped(indices_below(speeds + 1), [&](std::size_t i) {
      Train slower = train;
      slower.speed = train.speed * i / speeds;
      return distances(slower);
    });
  }

 private:
  static Term variable(const char* name) { return Term::variable(name, {Sort::real()}); }

  Number least_gap(Term guard, const hybrid::Store& numbers) const {
    if (const std::optional<Number> gap = hybrid::least_value(guard, variable("gap"), numbers))
      return *gap;
    throw InputError(name_, "its definitions give no distance for this train");
  }

  std::string name_;
  Term time_;
  Term rate_;
  Term delayed_;
  Term ramp_;
};

}  // namespace

ExitCode braking_command(const Options& options, const Console& console) {
  const FileLog log;
  if (!options.html.empty()) refuse_foreign_file(options.html, html::signature);
  std::vector<Warning> warnings;
  const std::vector<Train> trains = read_trains(options.figures, options.trains, warnings);
  print_warnings(warnings, console);
  const BrakingModel model(read_source(
      options.model.empty() ? data_path(RAILPROOF_BRAKING_MODEL).string() : options.model));
  const auto distances = mapped(trains, [&](const Train& train) { return model.distances(train); });
  if (!options.html.empty()) {
    const auto curves = mapped(trains, [&](const Train& train) { return model.curve(train); });
    write_file(options.html, html::braking_page(log.files(), curves));
  }
  console.out << (options.json ? distances_as_json(distances) : distances_as_text(distances));
  return ExitCode::Success;
}

}  // namespace railproof
