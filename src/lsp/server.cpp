#include "lsp/server.h"

#include <cstdlib>
#include <filesystem>

#include "lsp/document.h"

namespace railproof::lsp {
namespace {

enum class Failure {
  NotJson = -32700,
  BadRequest = -32600,
  UnknownMethod = -32601,
  BadParameters = -32602
};

class TemporaryFolder {
 public:
  TemporaryFolder() {
    std::error_code error;
    path_ = std::filesystem::temp_directory_path(error) / "railproof-lsp-XXXXXX";
    if (error || mkdtemp(path_.data()) == nullptr) path_.clear();
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    if (!path_.empty()) std::filesystem::remove_all(path_, ignored);
  }

  /// Empty if there can be none.
  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

Json capabilities() {
  constexpr int whole_text = 1;
  return {{"capabilities",
           {{"textDocumentSync", {{"openClose", true}, {"change", whole_text}, {"save", true}}},
            {"definitionProvider", true},
            {"hoverProvider", true},
            {"completionProvider", {{"triggerCharacters", Json::array({"."})}}}}},
          {"serverInfo", {{"name", "railproof"}}}};
}

class Server {
 public:
  Server(Transport& transport, Settings settings)
      : transport_(transport), settings_(std::move(settings)) {}

  bool run() {
    while (const std::optional<Json> message = transport_.receive()) {
      if (!message->is_object()) {
        fail(nullptr, message->is_discarded() ? Failure::NotJson : Failure::BadRequest,
             "expected a JSON object");
      } else if (message->value("method", Json()) == "exit") {
        break;
      } else if (message->contains("method")) {
        dispatch(*message);
      }
    }
    return is_shut_down_;
  }

 private:
  using Request = std::function<Json(const Json&)>;
  using Notification = std::function<void(const Json&)>;

  void dispatch(const Json& message) {
    const Json id = message.value("id", Json());
    try {
      const std::string method = message.at("method");
      const Json params = message.value("params", Json::object());
      if (id.is_null()) {
        if (notifications_.contains(method) && !is_shut_down_) notifications_.at(method)(params);
      } else if (is_shut_down_) {
        fail(id, Failure::BadRequest, "the server is shut down");
      } else if (requests_.contains(method)) {
        transport_.send({{"id", id}, {"result", requests_.at(method)(params)}});
      } else {
        fail(id, Failure::UnknownMethod, "unknown method " + method);
      }
    } catch (const std::exception& error) {
      constexpr int as_error = 1;
      if (!id.is_null()) return fail(id, Failure::BadParameters, error.what());
      transport_.send({{"method", "window/logMessage"},
                       {"params", {{"type", as_error}, {"message", error.what()}}}});
    }
  }

  void fail(const Json& id, Failure code, const std::string& message) {
    transport_.send({{"id", id}, {"error", {{"code", code}, {"message", message}}}});
  }

  static std::string uri_in(const Json& params) { return params.at("textDocument").at("uri"); }

  Document& document(const Json& params) {
    const auto found = documents_.find(uri_in(params));
    if (found == documents_.end()) throw std::invalid_argument(uri_in(params) + " is not open");
    return found->second;
  }

  void open(const Json& params) {
    const Json& item = params.at("textDocument");
    const std::string text = item.at("text");
    Document& opened =
        documents_.try_emplace(uri_in(params), uri_in(params), transport_).first->second;
    opened.set_text(text, item.value("version", Json()));
    opened.check(settings_);
  }

  void change(const Json& params) {
    for (const Json& change : params.at("contentChanges"))
      document(params).set_text(change.at("text"),
                                params.at("textDocument").value("version", Json()));
  }

  void close(const Json& params) {
    document(params).close();
    documents_.erase(uri_in(params));
  }

  Json shut_down() {
    documents_.clear();
    is_shut_down_ = true;
    return nullptr;
  }

  Request at_cursor(Json (*answer)(const Cursor&)) {
    return [this, answer](const Json& params) {
      return answer(document(params).cursor_at(params.at("position")));
    };
  }

  Transport& transport_;
  Settings settings_;
  std::map<std::string, Document> documents_;
  bool is_shut_down_ = false;
  const std::map<std::string, Request> requests_{
      {"initialize", [](const Json&) { return capabilities(); }},
      {"shutdown", [this](const Json&) { return shut_down(); }},
      {"textDocument/definition", at_cursor(definition)},
      {"textDocument/hover", at_cursor(hover)},
      {"textDocument/completion", at_cursor(completion)}};
  const std::map<std::string, Notification> notifications_{
      {"textDocument/didOpen", [this](const Json& params) { open(params); }},
      {"textDocument/didChange", [this](const Json& params) { change(params); }},
      {"textDocument/didSave", [this](const Json& params) { document(params).check(settings_); }},
      {"textDocument/didClose", [this](const Json& params) { close(params); }}};
};

}  // namespace

bool serve(std::istream& in, std::ostream& out, Settings settings) {
  const TemporaryFolder folder;
  if (settings.cache.empty()) settings.cache = folder.path();
  Transport transport(in, out);
  return Server(transport, std::move(settings)).run();
}

}  // namespace railproof::lsp
