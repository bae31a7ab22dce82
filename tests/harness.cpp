#include "harness.h"

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "cli/command_line.h"
#include "read/rail/reader.h"
#include "read/tracks/reader.h"
#include "support/files.h"

namespace railproof::testing {

Outcome run(const std::vector<std::string>& arguments) {
  std::ostringstream out;
  std::ostringstream err;
  const int code = run_command_line(arguments, out, err);
  return {code, out.str(), err.str()};
}

std::string program() { return fs::read_symlink("/proc/self/exe").parent_path() / "railproof"; }

std::string shell(const std::string& command) {
  FILE* pipe = popen(("exec 2>&1; " + command).c_str(), "r");
  std::string output;
  for (int c = fgetc(pipe); c != EOF; c = fgetc(pipe)) output += static_cast<char>(c);
  pclose(pipe);
  return output;
}

fs::path project_file(const std::string& relative) {
  return fs::path(RAILPROOF_SOURCE_DIR) / relative;
}

std::string contents(const fs::path& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

std::string replaced(std::string text, const std::string& old, const std::string& replacement) {
  const std::size_t at = text.find(old);
  if (at == std::string::npos) throw std::invalid_argument("the text has no '" + old + "'");
  return text.replace(at, old.size(), replacement);
}

bool is_thorough() {
  return std::getenv("RAILPROOF_THOROUGH") != nullptr;  // NOLINT(concurrency-mt-unsafe)
}  // NOLINT(concurrency-mt-unsafe)

Layout layout_in(const std::string& folder) {
  return tracks::read_layout(tracks::load_sheets(project_file("specs/" + folder)));
}

Layout layout_of(const std::map<std::string, std::string>& tables) {
  tracks::Sheets sheets;
  for (const auto& [name, text] : tables) sheets[name] = make_source(name + ".csv", text);
  return tracks::read_layout(sheets);
}

System spec(const std::string& text) {
  return spec::read_spec(make_source("test.rail", text), {project_file("theories")});
}

Term formula(const std::string& declarations, const std::string& text) {
  return spec(declarations + "\nsafety goal: " + text).properties.back().formula;
}

Scratch::Scratch() {
  std::string pattern = fs::temp_directory_path() / "railproof-XXXXXX";
  folder_ = mkdtemp(pattern.data());
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& text) const {
  write_file(path(name), text);
  return path(name);
}

}  // namespace railproof::testing
