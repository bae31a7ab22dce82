#pragma once

#include "read/etcs/fields.h"

// Private to this folder. Both throw `InputError`.

namespace railproof::etcs {

NationalValues read_national_values(const Field& values);
Train read_train(const Field& train, const NationalValues& national,
                 std::vector<Warning>& warnings);

}  // namespace railproof::etcs
