#include "read/tracks/companions.h"

#include <algorithm>

#include "support/text.h"

namespace railproof::tracks {

Companions companions_of(const std::filesystem::path& program, Companions given) {
  namespace fs = std::filesystem;
  if (!given.requirements.empty()) return given;
  const bool searches = given.layout.empty();
  const fs::path folder = program.has_parent_path() ? program.parent_path() : ".";
  std::error_code error;
  std::vector<fs::path> files(fs::directory_iterator(folder, error), {});
  if (error && searches)
    throw InputError(folder.string(), "cannot list this folder: " + error.message());
  std::ranges::sort(files);
  for (const fs::path& file : files) {
    const std::string name = lower_case(file.filename().string());
    const std::string stem = lower_case(file.stem().string());
    if (name.starts_with('.') || file.filename() == program.filename()) continue;
    if (searches && (stem == "track" || !spelling_hint(stem, {"track"}).empty()) &&
        name.ends_with(".csv"))
      given.layout = folder;  // Its reader refuses a table that is misnamed.
    if (searches && name == "requirements.txt") {
      if (!given.requirements.empty())
        throw InputError(folder.string(), "two files here are called requirements.txt");
      given.requirements = file;
    } else if (name.find("requirement") != std::string::npos ||
               !spelling_hint(stem, {"requirements"}).empty()) {
      given.warnings.push_back(
          {"unread-requirements",
           "this file is not read; name it with --requirements if it should be",
           Span{make_source(file.string(), "")}});
    }
  }
  if (given.layout.empty() && given.requirements.empty())
    throw InputError(program.string(),
                     "a program needs --layout or --requirements, or a track.csv or "
                     "requirements.txt beside it");
  return given;
}

}  // namespace railproof::tracks
