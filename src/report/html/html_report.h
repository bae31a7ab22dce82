#pragma once

#include <string>
#include <vector>

#include "rail/lines/decomposition.h"
#include "report/distances.h"
#include "report/html/page.h"
#include "report/report.h"

namespace railproof::html {

Markup bullets(const std::vector<std::string>& items);
/// The version of railproof, its options, and the digest of each input.
Markup provenance(const std::vector<FileDigest>& files, const std::vector<std::string>& options);

std::string check_page(const std::vector<Report>& reports);
std::string simulation_page(const std::string& input, const std::vector<FileDigest>& files,
                            const Run& run);
std::string decomposition_page(const std::string& input, const std::vector<FileDigest>& files,
                               const Network& network,
                               const std::vector<Decomposition>& directions);
/// For each train, its distances at rising speeds up to its own.
std::string braking_page(const std::vector<FileDigest>& files,
                         const std::vector<std::vector<StoppingDistances>>& trains);

}  // namespace railproof::html
