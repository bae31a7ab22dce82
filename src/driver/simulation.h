#pragma once

#include <string>
#include <vector>

#include "driver/request.h"

namespace railproof {

struct Simulation {
  /// It ends early where it breaks a property, which its `failure` then names.
  Run run;
  /// Why it has fewer steps than were asked for, if there is another reason.
  std::string remark;
};

/// A random run of a spec. Each of `sizes` is "Sort=number". Throws `InputError`.
Simulation simulate(const std::string& path, const std::vector<std::string>& sizes,
                    std::size_t steps, unsigned seed, const Request& request);

}  // namespace railproof
