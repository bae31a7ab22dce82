#include "engine/queries.h"

#include <chrono>
#include <map>

#include "support/parallel.h"

namespace railproof {
namespace {

Decision answer(Context& context, const Query& query) {
  if (!query.guess.empty()) {
    Decision guessed = decide(context, concatenated(query.problem, query.guess), Effort::Least);
    if (guessed.model) return {Answer::Sat, std::move(guessed.model)};
  }
  return decide(context, query.problem, query.effort);
}

}  // namespace

std::vector<Reply> answer_all(const std::vector<Query>& queries, const Resources& resources) {
  std::map<std::string, std::vector<std::size_t>> by_name;
  for (std::size_t i = 0; i < queries.size(); ++i) by_name[queries[i].group].push_back(i);
  auto groups = mapped(by_name, [](const auto& entry) { return entry.second; });
  std::ranges::stable_sort(groups, std::greater(), &std::vector<std::size_t>::size);

  std::vector<Reply> replies(queries.size());
  parallel_for(groups.size(), resources.jobs, [&](std::size_t group) {
    Context context;
    for (const std::size_t i : groups[group]) {
      const auto start = std::chrono::steady_clock::now();
      context.stop_after(resources.timeout_seconds);
      Decision decision = answer(context, queries[i]);
      const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
      replies[i] = {std::move(decision), taken.count()};
    }
  });
  return replies;
}

}  // namespace railproof
