#pragma once

#include <string>

#include "engine/result.h"
#include "rail/lines/decomposition.h"
#include "report/distances.h"
#include "support/statistics.h"

namespace railproof {

/// One JSON object on one line. Users' scripts read its keys: add freely, and rename none.
std::string json_report(const Result& result);

/// Adds the key `stats` to such a line.
std::string with_statistics(const std::string& line, const std::vector<PhaseCost>& costs);
std::string simulation_as_json(const std::string& input, const Run& run);
/// As in that object.
std::string finding_as_json(const Finding& finding);

/// One line for each train.
std::string distances_as_json(const std::vector<StoppingDistances>& trains);

std::string decomposition_as_json(const std::string& input, const Network& network,
                                  const std::vector<Decomposition>& directions);

/// The same for a command other than `check`, whose answer is these texts.
std::string json_line(const std::string& input, const Run::Bindings& fields);

}  // namespace railproof
