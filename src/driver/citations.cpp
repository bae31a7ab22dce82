#include "driver/citations.h"

#include <filesystem>

#include "engine/evidence.h"
#include "hybrid/check.h"
#include "read/kyx/reader.h"

namespace railproof {

void check_citations(const System& system, const CheckOptions& options, Result& result) {
  std::vector<hybrid::Entry> entries;
  for (const auto& [archive, definitions, where] : system.citations) {
    std::vector<hybrid::Entry> cited = kyx::entries_using(archive, definitions);
    if (cited.empty())
      result.warnings.push_back({"no-theorem", "no entry of it uses these definitions", where});
    for (hybrid::Entry& entry : cited) {
      entry.title.insert(0, std::filesystem::path(archive->name).stem().string() + ": ");
      const auto namesake = std::ranges::find(entries, entry.title, &hybrid::Entry::title);
      if (namesake != entries.end() && namesake->where.source->text == archive->text) continue;
      if (namesake != entries.end()) entry.title += " (" + archive->name + ")";
      entries.push_back(std::move(entry));
    }
  }
  if (entries.empty()) return;
  const Result theorems = hybrid::check(entries, options);
  if (result.evidence) result.evidence = evidence_of_archive(theorems, *result.evidence);
  append(result.faults, theorems.faults);
  append(result.properties, theorems.properties);
  append(result.obligations, theorems.obligations);
  append(result.warnings, theorems.warnings);
}

}  // namespace railproof
