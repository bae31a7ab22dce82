#include "engine/solver.h"

#include <cassert>
#include <map>

#include "engine/cache.h"
#include "engine/task.h"
#include "locality/model_search.h"
#include "logic/evaluator.h"
#include "support/progress.h"
#include "support/statistics.h"
#include "support/worker_process.h"

namespace railproof {

struct Solver::Line {
  WorkerProcess worker{role};
  WireWriter out;
  WireReader in;
};

namespace {

/// What precedes the arguments of a task.
struct Request {
  std::string task;
  bool starts_context;
  std::int64_t milliseconds;
  Work work;
  std::size_t memory_megabytes;
  std::size_t effort_percent;
};

}  // namespace

template <>
inline constexpr auto wire_fields<Request> = std::tuple(&Request::task, &Request::starts_context,
                                                        &Request::milliseconds, &Request::work,
                                                        &Request::memory_megabytes,
                                                        &Request::effort_percent);

namespace {

constexpr std::chrono::milliseconds time_to_wind_up(500);

std::map<std::string, TaskHandler>& task_handlers() {
  static std::map<std::string, TaskHandler> handlers;
  return handlers;
}

Pool<Solver::Line>& idle_lines() { return Session::current().part<Pool<Solver::Line>>(); }

std::size_t effort_percent() { return static_cast<std::size_t>(100 * Session::current().effort()); }

Decision decide_query(Context& context, const Problem& problem, Effort effort, const Problem& guess,
                      bool wants_simple_model) {
  if (!guess.empty()) {
    Decision guessed = decide(context, concatenated(problem, guess), Effort::Least);
    if (guessed.model) return {Answer::Sat, std::move(guessed.model)};
  }
  Decision decision = decide(context, problem, effort);
  if (!decision.model || !wants_simple_model) return decision;
  const Work left = context.work_left();
  context.limit_work(budgets::simplifying_model);
  decision.model = simplify_model(context, problem, *decision.model);
  context.limit_work(left);
  return decision;
}

const Task decide_task("decide", decide_query);

}  // namespace

void register_task(const char* name, TaskHandler handler) {
  [[maybe_unused]] const bool is_new = task_handlers().emplace(name, std::move(handler)).second;
  assert(is_new);
}

Solver::Solver(const Resources& resources) : resources_(resources) { with_fresh_time(); }

Solver::~Solver() {
  if (line_) idle_lines().give_back(std::move(line_));
}

Solver& Solver::with_fresh_time() {
  stop_after(resources_.timeout_seconds);
  return *this;
}

Reply Solver::ask(const Query& query) {
  if (auto plain = plain_contradiction(query.problem)) return {std::move(*plain)};
  const WorkLimit limit(*this, query.work);
  std::optional<Decision> decision =
      decide_task(*this, query.problem, query.effort, query.guess, query.wants_simple_model);
  if (!decision) return {{.reason = why_lost()}};
  if (decision->answer == Answer::Unknown && is_interrupted()) decision->reason = why_interrupted();
  if (was_cached_ && decision->model && !is_model(*decision->model, formulas_of(query.problem)))
    return {{.reason = "the cache has a wrong model for it; delete the cache"}};
  Reply reply{std::move(*decision)};
  reply.is_cached = was_cached_;
  reply.work_left = std::max<Work>(work_left(), 0);
  return reply;
}

std::string Solver::why_lost() const {
  if (is_interrupted()) return why_interrupted();
  if (is_out_of_time()) return "the time limit was reached; raise --timeout";
  return resources_.memory_megabytes > 0 ? "the solver ran out of memory or crashed; raise --memory"
                                         : "the solver crashed or ran out of memory";
}

void Solver::run(const Call& call) {
  std::optional<CacheEntry> entry;
  was_cached_ = false;
  if (!resources_.cache.empty()) {
    WireWriter key;
    // An unlimited allowance is the same whatever has been taken from it.
    constexpr Work unlimited = std::numeric_limits<Work>::max() / 2;
    put(key, Request{call.task, false, 0, std::min(work_left(), unlimited),
                     resources_.memory_megabytes, effort_percent()});
    call.write_arguments(key);
    if (auto stored = entry.emplace(resources_.cache, key.take_message()).load()) {
      WireReader in(std::move(*stored));
      call.read_result(in);
      limit_work(work_left() - take<Work>(in));
      was_cached_ = true;
      return Phase::count_query(true, 0);
    }
  }
  const std::optional<Cost> cost = run_in_worker(call);
  Phase::count_query(false, cost ? cost->done : 0);
  if (!cost) return;
  limit_work(work_left() - cost->spent);
  // What ran out of time may fare better the next time; what ran out of budget will not.
  if (!entry || is_out_of_time()) return;
  WireWriter out;
  call.write_result(out);
  put(out, cost->spent);
  entry->store(out.take_message());
}

std::optional<Solver::Cost> Solver::run_in_worker(const Call& call) {
  if (is_out_of_time()) return std::nullopt;
  const bool starts_context = !line_;
  if (starts_context) line_ = idle_lines().take();
  put(line_->out, Request{call.task, starts_context, time_left().count(), work_left(),
                          resources_.memory_megabytes, effort_percent()});
  call.write_arguments(line_->out);
  std::optional<std::string> message =
      line_->worker.ask(line_->out.take_message(), time_left() + time_to_wind_up);
  if (!message) {
    line_.reset();
    return std::nullopt;
  }
  line_->in.receive(std::move(*message));
  call.read_result(line_->in);
  return Cost{take<Work>(line_->in), take<Work>(line_->in)};
}

void Solver::serve() {
  WireReader in;
  WireWriter out;
  std::optional<Context> context;
  WorkerProcess::serve([&](const std::string& message) {
    in.receive(message);
    const auto request = take<Request>(in);
    Session::current().set_effort(static_cast<double>(request.effort_percent) / 100);
    if (request.starts_context) context.emplace().note_supervision();
    context->stop_after(static_cast<double>(request.milliseconds) / 1000);
    context->limit_work(request.work);
    WorkerProcess::limit_memory(request.memory_megabytes);
    const Work done_before = context->work_done();
    task_handlers().at(request.task)(*context, in, out);
    put(out, request.work - context->work_left());
    put(out, context->work_done() - done_before);
    return out.take_message();
  });
}

}  // namespace railproof
