#include <fmt/core.h>

#include "harness.h"

namespace railproof::testing {
namespace {

TEST(Hunt, CatchesAProverThatCallsEverythingProved) {
  const Scratch scratch;
  const std::string liar = scratch.write(
      "liar", fmt::format("#!/bin/sh\n{} \"$@\" | sed s/violated/proved/g\n", program()));
  fs::permissions(liar, fs::perms::owner_all);
  const auto hunt = [](const std::string& prover) {
    return shell(fmt::format("PYTHONPATH={} python3 -m hunt station --count 1 --railproof {}",
                             project_file("tools").string(), prover));
  };
  EXPECT_THAT(hunt(liar), HasSubstr("explicit search finds a"));
  EXPECT_THAT(hunt(program()), ::testing::ContainsRegex("In all: 6 mutants .*, 0 wrong"));
}

}  // namespace
}  // namespace railproof::testing
