#include "read/tracks/workbook.h"

#include <fmt/core.h>
#include <zip.h>

#include <array>

#include "read/xml.h"
#include "support/collections.h"
#include "support/encoding.h"
#include "support/files.h"
#include "support/table.h"
#include "support/text.h"

namespace railproof::tracks {
namespace {

constexpr std::size_t most_rows = 1'048'576;
constexpr std::size_t most_columns = 1'000;

// From 1, as in "AB12"; 0 for a part that is missing.
std::size_t column_of(std::string_view reference) {
  std::size_t column = 0;
  for (const char letter : reference.substr(0, 4)) {
    if (letter >= 'A' && letter <= 'Z') column = column * 26 + std::size_t(letter - 'A' + 1);
  }
  return column;
}

std::size_t row_of(const std::string& reference) {
  const std::size_t digits = std::min(reference.find_first_of("0123456789"), reference.size());
  return std::strtoul(reference.c_str() + digits, nullptr, 10);
}

/// A cell that is merged with those below it has its value in each of their rows.
class MergedCells {
 public:
  explicit MergedCells(pugi::xml_node sheet) {
    for (const pugi::xml_node range :
         children_named(child_named(sheet, "mergeCells"), "mergeCell")) {
      const std::vector<std::string> corners = split(range.attribute("ref").value(), ":");
      if (corners.size() == 2 && column_of(corners[0]) > 0)
        starts_[row_of(corners[0])][column_of(corners[0]) - 1] = row_of(corners[1]);
    }
  }

  /// The rows come in order.
  void fill(std::size_t row, std::vector<std::string>& cells) {
    std::erase_if(carried_, [&](const auto& entry) { return entry.second.first < row; });
    for (const auto& [column, cell] : carried_) {
      cells.resize(std::max(cells.size(), column + 1));
      cells[column] = cell.second;
    }
    for (const auto& [column, last_row] : starts_[row]) {
      if (column < cells.size()) carried_[column] = {last_row, cells[column]};
    }
  }

 private:
  /// By first row and column, the last row.
  std::map<std::size_t, std::map<std::size_t, std::size_t>> starts_;
  /// By column, the last row and the value.
  std::map<std::size_t, std::pair<std::size_t, std::string>> carried_;
};

class Workbook {
 public:
  Workbook(std::string name, std::string bytes) : name_(std::move(name)), bytes_(std::move(bytes)) {
    zip_source_t* source = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, nullptr);
    archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (!archive_) {
      zip_source_free(source);
      throw InputError(name_, "this is not an .xlsx workbook, or it has a password");
    }
    if (zip_name_locate(archive_.get(), "xl/sharedStrings.xml", 0) < 0) return;
    const XmlDocument strings(part("xl/sharedStrings.xml"));
    strings_ = mapped(children_named(strings.root(), "si"), text_in);
  }

  Sheets read() {
    const XmlDocument relations(part("xl/_rels/workbook.xml.rels"));
    const XmlDocument book(part("xl/workbook.xml"));
    Sheets sheets;
    awaits_calculation_ = child_named(book.root(), "calcPr").attribute("fullCalcOnLoad").as_bool();
    for (const pugi::xml_node sheet : descendants_named(book.root(), "sheet")) {
      const std::string title = sheet.attribute("name").value();
      std::string key = lower_case(single_spaced(title));
      if (key.ends_with(".csv")) key.resize(key.size() - 4);
      const pugi::xml_attribute id = sheet.find_attribute(
          [](pugi::xml_attribute a) { return std::string_view(a.name()).ends_with(":id"); });
      const std::string target =
          relations.root().find_child_by_attribute("Id", id.value()).attribute("Target").value();
      const std::string name = fmt::format("{}[{}]", name_, title);
      std::string text = "?";
      try {
        const XmlDocument cells(part(target.starts_with('/') ? target.substr(1) : "xl/" + target));
        text = as_csv(cells.root(), name);
      } catch (const InputError&) {
        if (is_table_name(key)) throw;  // Of any other sheet it is enough to know that it is there.
      }
      if (!sheets.emplace(key, make_source(name, std::move(text))).second)
        throw InputError(name_, fmt::format("two sheets are called '{}'", key));
    }
    return sheets;
  }

