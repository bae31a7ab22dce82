#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "support/source.h"

namespace railproof {

/// Bad input or usage. `what()` is the complete message for the user.
class InputError : public std::runtime_error {
 public:
  InputError(const Span& where, const std::string& message);
  /// For a fault of a whole file or option, which `subject` names.
  InputError(const std::string& subject, const std::string& message);
  /// The same error, with a note on how its place was reached.
  InputError(const InputError& error, const Span& where, const std::string& note);
  /// Independent errors, one after the other.
  explicit InputError(const std::vector<InputError>& errors);
};

/// A term or number outgrew a stated limit. Readers turn this into an `InputError`.
class LimitExceeded : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Warning {
  std::string code;
  std::string message;
  Span where;

  /// As a located message that ends in its code.
  std::string text() const;
};

/// "file:line:column: severity: message", then the line and a caret.
std::string located_message(const Span& where, std::string_view severity, std::string_view message);

/// "; did you mean 'x'?" for the known name nearest to `name`, or "" if none is near.
std::string spelling_hint(std::string_view name, const std::vector<std::string>& known);

}  // namespace railproof
