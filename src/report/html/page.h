#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "report/markup.h"

namespace railproof::html {

inline constexpr std::string_view signature = "<!DOCTYPE html>\n<!-- railproof report -->\n";

/// One file that needs nothing else.
std::string page(const std::string& title, const Markup& body);

/// Buttons and a list to go through the steps, of which `content` shows one at a time. It opens at
/// step `shown`, which is also what a reader without scripts sees.
Markup stepper(const std::vector<std::string>& steps, std::size_t shown, const Markup& content);

}  // namespace railproof::html
