#include "solver/isolated_query.h"

#include <algorithm>
#include <memory>

#include "solver/model_reader.h"
#include "solver/one_shot_query.h"
#include "solver/wire.h"
#include "support/budgets.h"
#include "support/collections.h"
#include "support/worker_process.h"

namespace railproof {
namespace {

constexpr std::chrono::milliseconds grace(400);

struct OneShotWorker : WorkerProcess {
  OneShotWorker() : WorkerProcess(one_shot_role) {}
};

IsolatedAnswer solve_here(Context& context, Configuration configuration, Budget budget,
                          const std::vector<Term>& formulas, const std::vector<Term>& wanted) {
  if (!takes_quantifiers(configuration)) {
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

/// A Z3 context costs as much as a small query, so the queries of one asker share one.
class ContextOfAsker {
 public:
  Context& of(std::size_t asker) {
    if (!context_ || asker != asker_) context_.emplace().note_supervision();
    asker_ = asker;
    return *context_;
  }

 private:
  std::optional<Context> context_;
  std::size_t asker_ = 0;
};

std::string answer_request(const std::string& text, ContextOfAsker& contexts) {
  WireReader request(text);
  Context& context = contexts.of(request.count());
  const auto configuration = static_cast<Configuration>(request.count());
  const auto budget = static_cast<Budget>(request.count());
  const std::vector<Term> formulas = request.terms();
  const std::vector<Term> wanted = request.terms();

  const Work before = context.work_left();
  IsolatedAnswer result;
  WorkerProcess::limit_processor_time(grace +
                                      std::chrono::microseconds(budgets::overrun_factor * budget));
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
  return reply.take_message();
}

}  // namespace

IsolatedAnswer ask_isolated(Context& context, Configuration configuration, Budget budget,
                            const std::vector<Term>& formulas, const std::vector<Term>& wanted) {
  if (context.is_exhausted()) return {};
  const Work allowed = at_effort(std::min<Work>(budget, context.work_left()));
  WireWriter request;
  request.write(context.serial_number());
  request.write(static_cast<std::size_t>(configuration));
  request.write(static_cast<std::size_t>(allowed));
  request.write(formulas);
  request.write(wanted);

  auto& pool = Session::current().part<Pool<OneShotWorker>>();
  std::unique_ptr<OneShotWorker> worker = pool.take();
  const std::optional<std::string> text = worker->ask(request.take_message(), context.time_left());
  if (!text) {
    context.charge(std::chrono::microseconds(grace).count() + budgets::overrun_factor * allowed);
    return {};
  }
  pool.give_back(std::move(worker));
  WireReader reply(*text);
  context.charge(budgets::work_per_request + static_cast<Work>(reply.count()));
  return {static_cast<Answer>(reply.count()), reply.values(), reply.structure()};
}

void serve_isolated_queries() {
  ContextOfAsker contexts;
  WorkerProcess::serve([&](const std::string& text) { return answer_request(text, contexts); });
}

}  // namespace railproof
