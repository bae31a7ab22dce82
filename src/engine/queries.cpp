#include "engine/queries.h"

#include <atomic>
#include <chrono>
#include <map>

#include "support/parallel.h"

namespace railproof {
namespace {

Decision decide_query(Context& context, const Query& query) {
  if (!query.guess.empty()) {
    Decision guessed = decide(context, concatenated(query.problem, query.guess), Effort::Least);
    if (guessed.model) return {Answer::Sat, std::move(guessed.model)};
  }
  return decide(context, query.problem, query.effort);
}

Reply reply_to(const Query& query, Context& context, const Resources& resources) {
  const auto start = std::chrono::steady_clock::now();
  context.stop_after(resources.timeout_seconds);
  Decision decision = decide_query(context, query);
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  return {std::move(decision), taken.count()};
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
    for (const std::size_t i : groups[group]) replies[i] = reply_to(queries[i], context, resources);
  });
  return replies;
}

std::vector<Reply> answer_until_refuted(const std::vector<Query>& queries,
                                        const Resources& resources) {
  std::vector<Reply> replies(queries.size());
  std::atomic<bool> refuted = false;
  // Queries start in order, so all before the first with a model are answered, whatever the timing.
  parallel_for(
      queries.size(), resources.jobs,
      [&](std::size_t i) {
        Context context;
        replies[i] = reply_to(queries[i], context, resources);
        if (replies[i].model) refuted = true;
      },
      &refuted);
  const auto first = std::ranges::find(replies, Answer::Sat, &Reply::answer);
  if (first != replies.end()) replies.erase(first + 1, replies.end());
  replies.resize(queries.size(),
                 {{.reason = "it was not tried, since another obligation failed"}, 0, true});
  return replies;
}

}  // namespace railproof
