#include <gtest/gtest.h>

#include <cstdlib>

#include "engine/queries.h"

int main(int argc, char** argv) {
  railproof::prepare_solver_process(argc, argv);
  setenv("RC_PARAMS", "seed=1 max_success=150", 0);  // NOLINT(concurrency-mt-unsafe)
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
