#include "solver/isolated_query.h"

#include <malloc.h>

#include <algorithm>
#include <memory>
#include <mutex>

#include "solver/model_reader.h"
#include "solver/one_shot_query.h"
#include "solver/wire.h"
#include "support/collections.h"
#include "support/worker_process.h"

namespace railproof {
namespace {

// A unit of work takes about a microsecond where Z3 counts it at all.
constexpr Work overrun_factor = 6;
constexpr Work work_per_request = 4'000;
constexpr std::chrono::milliseconds grace(400);

class WorkerPool {
 public:
  std::unique_ptr<WorkerProcess> take() {
    const std::scoped_lock lock(mutex_);
    if (idle_.empty()) return std::make_unique<WorkerProcess>();
    std::unique_ptr<WorkerProcess> worker = std::move(idle_.back());
    idle_.pop_back();
    return worker;
  }

  void give_back(std::unique_ptr<WorkerProcess> worker) {
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(worker));
  }

 private:
  std::mutex mutex_;
  std::vector<std::unique_ptr<WorkerProcess>> idle_;
};

IsolatedAnswer solve_here(Context& context, Configuration configuration, Budget budget,
                          const std::vector<Term>& formulas, const std::vector<Term>& wanted) {
  if (configuration != Configuration::Quantifiers && configuration != Configuration::ModelBased) {
    OneShotQuery query(context, configuration, formulas, wanted);
    const Answer answer = query.check(budget);
    if (answer != Answer::Sat) return {answer};
    return {answer, mapped(wanted, [&](Term term) { return query.value(term); })};
  }
  const Untyped problem = spell_out_types(formulas);
  Z3Solver solver(context, configuration);
  for (const Term formula : concatenated(problem.facts, problem.formulas)) solver.add(formula);
  const Answer answer = solver.check(budget);
  if (answer != Answer::Sat) return {answer};
  return {answer, {}, read_finite_model(context.z3(), solver, problem, symbols_in(formulas))};
}

std::string answer_request(const std::string& text) {
  WireReader request(text);
  const auto configuration = static_cast<Configuration>(request.count());
  const auto budget = static_cast<Budget>(request.count());
  const std::vector<Term> formulas = request.terms();
  const std::vector<Term> wanted = request.terms();

  Context context;
  const Work before = context.work_left();
  IsolatedAnswer result;
  WorkerProcess::limit_processor_time(grace + std::chrono::microseconds(overrun_factor * budget));
  try {
    result = solve_here(context, configuration, budget, formulas, wanted);
  } catch (const std::exception&) {
    result = {};
  }
  WireWriter reply;
  reply.write(static_cast<std::size_t>(before - context.work_left()));
  reply.write(static_cast<std::size_t>(result.answer));
  reply.write(result.values);
  reply.write(result.candidate);
  WorkerProcess::limit_processor_time({});
  return reply.text();
}

}  // namespace

IsolatedAnswer ask_isolated(Context& context, Configuration configuration, Budget budget,
                            const std::vector<Term>& formulas, const std::vector<Term>& wanted) {
  if (context.is_exhausted()) return {};
  const Work allowed = std::min<Work>(budget, context.work_left());
  WireWriter request;
  request.write(static_cast<std::size_t>(configuration));
  request.write(static_cast<std::size_t>(allowed));
  request.write(formulas);
  request.write(wanted);

  static WorkerPool pool;
  std::unique_ptr<WorkerProcess> worker = pool.take();
  const std::optional<std::string> text = worker->ask(request.text(), context.time_left());
  if (!text) {
    context.charge(std::chrono::microseconds(grace).count() + overrun_factor * allowed);
    return {};
  }
  pool.give_back(std::move(worker));
  WireReader reply(*text);
  context.charge(work_per_request + static_cast<Work>(reply.count()));
  return {static_cast<Answer>(reply.count()), reply.values(), reply.structure()};
}

void prepare_solver_process(int argc, const char* const* argv) {
  // Each Z3 context takes megabytes; keeping them for the next saves most of its cost.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);   // NOLINT(concurrency-mt-unsafe)
  mallopt(M_TRIM_THRESHOLD, 256 << 20);  // NOLINT(concurrency-mt-unsafe)
  if (argc == 2 && std::string_view(argv[1]) == WorkerProcess::argument) {
    WorkerProcess::serve(answer_request);
  }
}

}  // namespace railproof
