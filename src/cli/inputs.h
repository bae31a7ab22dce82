#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cli/commands.h"
#include "rail/vital/program.h"
#include "support/files.h"
#include "system/system.h"

namespace railproof {

struct Input {
  SourcePtr source;
  Dialect dialect;
};

/// The file's ending tells its language. These throw `InputError`.
Input load_input(const std::string& path);
/// Also applies the options to it.
System read_system(const Input& input, const Options& options);

/// Whether it is a folder or a workbook.
bool is_layout(const std::string& path);
Layout load_layout(const std::string& path);
/// The same with the operating rules of the options, which win over its own.
Layout load_plan_tables(const std::string& path, const Options& options);
std::vector<vital::Requirement> criteria_of(const Layout& layout, const Options& options);

void print_warnings(const std::vector<Warning>& warnings, const Console& console);

/// Throws `InputError` if `--only` names none of them.
void check_only(const std::string& input, const Options& options,
                const std::vector<std::string>& properties);

/// A file or folder that comes with railproof, such as "theories".
std::filesystem::path data_path(const std::string& relative);

/// The options that bear on a verdict, as they would be typed.
std::vector<std::string> recorded_options(const Options& options);

}  // namespace railproof
