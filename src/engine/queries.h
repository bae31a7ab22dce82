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
  /// Zero for no limit.
  std::size_t memory_megabytes = 0;
  /// The folder that keeps answers between runs, if any.
  std::string cache;
  /// Whether results come with their `Evidence`.
  bool keeps_evidence = false;
};

struct Query {
  /// Queries of one group share a solver context and run in order, however many workers there are.
  std::string group;
  Problem problem;
  Effort effort = Effort::Full;
  /// Further premises under which a model may be quicker to find.
  Problem guess;
  Work work = std::numeric_limits<Work>::max();
  bool wants_simple_model = false;
  /// What earlier attempts have used of its time.
  double seconds_spent = 0;
};

struct Reply : Decision {
  double seconds = 0;
  /// It was not asked, since an earlier query had a model.
  bool skipped = false;
  bool is_cached = false;
  Work work_left = 0;
  /// The problem that it answers, if premises have been left out of that since.
  Problem posed;
};

/// The replies in the order of the queries.
std::vector<Reply> answer_all(const std::vector<Query>& queries, const Resources& resources);

/// The same with a context for each, but it skips those after the first that has a model.
std::vector<Reply> answer_until_refuted(const std::vector<Query>& queries,
                                        const Resources& resources);

/// Every program that solves calls this first. If it was started as a worker, it does not return.
void prepare_solver_process(int argc, const char* const* argv);

}  // namespace railproof
