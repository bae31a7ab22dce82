#pragma once

#include <map>
#include <mutex>
#include <thread>

#include "lsp/navigation.h"
#include "railproof/railproof.h"

namespace railproof::lsp {

/// A file that is open in the editor. It publishes its own diagnostics, and runs at most one check,
/// whose results count only while the text stays the same.
class Document {
 public:
  Document(std::string uri, Transport& transport) : uri_(std::move(uri)), transport_(transport) {}

  /// Cancels the check, and publishes the errors in the new text.
  void set_text(const std::string& text, const Json& version);
  /// Starts a check, which publishes each verdict as it is settled.
  void check(const Settings& settings);
  /// Cancels the check, and takes all diagnostics back.
  void close();
  Cursor cursor_at(const Json& position) const;

 private:
  /// The parts of what is published, which a later one of the same key replaces.
  using Marks = std::map<std::string, Json>;

  void run_check(const SourcePtr& source, Settings settings, const std::stop_token& stop);
  void publish(const Marks& marks);

  std::string uri_;
  Transport& transport_;
  SourcePtr source_;
  spec::Outline outline_;
  /// Held while publishing and while cancelling, so that no stale verdict comes after an edit.
  std::mutex publishing_;
  Json version_;
  std::jthread checker_;
};

}  // namespace railproof::lsp
