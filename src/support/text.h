#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace railproof {

std::string join(const std::vector<std::string>& parts, std::string_view separator);
/// "a", "a and b", "a, b and c".
std::string in_prose(const std::vector<std::string>& parts);
/// "1 step", "2 steps".
std::string counted(std::size_t count, std::string_view noun);
/// The pieces between any of these characters, but for empty ones.
std::vector<std::string> split(std::string_view text, std::string_view separators);
std::string replaced_all(std::string_view text, std::string_view old, std::string_view replacement);
/// The items with commas between them, broken into lines that start with `indent`.
std::string wrapped(const std::vector<std::string>& items, std::string_view indent);
/// With an escape such as \n or \u{1b} for each character that could move a terminal's cursor,
/// reorder its text, or make XML ill-formed, except those in `kept`.
std::string printable(std::string_view text, std::string_view kept = "");
std::string lower_case(std::string_view text);
/// The text on one line, with each run of white space as one space.
std::string single_spaced(std::string_view text);
/// Rows in aligned columns, each line starting with `indent`. The cells are made `printable`.
std::string aligned(std::vector<std::vector<std::string>> rows, std::string_view indent);

}  // namespace railproof
