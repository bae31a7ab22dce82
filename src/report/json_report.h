#pragma once

#include <string>

#include "engine/result.h"
#include "report/distances.h"

namespace railproof {

/// One JSON object on one line. Users' scripts read its keys: add freely, and rename none.
std::string json_report(const Result& result);

/// One line for each train.
std::string distances_as_json(const std::vector<StoppingDistances>& trains);

/// The same for a command other than `check`, whose answer is these texts.
std::string json_line(const std::string& input, const Run::Bindings& fields);

}  // namespace railproof
