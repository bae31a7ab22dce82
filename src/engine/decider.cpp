#include "engine/decider.h"

#include <chrono>

#include "locality/model_search.h"
#include "support/budgets.h"
#include "support/progress.h"
#include "support/worker_process.h"

namespace railproof {

struct Decider::Line {
  WorkerProcess worker{role};
  WireWriter out;
  WireReader in;
};

namespace {

constexpr std::chrono::milliseconds time_to_wind_up(500);

Pool<Decider::Line>& idle_lines() {
  static Pool<Decider::Line> pool;
  return pool;
}

void write_problem(WireWriter& wire, const Problem& problem) {
  wire.write(formulas_of(problem));
  for (const Premise& premise : problem) wire.write(premise.label);
}

Problem read_problem(WireReader& wire) {
  return mapped(wire.terms(), [&](Term formula) { return Premise{wire.text(), formula}; });
}

Query read_query(WireReader& wire) {
  return {"",
          read_problem(wire),
          static_cast<Effort>(wire.count()),
          read_problem(wire),
          static_cast<Work>(wire.count()),
          wire.count() != 0};
}

Reply decide_query(Context& context, const Query& query) {
  context.limit_work(query.work);
  if (!query.guess.empty()) {
    Decision guessed = decide(context, concatenated(query.problem, query.guess), Effort::Least);
    if (guessed.model) return {{Answer::Sat, std::move(guessed.model)}};
  }
  Reply reply{decide(context, query.problem, query.effort)};
  reply.work_left = std::max<Work>(context.work_left(), 0);
  context.limit_work(budgets::simplifying_model);
  if (reply.model && query.wants_simple_model)
    reply.model = simplify_model(context, query.problem, *reply.model);
  return reply;
}

std::string why_lost(bool is_late, const Resources& resources) {
  if (is_interrupted()) return "it was interrupted";
  if (is_late) return "the time limit was reached; raise --timeout";
  return resources.memory_megabytes > 0 ? "the solver ran out of memory or crashed; raise --memory"
                                        : "the solver crashed or ran out of memory";
}

}  // namespace

void write_query(WireWriter& wire, const Query& query) {
  write_problem(wire, query.problem);
  wire.write(static_cast<std::size_t>(query.effort));
  write_problem(wire, query.guess);
  wire.write(static_cast<std::size_t>(query.work));
  wire.write(static_cast<std::size_t>(query.wants_simple_model));
}

void write_reply(WireWriter& wire, const Reply& reply) {
  wire.write(static_cast<std::size_t>(reply.answer));
  wire.write(static_cast<std::size_t>(reply.model.has_value()));
  if (reply.model) wire.write(*reply.model);
  wire.write(reply.instances.size());
  for (const Instance& instance : reply.instances) {
    wire.write(instance.premise);
    wire.write(std::vector{instance.formula});
    wire.write(instance.variables);
    wire.write(instance.terms);
  }
  wire.write(static_cast<std::size_t>(reply.method));
  wire.write(static_cast<std::size_t>(reply.single_configuration));
  wire.write(reply.reason);
  wire.write(static_cast<std::size_t>(reply.work_left));
}

Reply read_reply(WireReader& wire) {
  Reply reply{{static_cast<Answer>(wire.count())}};
  if (wire.count() != 0) reply.model = wire.structure();
  for (std::size_t left = wire.count(); left > 0; --left)
    reply.instances.push_back({wire.count(), wire.terms().at(0), wire.terms(), wire.terms()});
  reply.method = static_cast<Decision::Method>(wire.count());
  reply.single_configuration = wire.count() != 0;
  reply.reason = wire.text();
  reply.work_left = static_cast<Work>(wire.count());
  return reply;
}

Decider::Decider(const Resources& resources) : resources_(resources) {}

Decider::~Decider() {
  if (line_) idle_lines().give_back(std::move(line_));
}

Reply Decider::ask(const Query& query) {
  Context clock;
  clock.stop_after(resources_.timeout_seconds - query.seconds_spent);
  if (clock.is_out_of_time()) return {{.reason = why_lost(true, resources_)}};
  const bool is_new_group = !line_;
  if (is_new_group) line_ = idle_lines().take();
  line_->out.write(static_cast<std::size_t>(is_new_group));
  line_->out.write(static_cast<std::size_t>(clock.time_left().count()));
  line_->out.write(resources_.memory_megabytes);
  write_query(line_->out, query);
  std::optional<std::string> message =
      line_->worker.ask(line_->out.take_message(), clock.time_left() + time_to_wind_up);
  if (!message) {
    line_.reset();
    return {{.reason = why_lost(clock.is_out_of_time(), resources_)}};
  }
  line_->in.receive(std::move(*message));
  return read_reply(line_->in);
}

void Decider::serve() {
  WireReader in;
  WireWriter out;
  std::optional<Context> context;
  WorkerProcess::serve([&](const std::string& message) {
    in.receive(message);
    if (in.count() != 0) context.emplace().note_supervision();
    context->stop_after(static_cast<double>(in.count()) / 1000);
    WorkerProcess::limit_memory(in.count());
    write_reply(out, decide_query(*context, read_query(in)));
    return out.take_message();
  });
}

}  // namespace railproof
