#pragma once

#include <string>
#include <vector>

#include "etcs/route_curves.h"
#include "support/files.h"

// The forms in which `curves` gives its result.

namespace railproof::curves {

using Routes = std::vector<etcs::RouteCurves>;

std::string text_of(const etcs::Calculation& calculation);
/// A row for each route.
std::string text_of(const Routes& routes);
/// All figures of one.
std::string text_of(const etcs::RouteCurves& route);

std::string csv_of(const etcs::Calculation& calculation);
std::string csv_of(const Routes& routes);

std::string json_of(const std::string& input, const etcs::Calculation& calculation);
std::string json_of(const std::string& input, const std::string& layout, const Routes& routes);

std::string page_of(const std::vector<FileDigest>& files, const etcs::Calculation& calculation);
std::string page_of(const std::vector<FileDigest>& files, const std::string& layout,
                    const Routes& routes, const std::vector<std::string>& remarks);

}  // namespace railproof::curves