 private:
  // But for the readings that East Asian text may carry.
  static std::string text_in(pugi::xml_node string) {
    std::string text;
    for (const pugi::xml_node piece : descendants_named(string, "t")) {
      if (local_name(piece.parent()) != "rPh") text += piece.text().get();
    }
    return text;
  }

  SourcePtr part(const std::string& path) const {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen(archive_.get(), path.c_str(), 0), zip_fclose);
    std::string bytes;
    std::array<char, 1U << 14U> block{};
    zip_int64_t count = -1;
    while (file && (count = zip_fread(file.get(), block.data(), block.size())) > 0) {
      bytes.append(block.data(), static_cast<std::size_t>(count));
      check_input_size(name_, bytes.size());
    }
    if (count < 0)
      throw InputError(name_, fmt::format("the workbook is damaged: cannot read {}", path));
    return make_source(name_ + ":" + path, decode_text(std::move(bytes), name_));
  }

  std::string value_of(pugi::xml_node cell, const std::string& sheet) const {
    const std::string_view type = cell.attribute("t").value();
    const pugi::xml_text value = child_named(cell, "v").text();
    // A formula may give the empty text. Programs that do not calculate write that or 0, and ask
    // the spreadsheet to do it.
    const bool has_result = type == "str" ? !child_named(cell, "v").empty() : !value.empty();
    const bool is_stand_in =
        awaits_calculation_ && (value.empty() || std::string_view(value.get()) == "0");
    const bool is_uncomputed = !child_named(cell, "f").empty() && (!has_result || is_stand_in);
    if (type == "e" || is_uncomputed ||
        (type == "s" && (value.empty() || value.as_ullong() >= strings_.size()))) {
      throw InputError(sheet,
                       fmt::format("the cell {} has no value; recalculate the workbook and save it",
                                   cell.attribute("r").value()));
    }
    if (type == "s") return strings_[value.as_ullong()];
    if (type == "inlineStr") return text_in(cell);
    // Spreadsheets keep 17 digits of a binary number, and show 15.
    const bool is_number = type.empty() || type == "n";
    return is_number && !value.empty() ? fmt::format("{:.15g}", value.as_double()) : value.get();
  }

  std::string as_csv(pugi::xml_node sheet, const std::string& name) const {
    std::string text;
    std::size_t line = 1;
    MergedCells merged(sheet);
    for (const pugi::xml_node row : children_named(child_named(sheet, "sheetData"), "row")) {
      for (; line < std::min<std::size_t>(row.attribute("r").as_uint(), most_rows); ++line)
        text += "\n";
      std::vector<std::string> cells;
      for (const pugi::xml_node cell : children_named(row, "c")) {
        const std::size_t column = column_of(cell.attribute("r").value());
        const std::string value = single_spaced(value_of(cell, name));
        if (!value.empty() && column > most_columns)
          throw InputError(name, fmt::format("more than {} columns", most_columns));
        if (!value.empty() && column > 0 && column <= cells.size())
          throw InputError(name, fmt::format("the workbook is damaged: the cell {} is out of order",
                                             cell.attribute("r").value()));
        cells.resize(std::max(cells.size() + 1, std::min(column, most_columns)));
        cells.back() = value;
      }
      merged.fill(line, cells);
      text += csv_line(cells);
      check_input_size(name, text.size());
      ++line;
    }
    return text;
  }

  std::string name_;
  std::string bytes_;
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive_{nullptr, zip_discard};
  std::vector<std::string> strings_;
  bool awaits_calculation_ = false;
};

}  // namespace

Sheets read_workbook(const std::string& name, std::string bytes) {
  return Workbook(name, std::move(bytes)).read();
}

}  // namespace railproof::tracks
