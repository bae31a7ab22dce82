#include "lsp/server.h"

#include <fmt/core.h>

#include <sstream>

#include "harness.h"

namespace railproof::testing {
namespace {

TEST(LanguageServer, ServesARealClient) {
  const fs::path client = project_file("build/lsp-client");
  if (!fs::exists(client)) GTEST_SKIP() << "scripts/test installs pytest-lsp";
  EXPECT_THAT(
      shell(fmt::format(
          "env RAILPROOF='{}' PYTHONPATH='{}' python3 -B -m pytest -q -p no:cacheprovider '{}'",
          program(), client.string(), project_file("tests/lsp").string())),
      ::testing::ContainsRegex("\n[0-9]+ passed"));
}

TEST(LanguageServer, AnswersBadMessagesAndGoesOn) {
  std::stringstream in;
  for (const std::string body :
       {"{", "[]", R"({"id": 1, "method": "dance"})",
        R"({"id": 2, "method": "textDocument/hover"})", R"({"method": "textDocument/didOpen"})",
        R"({"id": 3, "method": "shutdown"})"})
    in << "Content-Length: " << body.size() << "\r\n\r\n" << body;
  std::ostringstream out;
  EXPECT_TRUE(lsp::serve(in, out, {}));
  for (const char* answer :
       {"-32700", "-32600", "-32601", "-32602", "window/logMessage", R"("id":3)"})
    EXPECT_THAT(out.str(), HasSubstr(answer));
}

}  // namespace
}  // namespace railproof::testing
