#include "report/shards.h"

#include <fmt/core.h>

#include "report/json.h"
#include "report/json_report.h"
#include "support/text.h"

namespace railproof {
namespace {

class Merger {  // NOLINT(bugprone-exception-escape): a JSON value allocates as it is destroyed
 public:
  void add(const SourcePtr& source) {
    const std::vector<std::string> lines = split(source->text, "\n");
    Json heading = lines.empty() ? Json() : parse_json(lines[0]);
    // A job that was killed early leaves nothing, or part of a line.
    if (lines.empty() || (lines.size() == 1 && heading.is_discarded() && lines[0].starts_with('{')))
      return;
    try {
      const Shard shard{heading.at("shard"), heading.at("shards")};
      heading.erase("shard");
      if (shard.number < 1 || shard.number > shard.count)
        throw InputError(Span{source}, "there is no such shard");
      if (run_.is_null()) start(heading);
      if (heading != run_)
        throw InputError(Span{source},
                         "this shard is of another run: its inputs, options or versions differ");
      std::size_t line = 1;
      for (std::size_t i = 0; i < merged_.size() && line < lines.size(); ++i) {
        if (shard.has(i)) take(merged_[i], lines[line++], source);
      }
      if (line < lines.size())
        throw InputError(source->name,
                         "it has more reports than inputs; give each shard a file of its own");
    } catch (const Json::exception&) {
      throw InputError(Span{source}, "this is not the output of 'check --shard'");
    }
  }

  std::vector<MergedInput> finish() {
    if (run_.is_null()) throw InputError("railproof", "none of the shards has any output");
    for (MergedInput& input : merged_) {
      if (input.missing.empty()) continue;
      Result unknown{input.input, run_["options"]};
      unknown.faults.push_back({"shard", Verdict::Unknown, {}, input.missing});
      input.json = json_report(unknown);
    }
    return std::move(merged_);
  }

 private:
  void start(const Json& heading) {
    run_ = heading;
    run_["options"] = heading.at("options").get<std::vector<std::string>>();
    const std::size_t count = heading.at("shards");
    for (const std::string& input : heading.at("inputs").get<std::vector<std::string>>())
      merged_.push_back({.input = input,
                         .is_strict = contains(run_["options"], "--strict"),
                         .missing = fmt::format("shard {}/{} has no report on it",
                                                merged_.size() % count + 1, count)});
  }

  // All shards must have read the same bytes, and those that are here now.
  void check_unchanged(const Json& file, const SourcePtr& source) {
    const std::string path = file.at("path");
    const auto [known, is_new] = digests_.try_emplace(path, file.at("sha256"));
    const std::optional<std::string> at_hand = is_new ? read_own_file(path) : std::nullopt;
    if (at_hand) known->second = sha256(*at_hand);
    if (known->second != file.at("sha256"))
      throw InputError(source->name,
                       path + " has changed since this shard was checked; check it again");
  }

  void take(MergedInput& input, const std::string& line, const SourcePtr& source) {
    Json report = parse_json(line);
    if (report.is_discarded()) return;
    if (report.at("input") != input.input)
      throw InputError(source->name, "expected its report on " + input.input);
    if (input.missing.empty()) throw InputError(source->name, "this shard is given twice");
    input.missing.clear();
    input.error = report.value("error", "");
    if (!input.error.empty()) return;
    input.has_hashes = report.contains("files");
    for (const Json& file : report.value("files", Json::array())) check_unchanged(file, source);
    report.erase("files");
    input.json = as_text(report);
    input.warnings = report.at("warnings").size();
    for (const Verdict verdict : {Verdict::Vacuous, Verdict::IllDefined, Verdict::Violated,
                                  Verdict::NotInductive, Verdict::Proved}) {
      if (report.at("verdict") == to_string(verdict)) input.verdict = verdict;
    }
  }

  Json run_;
  std::map<std::string, std::string> digests_;
  std::vector<MergedInput> merged_;
};

}  // namespace

std::string shard_heading(const Shard& shard, const std::vector<std::string>& all_inputs,
                          const std::vector<std::string>& options) {
  return as_text({{"format", 1},
                  {"shard", shard.number},
                  {"shards", shard.count},
                  {"railproof", RAILPROOF_VERSION},
                  {"solver", solver_version()},
                  {"options", options},
                  {"inputs", all_inputs}});
}

std::string shard_line(const Report& report) {
  if (!report.error.empty())
    return as_text({{"format", 1}, {"input", report.result.input}, {"error", report.error}});
  Json object = parse_json(json_report(report.result));
  object["files"] = mapped(report.files, [](const FileDigest& file) {
    return Json{{"path", file.path}, {"sha256", file.sha256}};
  });
  return as_text(object);
}

std::vector<MergedInput> merge_shards(const std::vector<SourcePtr>& shards) {
  Merger merger;
  for (const SourcePtr& shard : shards) merger.add(shard);
  return merger.finish();
}

}  // namespace railproof
