// The entry point for libFuzzer; scripts/fuzz builds and runs it.

#include <cstdint>
#include <cstdlib>

#include "fuzz/readers.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer looks for this name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::string reader =
      std::getenv("RAILPROOF_READER");  // NOLINT(concurrency-mt-unsafe)
  railproof::testing::feed_reader(reader, {data, data + size});
  return 0;
}
