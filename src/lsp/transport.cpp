#include "lsp/transport.h"

#include <istream>
#include <ostream>

#include "support/text.h"

namespace railproof::lsp {
namespace {

// Twice the largest input, since JSON escapes some characters.
constexpr std::size_t longest_message = std::size_t{128} << 20U;
// The protocol's messages are far shallower, and the JSON library copies values by recursion.
constexpr int deepest_message = 100;

}  // namespace

std::optional<Json> Transport::receive() {
  constexpr std::string_view length_field = "content-length:";
  std::size_t length = 0;
  for (std::string line; std::getline(in_, line) && !single_spaced(line).empty();) {
    if (lower_case(line).starts_with(length_field))
      length = std::strtoul(line.c_str() + length_field.size(), nullptr, 10);
  }
  if (length == 0 || length > longest_message) return std::nullopt;
  std::string body(length, ' ');
  if (!in_.read(body.data(), static_cast<std::streamsize>(length))) return std::nullopt;
  return Json::parse(
      body, [](int depth, Json::parse_event_t, Json&) { return depth < deepest_message; }, false);
}

void Transport::send(Json message) {
  message["jsonrpc"] = "2.0";
  const std::string body = message.dump(-1, ' ', false, Json::error_handler_t::replace);
  const std::lock_guard lock(writing_);
  out_ << "Content-Length: " << body.size() << "\r\n\r\n" << body << std::flush;
}

}  // namespace railproof::lsp
