#pragma once

#include <iosfwd>
#include <mutex>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>

namespace railproof::lsp {

using Json = nlohmann::json;

/// JSON-RPC messages, each after a header with its length.
class Transport {
 public:
  Transport(std::istream& in, std::ostream& out) : in_(in), out_(out) {}

  /// Nothing at the end of the input, or after a header that gives no way to go on. Text that is
  /// not JSON gives a discarded value.
  std::optional<Json> receive();
  /// Any thread may send.
  void send(Json message);

 private:
  std::istream& in_;
  std::ostream& out_;
  std::mutex writing_;
};

}  // namespace railproof::lsp
