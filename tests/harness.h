#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "rail/layout.h"
#include "system/system.h"

namespace railproof::testing {

namespace fs = std::filesystem;
using Json = nlohmann::json;
using ::testing::HasSubstr;
using ::testing::StartsWith;

struct Outcome {
  int code;
  std::string out;
  std::string err;

  Json json() const { return Json::parse(out); }
};

/// Runs the command line in this process.
Outcome run(const std::vector<std::string>& arguments);
/// The path of the built program.
std::string program();
/// The output of a shell command.
std::string shell(const std::string& command);

fs::path project_file(const std::string& relative);
std::string contents(const fs::path& path);
/// The text with `old`, which must occur in it, replaced once.
std::string replaced(std::string text, const std::string& old, const std::string& replacement);

/// RAILPROOF_THOROUGH=1 makes the sampling tests take all their cases, or many more.
bool is_thorough();

/// From a folder under specs/, or from the text of each table.
Layout layout_in(const std::string& folder);
Layout layout_of(const std::map<std::string, std::string>& tables);

System spec(const std::string& text);
/// The formula of `safety goal: <formula>` after these declarations.
Term formula(const std::string& declarations, const std::string& text);

/// A folder that is removed at the end of the test.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::string path(const std::string& name = "") const { return folder_ / name; }
  /// Returns the path.
  std::string write(const std::string& name, const std::string& text) const;

 private:
  fs::path folder_;
};

}  // namespace railproof::testing
