#pragma once

#include <filesystem>
#include <string>

// Where the parts of railproof are: beside each other in a build folder, and under bin/, lib/ and
// share/ once it is installed.

namespace railproof {

/// The file that this code was loaded from: a program, or the shared library.
std::filesystem::path own_binary();
/// The program that worker processes run.
std::filesystem::path worker_program();
/// A file or folder that comes with railproof, such as "theories".
std::filesystem::path data_path(const std::string& relative);

}  // namespace railproof
