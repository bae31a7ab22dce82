#include "cli/project.h"

#include <array>
#include <filesystem>
#include <set>

#include "support/collections.h"
#include "support/text.h"

namespace railproof {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> entries_of(const fs::path& folder) {
  std::error_code ignored;
  std::vector<fs::path> entries(fs::directory_iterator(folder, ignored), {});
  std::ranges::sort(entries);
  return entries;
}

bool has_file(const fs::path& folder, const std::string& name) {
  return std::ranges::any_of(entries_of(folder), [&](const fs::path& entry) {
    return lower_case(entry.filename().string()) == name;
  });
}

class Collector {
 public:
  explicit Collector(std::ostream& notes) : notes_(notes) {}

  void visit(const fs::path& folder, bool is_given) {
    std::error_code ignored;
    if (!visited_.insert(fs::weakly_canonical(folder, ignored)).second) return;
    const std::size_t before = inputs.size();
    if (has_file(folder, "control.csv")) inputs.push_back(folder);
    for (const fs::path& entry : entries_of(folder)) {
      if (entry.filename().string().starts_with('.')) continue;
      const std::string ending = lower_case(entry.extension().string());
      if (fs::is_directory(entry, ignored)) {
        visit(entry, false);
      } else if (contains(std::array{".rail", ".pyv", ".kyx", ".vlc"}, ending)) {
        inputs.push_back(entry);
      } else if (ending == ".xlsx") {
        notes_ << entry.string() << ": note: left out; a workbook is checked only by its name\n";
      }
    }
    if (inputs.size() == before && !is_given && has_file(folder, "track.csv"))
      notes_ << folder.string() << ": note: left out, since it has no control table or program\n";
  }

  std::vector<std::string> inputs;

 private:
  std::ostream& notes_;
  /// Links may lead round in a circle.
  std::set<fs::path> visited_;
};

}  // namespace

std::vector<std::string> inputs_in(const std::vector<std::string>& paths, std::ostream& notes) {
  std::vector<std::string> inputs;
  for (const std::string& path : paths) {
    std::error_code ignored;
    Collector collector(notes);
    if (fs::is_directory(path, ignored)) collector.visit(path, true);
    append(inputs, collector.inputs.empty() ? std::vector{path} : collector.inputs);
  }
  return inputs;
}

}  // namespace railproof
