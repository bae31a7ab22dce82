#include "engine/queries.h"

#include <malloc.h>

#include <atomic>
#include <chrono>
#include <map>

#include "engine/solver.h"
#include "solver/isolated_query.h"
#include "support/parallel.h"
#include "support/progress.h"

namespace railproof {
namespace {

Reply reply_to(const Query& query, Solver& solver, const Resources& resources) {
  const auto start = std::chrono::steady_clock::now();
  solver.stop_after(resources.timeout_seconds - query.seconds_spent);
  Reply reply = solver.ask(query);
  reply.seconds = query.seconds_spent +
                  std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  progress().advance();
  return reply;
}

}  // namespace

std::vector<Reply> answer_all(const std::vector<Query>& queries, const Resources& resources) {
  std::map<std::string, std::vector<std::size_t>> by_name;
  for (std::size_t i = 0; i < queries.size(); ++i) by_name[queries[i].group].push_back(i);
  auto groups = mapped(by_name, [](const auto& entry) { return entry.second; });
  std::ranges::stable_sort(groups, std::greater(), &std::vector<std::size_t>::size);

  std::vector<Reply> replies(queries.size());
  progress().expect(queries.size());
  parallel_for(groups.size(), resources.jobs, [&](std::size_t group) {
    Solver solver(resources);
    for (const std::size_t i : groups[group]) replies[i] = reply_to(queries[i], solver, resources);
  });
  return replies;
}

std::vector<Reply> answer_until_refuted(const std::vector<Query>& queries,
                                        const Resources& resources) {
  std::vector<Reply> replies(queries.size());
  progress().expect(queries.size());
  std::atomic<bool> refuted = false;
  // Queries start in order, so all before the first with a model are answered, whatever the timing.
  parallel_for(
      queries.size(), resources.jobs,
      [&](std::size_t i) {
        Solver solver(resources);
        replies[i] = reply_to(queries[i], solver, resources);
        if (replies[i].model) refuted = true;
      },
      &refuted);
  const auto first = std::ranges::find(replies, Answer::Sat, &Reply::answer);
  if (first != replies.end()) replies.erase(first + 1, replies.end());
  replies.resize(queries.size(),
                 {{.reason = "it was not tried, since another obligation failed"}, 0, true});
  return replies;
}

void prepare_solver_process(int argc, const char* const* argv) {
  // Each Z3 context takes megabytes; keeping them for the next saves most of its cost.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);   // NOLINT(concurrency-mt-unsafe)
  mallopt(M_TRIM_THRESHOLD, 256 << 20);  // NOLINT(concurrency-mt-unsafe)
  const std::string_view role = argc == 2 ? argv[1] : "";
  if (role == Solver::role) Solver::serve();
  if (role == one_shot_role) serve_isolated_queries();
}

}  // namespace railproof
