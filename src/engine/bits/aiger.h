#pragma once

#include <string>

#include "engine/bits/machine.h"

namespace railproof::bits {

struct Output {
  std::string name;
  Wire wire;
};

struct Aiger {
  std::string bytes;
  /// By node.
  std::vector<std::uint32_t> numbers;

  std::uint32_t literal(Wire wire) const {
    return Wire::of(numbers[wire.node()]).negated_if(wire.is_negated()).code;
  }
};

/// The machine in binary AIGER (Biere, 2007). Further inputs spell the number of the next event;
/// where there is none of that number, or it is not enabled, the state stays. The wires of
/// `also_kept` have a literal even if nothing reads them.
Aiger as_aiger(Machine machine, const std::vector<Output>& outputs,
               const std::vector<Wire>& also_kept = {});
/// Of those further inputs; the lowest digit is 0.
std::string name_of_event_bit(std::size_t digit);

}  // namespace railproof::bits
