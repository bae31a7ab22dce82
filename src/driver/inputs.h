#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "driver/request.h"
#include "hybrid/formula.h"
#include "rail/vital/program.h"
#include "support/files.h"
#include "support/installation.h"
#include "system/system.h"

namespace railproof {

enum class Format { Spec, Mypyvy, Archive, Program, Plan };
/// A folder is a plan, and a file goes by its ending. Empty for an ending that is none of ours.
std::optional<Format> format_of(const std::string& path);

struct Input {
  SourcePtr source;
  Dialect dialect;
};

/// The file's ending tells its language. These throw `InputError`.
Input input_from(SourcePtr source);
Input load_input(const std::string& path);
/// Also applies the options to it.
System read_system(const Input& input, const Request& request);
std::vector<hybrid::Entry> read_entries(const Input& archive, const Request& request);

/// Whether it is a folder or a workbook.
bool is_layout(const std::string& path);
/// From one of those, or from a railML file.
Layout load_layout(const std::string& path);
/// The same with the operating rules of the request, which win over its own.
Layout load_plan_tables(const std::string& path, const Request& request);
Layout with_rules(Layout layout, const Request& request);
std::vector<vital::Requirement> criteria_of(const Layout& layout, const Request& request);

/// Throws `InputError` if `--only` names none of them.
void check_only(const std::string& input, const Request& request,
                const std::vector<std::string>& properties);

/// The options that bear on a verdict, as they would be typed.
std::vector<std::string> recorded_options(const Request& request);

}  // namespace railproof
