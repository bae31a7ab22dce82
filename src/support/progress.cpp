#include "support/progress.h"

namespace railproof {
namespace {

std::atomic<bool> interruption = false;

}  // namespace

Progress& progress() {
  static Progress counts;
  return counts;
}

void interrupt(bool on) { interruption = on; }

bool is_interrupted() { return interruption; }

}  // namespace railproof
