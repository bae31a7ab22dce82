#include "driver/project.h"

#include <algorithm>
#include <filesystem>
#include <set>

#include "driver/inputs.h"
#include "support/text.h"

namespace railproof {
namespace {

namespace fs = std::filesystem;

std::optional<std::vector<fs::path>> entries_of(const fs::path& folder) {
  std::error_code error;
  std::vector<fs::path> entries;
  for (fs::directory_iterator it(folder, error); !error && it != fs::directory_iterator();
       it.increment(error))
    entries.push_back(it->path());
  std::ranges::sort(entries);
  return error ? std::nullopt : std::optional(entries);
}

bool has_file(const std::vector<fs::path>& entries, const std::string& name) {
  return std::ranges::any_of(entries, [&](const fs::path& entry) {
    return lower_case(entry.filename().string()) == name;
  });
}

// One that cannot be read may be a plan, and checking it says what is wrong.
bool may_be_plan(const fs::path& workbook) {
  try {
    const tracks::Sheets sheets = tracks::load_sheets(workbook);
    return sheets.contains("track") && sheets.contains("control");
  } catch (const InputError&) {
    return true;
  }
}

class Collector {
 public:
  void visit(const fs::path& folder) {
    std::error_code ignored;
    if (!visited_.insert(fs::weakly_canonical(folder, ignored)).second) return;
    const std::optional<std::vector<fs::path>> entries = entries_of(folder);
    const std::size_t before = inputs.size();
    if (!entries || has_file(*entries, "control.csv") || has_file(*entries, "release.csv"))
      inputs.push_back({folder});
    if (!entries) return;
    for (const fs::path& entry : *entries) {
      if (entry.filename().string().starts_with('.') ||
          entry.filename().string().starts_with("~$")) {
        pass_over_hidden(entry);
      } else {
        visit_entry(entry);
      }
    }
    const auto is_other_table = [](const fs::path& entry) {
      return lower_case(entry.extension().string()) == ".csv" &&
             lower_case(entry.stem().string()) != "track";
    };
    if (inputs.size() == before && has_file(*entries, "track.csv") &&
        std::ranges::any_of(*entries, is_other_table))
      pass_over(folder, "it has no control.csv and no program");
  }

  std::vector<Subject> inputs;
  std::vector<Warning> warnings;

 private:
  void visit_entry(const fs::path& entry) {
    std::error_code error;
    const fs::file_status status = fs::status(entry, error);
    const std::optional<Format> format = format_of(entry);
    if (fs::is_directory(status)) {
      visit(entry);
    } else if (format == Format::Plan && !may_be_plan(entry)) {
      pass_over(entry, "it has no sheets called track and control");
    } else if (format || (error && error != std::errc::no_such_file_or_directory)) {
      inputs.push_back({entry});
    } else if (error) {
      pass_over(entry, "it is a link that leads nowhere");
    } else if (lower_case(entry.extension().string()) == ".txt" && entry.stem().has_extension() &&
               format_of(entry.stem())) {
      pass_over(entry, "its name ends in .txt");
    }
  }

  void pass_over_hidden(const fs::path& entry) {
    const std::string name = entry.filename();
    // Those of version control, and the locks and shadows that editors and archivers leave.
    if (name == ".git" || name.starts_with("._") || name.starts_with(".#") ||
        name.starts_with("~$"))
      return;
    Collector hidden;
    hidden.visited_ = visited_;
    hidden.visit_entry(entry);
    if (!hidden.inputs.empty()) pass_over(entry, "it is hidden");
  }

  void pass_over(const fs::path& path, const std::string& reason) {
    warnings.push_back(
        {"not-checked", "this was not checked, since " + reason, Span{make_source(path, "")}});
  }

  /// Links may lead round in a circle.
  std::set<fs::path> visited_;
};

}  // namespace

std::vector<Subject> inputs_in(const std::vector<std::string>& paths) {
  std::vector<Subject> inputs;
  for (const std::string& path : paths) {
    std::error_code ignored;
    Collector collector;
    if (fs::is_directory(path, ignored)) collector.visit(path);
    if (!collector.inputs.empty()) collector.inputs[0].warnings = collector.warnings;
    append(inputs, collector.inputs.empty() ? std::vector<Subject>{{path}} : collector.inputs);
  }
  return inputs;
}

}  // namespace railproof
