#include <malloc.h>

#include <iostream>

#include "cli/command_line.h"

int main(int argc, char** argv) {
  // Each solver context takes megabytes; keeping them for the next saves most of its cost.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);   // NOLINT(concurrency-mt-unsafe)
  mallopt(M_TRIM_THRESHOLD, 256 << 20);  // NOLINT(concurrency-mt-unsafe)
  return railproof::run_command_line({argv + 1, argv + argc}, std::cout, std::cerr);
}
