#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "locality/decide.h"

namespace railproof {

struct Resources {
  unsigned jobs = 1;
  /// The limit for each query.
  double timeout_seconds = 60;
};

struct Query {
  /// Queries of one group share a solver context and run in order, however many workers there are.
  std::string group;
  Problem problem;
  Effort effort = Effort::Full;
  /// Further premises under which a model may be quicker to find.
  Problem guess;
};

struct Reply : Decision {
  double seconds = 0;
  /// It was not asked, since an earlier query had a model.
  bool skipped = false;
};

/// The replies in the order of the queries.
std::vector<Reply> answer_all(const std::vector<Query>& queries, const Resources& resources);

/// The same with a context for each, but it skips those after the first that has a model.
std::vector<Reply> answer_until_refuted(const std::vector<Query>& queries,
                                        const Resources& resources);

}  // namespace railproof
