#pragma once

#include "etcs/calculation.h"
#include "harness.h"

namespace railproof::testing {

/// A gamma train of 200 m with 1 m/s2 and 2 s, without errors, that must stop at 5000 m on level
/// track. `changes` is a JSON merge patch.
Json gamma_case(const std::string& changes = "{}");
/// The same with a passenger train of lambda 100 and 600 m, and no correction factors.
Json lambda_case(const std::string& changes = "{}");

Outcome curves(const Json& data, const std::vector<std::string>& options = {"--json"});
/// Of the JSON result: the row at that speed, and the codes of what lies outside the proof.
Json row_at(const Json& result, double kmh);
std::vector<std::string> gap_codes(const Json& result);

etcs::Case case_from(const Json& data);
/// With `old` replaced in the archive, unless it is empty.
etcs::Definitions curve_definitions(const std::string& old = "",
                                    const std::string& replacement = "");

}  // namespace railproof::testing
