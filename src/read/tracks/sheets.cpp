#include "read/tracks/sheets.h"

#include <fmt/core.h>

#include <array>

#include "read/tracks/workbook.h"
#include "support/collections.h"
#include "support/files.h"
#include "support/table.h"
#include "support/text.h"

namespace railproof::tracks {
namespace {

namespace fs = std::filesystem;

// One that cannot be read still has to be accounted for.
SourcePtr other_sheet(const fs::path& file) {
  try {
    std::error_code ignored;
    if (fs::is_regular_file(file, ignored)) return read_source(file);
  } catch (const InputError&) {
    return make_source(file.string(), "?");
  }
  return make_source(file.string(), "?");
}

// As "release.txt", "release.csv.bak" or "release.xlsx".
bool is_table_in_another_form(const std::string& file) {
  const std::vector<std::string> parts = split(file, ". ");
  return !parts.empty() && is_table_name(parts[0]) &&
         (parts.size() == 1 ||
          contains(std::array{"csv", "tsv", "txt", "xls", "xlsx", "xlsm", "ods"}, parts[1]));
}

Sheets sheets_in_folder(const fs::path& folder) {
  Sheets sheets;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    const std::string file = lower_case(entry.path().filename().string());
    const std::string name = lower_case(entry.path().stem().string());
    if (file.starts_with('.') || file.starts_with("~$")) continue;
    if (file.ends_with(".csv") && is_table_name(name)) {
      if (!sheets.emplace(name, read_source(entry.path())).second)
        throw InputError(folder.string(), fmt::format("two files here are called {}.csv", name));
    } else if (file.ends_with(".csv")) {
      sheets.emplace(name, other_sheet(entry.path()));
    } else if (file.ends_with(".tsv") ||
               (is_table_in_another_form(file) && !entry.is_directory(error))) {
      sheets.emplace(file + ".", other_sheet(entry.path()));
    }
  }
  if (error)
    throw InputError(folder.string(), "cannot read this as a folder of tables: " + error.message());
  return sheets;
}

bool has_columns_of(const SourcePtr& sheet, const Schema& schema) {
  try {
    const auto present = mapped(read_table(sheet, schema.needed).header, &Cell::column);
    return std::ranges::all_of(schema.needed,
                               [&](const std::string& c) { return contains(present, c); });
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

const std::vector<Schema>& schemas() {
  static const std::vector<Schema> all{
      {"track",
       {"track", "from", "to"},
       {"point", "position", "both", "end", "crossing", "detector", "section"}},
      {"signals", {"signal", "track"}, {"at", "kind", "overrun"}},
      {"control", {"route", "signal", "normal", "reverse", "clear"}, {"conflicts", "via"}},
      {"release", {"point", "route", "track"}, {"when"}},
      {"aspects", {"signal", "shows", "other", "other-shows"}, {}},
      {"rules", {"rule", "value"}, {}, true},
      {"losses", {"loss"}, {}, true}};
  return all;
}

bool is_table_name(const std::string& name) {
  return contains(mapped(schemas(), &Schema::name), name);
}

Sheets load_sheets(const fs::path& path) {
  const bool is_workbook = lower_case(path.extension().string()) == ".xlsx";
  Sheets sheets =
      is_workbook ? read_workbook(path.string(), read_file(path)) : sheets_in_folder(path);
  if (sheets.contains("track")) return sheets;
  unread_sheets(sheets);
  throw InputError(path.string(), is_workbook ? "there is no sheet called 'track'"
                                              : "there is no track.csv in this folder");
}

bool has_table(const Sheets& sheets, const std::string& name) {
  const auto schema = std::ranges::find(schemas(), name, &Schema::name);
  return schema != schemas().end() && sheets.contains(name) &&
         (!schema->has_common_name || has_columns_of(sheets.at(name), *schema));
}

std::vector<Warning> unread_sheets(const Sheets& sheets) {
  std::vector<Warning> warnings;
  for (const auto& [name, sheet] : sheets) {
    if (has_table(sheets, name) || sheet->text.find_first_not_of(" ,;\t\n") == std::string::npos)
      continue;
    for (const Schema& schema : schemas()) {
      const bool has_its_name =
          !schema.has_common_name &&
          (name.starts_with(schema.name + ".") || !spelling_hint(name, {schema.name}).empty());
      if (sheets.contains(schema.name) || !(has_its_name || has_columns_of(sheet, schema)))
        continue;
      throw InputError(
          sheet->name,
          fmt::format("no table is called '{}'; did you mean '{}'? In a folder its "
                      "file is {}.csv",
                      name.substr(0, name.find_last_not_of('.') + 1), schema.name, schema.name));
    }
    warnings.push_back(
        {"unread-table", "this is none of a layout's tables, so it is not read", Span{sheet}});
  }
  return warnings;
}

}  // namespace railproof::tracks
