#include "report/evidence.h"

#include <fmt/core.h>
#include <unistd.h>

#include <set>

#include "report/json.h"
#include "report/json_report.h"
#include "report/reduction_files.h"
#include "support/text.h"

namespace railproof {
namespace {

namespace fs = std::filesystem;

constexpr const char* manifest_name = "manifest.json";

class EvidenceWriter {
 public:
  explicit EvidenceWriter(fs::path folder) : folder_(std::move(folder)) {}

  Json add(const Report& report) {
    const Result& result = report.result;
    Json entry{{"input", result.input},
               {"verdict", report.error.empty() ? to_string(result.verdict()) : "error"},
               {"options", result.options},
               {"assumed", result.assumed},
               {"files", Json::array()}};
    for (const auto& [path, digest] : report.files)
      entry["files"].push_back({{"path", path}, {"sha256", digest}});
    Json queries = Json::array();
    Json others = Json::array();
    for (const ObligationResult& obligation : result.obligations) {
      const DecidingQuery* query = obligation.query.get();
      if (query == nullptr || query->decision.answer == Answer::Unknown) {
        others.push_back({{"obligation", obligation.name},
                          {"verdict", to_string(obligation.verdict)},
                          {"method", obligation.method}});
        continue;
      }
      queries.push_back(file(obligation.name, ".smt2",
                             deciding_query(obligation.name, obligation.description, query->problem,
                                            query->decision)));
      queries.back().update(
          {{"obligation", obligation.name}, {"expected", to_string(query->decision.answer)}});
    }
    entry["queries"] = std::move(queries);
    entry["without_query"] = std::move(others);
    if (!result.inferred.empty())
      entry["invariants"] = file("invariants", ".txt", join(result.inferred, "\n") + "\n");
    entry["models"] = Json::array();
    for (const Finding& finding : concatenated(result.faults, result.properties)) {
      if (finding.run)
        entry["models"].push_back(file(finding.name, ".json", finding_as_json(finding)));
    }
    if (report.error.empty()) entry["report"] = file("report", ".json", json_report(result));
    return entry;
  }

 private:
  Json file(const std::string& title, const char* ending, const std::string& content) {
    const std::string name = fmt::format("{:05}-{}{}", ++count_, as_file_name(title), ending);
    write_file(folder_ / name, content);
    return {{"file", name}, {"sha256", sha256(content)}};
  }

  fs::path folder_;
  std::size_t count_ = 0;
};

void collect_files(const Json& part, std::set<std::string>& names) {
  if (part.is_object() && part.contains("file") && part["file"].is_string())
    names.insert(part["file"].get<std::string>());
  for (const Json& inner : part) {
    if (inner.is_structured()) collect_files(inner, names);
  }
}

}  // namespace

void check_evidence_folder(const fs::path& folder) {
  std::error_code error;
  if (!fs::exists(folder, error)) return;
  std::set<std::string> own;
  if (fs::exists(folder / manifest_name, error)) {
    const Json manifest = parse_json(read_file(folder / manifest_name));
    if (manifest.is_object() && manifest.contains("railproof")) own.insert(manifest_name);
    if (!own.empty()) collect_files(manifest, own);
  }
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    if (!own.contains(entry.path().filename().string()) || !entry.is_regular_file(error))
      throw InputError(entry.path().string(),
                       "this is no evidence of railproof's; choose a folder that is new or empty");
  }
  if (error) throw InputError(folder.string(), "cannot write: " + error.message());
}

void write_evidence(const fs::path& given, const std::vector<Report>& reports) {
  std::error_code error;
  fs::path folder = fs::weakly_canonical(fs::absolute(given, error), error);
  if (!folder.has_filename()) folder = folder.parent_path();
  if (error) throw InputError(given.string(), "cannot write: " + error.message());
  check_evidence_folder(folder);  // The very folder that is replaced below.
  const fs::path draft = fmt::format("{}.{}.part", folder.string(), getpid());
  const fs::path old = fmt::format("{}.{}.old", folder.string(), getpid());
  try {
    EvidenceWriter writer(draft);
    const Json manifest{
        {"format", 1},
        {"railproof", RAILPROOF_VERSION},
        {"solver", solver_version()},
        {"inputs", mapped(reports, [&](const Report& report) { return writer.add(report); })}};
    write_file(draft / manifest_name, as_text(manifest, 1));
  } catch (const InputError&) {
    fs::remove_all(draft, error);
    throw;
  }
  fs::rename(folder, old, error);
  fs::rename(draft, folder, error);
  std::error_code ignored;
  if (error) fs::rename(old, folder, ignored);
  fs::remove_all(error ? draft : old, ignored);
  if (error) throw InputError(given.string(), "cannot write: " + error.message());
}

}  // namespace railproof
