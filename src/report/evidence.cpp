#include "report/evidence.h"

#include <fmt/core.h>
#include <unistd.h>

#include <set>

#include "engine/witness.h"
#include "report/evidence/parts.h"
#include "report/json_report.h"
#include "solver/context.h"

namespace railproof {
namespace {

namespace fs = std::filesystem;

constexpr const char* manifest_name = "manifest.json";

/// The folder being written, whose files are numbered.
class EvidenceFolder {
 public:
  explicit EvidenceFolder(fs::path path) : path_(std::move(path)) {}

  Json file(const std::string& title, const char* ending, const std::string& content) {
    const std::string name = fmt::format("{:05}-{}{}", ++count_, as_file_name(title), ending);
    write_file(path_ / name, content);
    return {{"file", name}, {"sha256", sha256(content)}};
  }

 private:
  fs::path path_;
  std::size_t count_ = 0;
};

/// Writes the files on one input, and gives its entry in the manifest.
class EvidenceWriter {
 public:
  EvidenceWriter(const Report& report, EvidenceFolder& folder)
      : report_(report),
        result_(report.result),
        evidence_(result_.evidence ? *result_.evidence : none_),
        folder_(folder) {}

  Json write() {
    entry_ = {{"input", result_.input},
              {"verdict", report_.error.empty() ? to_string(result_.verdict()) : "error"},
              {"options", result_.options},
              {"assumed", result_.assumed}};
    for (const char* list : {"files", "queries", "without_query", "models", "uncovered"})
      entry_[list] = Json::array();
    for (const auto& [path, digest] : report_.files)
      entry_["files"].push_back({{"path", path}, {"sha256", digest}});
    if (!report_.error.empty()) return entry_;
    if (evidence_.circuit) {
      add_circuit(*evidence_.circuit);
    } else {
      add_formulas();
    }
    entry_["report"] = folder_.file("report", ".json", json_report(result_));
    return entry_;
  }

 private:
  void add_formulas() {
    Json model = Json::object();
    if (evidence_.system) model["system"] = evidence::system_as_json(*evidence_.system, words_);
    if (!evidence_.archive.empty()) model["archive"] = evidence::archive_as_json(evidence_, words_);
    add_obligations();
    add_runs([&](const Witness& witness, const Json& shown) { return trace_of(witness, shown); });
    if (evidence_.system && evidence_.start) add_start(*evidence_.system, *evidence_.start);
    if (model.empty()) return;
    Json file = words_.declarations();  // They include the symbols of the other files.
    file.update(model);
    entry_["model"] = folder_.file("model", ".json", as_text(file, 1));
  }

  Json trace_of(const Witness& witness, const Json& shown) {
    return evidence::trace_as_json(witness, shown, result_.verdict() == Verdict::IllDefined,
                                   words_);
  }

  void add_start(const System& system, const Structure& state) {
    const Witness witness{{{"", concatenated(system.constants, system.state_symbols()), state}}};
    const Json run = Json::array({Json{{"event", nullptr}}});
    const Json json{{"run", run}, {"trace", trace_of(witness, run)}};
    entry_["start"] = folder_.file("start", ".json", as_text(json, 1));
  }

  void add_circuit(const Evidence::Circuit& circuit) {
    const auto [aiger, invariants] = evidence::write_circuit(circuit);
    entry_["circuit"] = folder_.file("circuit", ".aig", aiger);
    entry_["invariants"] = folder_.file("invariants", ".json", as_text(invariants, 1));
    add_runs([&](const Witness& witness, const Json&) {
      return evidence::events_as_json(witness, circuit.machine);
    });
  }

  void add_obligations() {
    for (const AnsweredObligation& obligation : evidence_.obligations) {
      const auto& [name, description, problem, reply] = obligation;
      Json item{{"obligation", name}, {"method", to_string(reply.method)}};
      if (reply.answer != Answer::Unsat) {
        item["verdict"] = reply.answer == Answer::Sat ? "refuted" : "unknown";
        entry_["without_query"].push_back(std::move(item));
        continue;
      }
      const auto [steps, query] = evidence::write_proof(obligation, words_);
      item["steps"] = folder_.file(name, ".steps.json", as_text(steps, 1));
      item.update(query.empty() ? Json{{"verdict", "proved"}} : folder_.file(name, ".smt2", query));
      if (!query.empty()) item["expected"] = "unsat";
      entry_[query.empty() ? "without_query" : "queries"].push_back(std::move(item));
    }
  }

  void add_runs(const std::function<Json(const Witness&, const Json&)>& trace_of) {
    for (const Finding& finding : concatenated(result_.faults, result_.properties)) {
      if (!contains(evidence_.covered, finding.name)) entry_["uncovered"].push_back(finding.name);
      if (!finding.run) continue;
      Json json = parse_json(finding_as_json(finding));
      if (finding.run->witness) json["trace"] = trace_of(*finding.run->witness, Json(json["run"]));
      entry_["models"].push_back(folder_.file(finding.name, ".json", as_text(json, 1)));
    }
  }

  const Report& report_;
  const Result& result_;
  Evidence none_;
  const Evidence& evidence_;
  EvidenceFolder& folder_;
  evidence::Vocabulary words_;
  Json entry_;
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
    EvidenceFolder files(draft);
    const Json manifest{{"format", 2},
                        {"railproof", RAILPROOF_VERSION},
                        {"solver", solver_version()},
                        {"inputs", mapped(reports, [&](const Report& report) {
                           return EvidenceWriter(report, files).write();
                         })}};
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
