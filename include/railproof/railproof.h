#pragma once

// The library under the railproof command; docs/library.md has an example. Any thread may call it,
// several at once. A check keeps nothing once it returns: no memory, thread or process.

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <vector>

#include "railproof/verdict.h"

#pragma GCC visibility push(default)
namespace railproof {
inline namespace v1 {

/// What to check: a spec, a mypyvy model, an archive, a program or a scheme plan.
class Model {
 public:
  /// A file, or the folder of a plan. It is read by each check.
  static Model from_file(std::string path);
  /// As if the text were a file of that name, whose ending tells its language and whose folder has
  /// its imports.
  static Model from_text(std::string name, std::string text);
  /// A plan from the CSV text of its tables: "track", "signals", "control" and so on.
  static Model from_tables(std::string name, std::map<std::string, std::string> tables);

  const std::string& name() const { return name_; }
  const std::optional<std::string>& text() const { return text_; }
  const std::map<std::string, std::string>& tables() const { return tables_; }

 private:
  std::string name_;
  std::optional<std::string> text_;
  std::map<std::string, std::string> tables_;
};

/// Lines and columns count from 1. They are 0 where there is no place.
struct Location {
  std::string file;
  std::size_t line = 0;
  std::size_t column = 0;
};

struct Assessment {
  /// A state of a run, and the event that led to it. Values are exact, as the input would write
  /// them.
  struct Step {
    /// Empty for the first state.
    std::string event;
    std::map<std::string, std::string> arguments;
    /// By place, such as "pos(Train1)".
    std::map<std::string, std::string> state;
    /// The step as a sentence, for a scheme plan.
    std::string narration;
  };
  struct Property {
    std::string name;
    Verdict verdict = Verdict::Unknown;
    Location where;
    std::string message;
    /// A counterexample, or the run that proves a scenario.
    std::vector<Step> run;
    /// What is wrong at the end of a counterexample.
    std::string failure;
  };
  struct Warning {
    std::string code;
    std::string message;
    Location where;
  };

  /// The gravest among the faults and properties.
  Verdict verdict = Verdict::Unknown;
  /// What is wrong with the input as a whole, such as a contradiction among its axioms.
  std::vector<Property> faults;
  std::vector<Property> properties;
  std::vector<Warning> warnings;
  /// What every proof takes for granted.
  std::vector<std::string> assumed;
  /// The report as `railproof check` prints it, without and with `--json`.
  std::string text;
  std::string json;
};

/// The options of `railproof check` that have the same names.
struct Settings {
  enum class Effort { Low, Normal, High };

  /// As by `--set`.
  std::map<std::string, std::string> constants;
  std::optional<std::string> only;
  std::optional<std::size_t> depth;
  std::string network;
  std::string layout;
  std::string requirements;
  /// The operating rules of a scheme plan, such as "overrun".
  std::map<std::string, std::string> rules;

  unsigned jobs = 1;
  Effort effort = Effort::Normal;
  double timeout_seconds = 60;
  std::optional<double> deadline_seconds;
  /// Zero for no limit.
  std::size_t memory_megabytes = 0;
  std::string cache;

  /// After a stop is requested, the check soon returns what is settled; the rest is `Unknown`.
  std::stop_token cancellation;
  // These may be called from other threads, but each from one at a time.
  /// Gets each property once, as soon as its verdict is settled.
  std::function<void(const Assessment::Property&)> on_verdict;
  /// Gets the number of queries answered, and of those known so far.
  std::function<void(std::size_t, std::size_t)> on_progress;
};

/// The input cannot be read, or the settings do not fit it. `what()` gives the place and the
/// reason.
class BadInput : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Proves or refutes each property. Throws `BadInput`, or `std::system_error` if it cannot start
/// the railproof program that was installed with the library, in which the solver runs.
Assessment check(const Model& model, const Settings& settings = {});

}  // namespace v1
}  // namespace railproof
#pragma GCC visibility pop
