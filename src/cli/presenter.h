#pragma once

#include <vector>

#include "cli/commands.h"
#include "report/report.h"

namespace railproof {

ExitCode exit_code_of(Verdict verdict, bool fails_on_warnings);
ExitCode graver(ExitCode a, ExitCode b);

/// Puts reports into all the forms that the options ask for.
class Presenter {
 public:
  /// Throws `InputError` at once if a form would overwrite what is not ours.
  Presenter(const Options& options, const Console& console);

  void add(Report report);
  /// Writes the files. Throws `InputError`.
  ExitCode finish();

 private:
  const Options& options_;
  const Console& console_;
  std::vector<Report> reports_;
  ExitCode code_ = ExitCode::Success;
};

}  // namespace railproof
