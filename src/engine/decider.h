#pragma once

#include <memory>

#include "engine/queries.h"
#include "solver/wire.h"

namespace railproof {

void write_query(WireWriter& wire, const Query& query);
void write_reply(WireWriter& wire, const Reply& reply);
Reply read_reply(WireReader& wire);

/// Answers the queries of one group, in one solver context of a worker process. If the worker
/// crashes, runs out of memory or overstays its time, that query is `Unknown` and a new one goes
/// on.
class Decider {
 public:
  explicit Decider(const Resources& resources);
  Decider(const Decider&) = delete;
  Decider& operator=(const Decider&) = delete;
  ~Decider();

  Reply ask(const Query& query);

  /// The worker's side.
  [[noreturn]] static void serve();
  static constexpr const char* role = "--decider-process";

  struct Line;

 private:
  const Resources& resources_;
  std::unique_ptr<Line> line_;
};

}  // namespace railproof
