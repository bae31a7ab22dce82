#include "cli/project.h"

#include <filesystem>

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

void collect_inputs(const fs::path& folder, std::vector<std::string>& inputs) {
  if (has_file(folder, "control.csv")) inputs.push_back(folder);
  for (const fs::path& entry : entries_of(folder)) {
    std::error_code ignored;
    if (entry.filename().string().starts_with('.')) continue;
    if (fs::is_directory(fs::symlink_status(entry, ignored))) {
      collect_inputs(entry, inputs);
    } else if (contains(std::vector<std::string>{".rail", ".pyv", ".kyx", ".vlc"},
                        lower_case(entry.extension().string()))) {
      inputs.push_back(entry);
    }
  }
}

}  // namespace

bool has_track_table(const std::string& folder) { return has_file(folder, "track.csv"); }

std::vector<std::string> inputs_in(const std::vector<std::string>& paths) {
  std::vector<std::string> inputs;
  for (const std::string& path : paths) {
    std::error_code ignored;
    const std::size_t before = inputs.size();
    if (fs::is_directory(path, ignored) && !has_track_table(path)) collect_inputs(path, inputs);
    if (inputs.size() == before) inputs.push_back(path);
  }
  return inputs;
}

}  // namespace railproof
