#include "read/railml/reader.h"

#include <fmt/core.h>

#include "read/railml/routes.h"
#include "support/text.h"

namespace railproof::railml {
namespace {

// The attribute is optional, and the content tells the two families apart anyway.
bool is_version_3(const Import& file) {
  const pugi::xml_node root = file.root();
  if (!contains(std::array{"railml", "railML", "infrastructure"}, local_name(root)))
    throw file.error(root, "this is not a railML file");
  std::string version = root.attribute("version").value();
  if (version.empty()) version = child_named(root, "infrastructure").attribute("version").value();
  if (version.empty()) return !descendants_named(root, "netElement").empty();
  if (contains(std::array{"2.0", "2.1", "2.2", "2.3", "2.4", "2.5", "3.1", "3.2", "3.3"},
               version.substr(0, 3)))
    return version.starts_with('3');
  throw file.error(
      root,
      fmt::format("this is version {}; railproof reads railML 2.0 to 2.5 and 3.1 to 3.3", version));
}

std::vector<pugi::xml_node> elements_of_kinds(const Import& file,
                                              const std::vector<const char*>& kinds) {
  std::vector<pugi::xml_node> found;
  for (const char* kind : kinds) append(found, descendants_named(file.root(), kind));
  return found;
}

// Counted from the file itself, so that no fault in reading it can hide a loss.
void note_lost_elements(Import& file) {
  for (const pugi::xml_node element : elements_of_kinds(
           file, {"switch", "switchIS", "crossing", "derailer", "derailerIS", "route"})) {
    if (file.has_taken(element) || element.attribute("id").empty()) continue;
    const std::string loss = fmt::format("The <{}> {} is not in the tables.", local_name(element),
                                         element.attribute("id").value());
    local_name(element) == "route" ? file.lose_of_routes(loss) : file.lose(loss);
  }
}

std::string tally_of(const Import& file, const Layout& layout) {
  const auto taken = [&](const std::vector<const char*>& kinds, const char* noun) {
    const auto all = elements_of_kinds(file, kinds);
    return fmt::format(
        "{} of {} {}",
        std::ranges::count_if(all, [&](pugi::xml_node e) { return file.has_taken(e); }), all.size(),
        noun);
  };
  return fmt::format("Carried over: {}, {}, and {} of {} signals of all kinds.",
                     taken({"switch", "switchIS"}, "switches"), taken({"crossing"}, "crossings"),
                     layout.signals.size(), elements_of_kinds(file, {"signal", "signalIS"}).size());
}

}  // namespace

Imported import_layout(const SourcePtr& source) {
  Import file(source);
  Sections sections(is_version_3(file) ? read_version_3(file) : read_version_2(file), file);
  name_sections(file, sections);
  Layout layout = sections.layout();
  if (layout.ways.empty())
    throw file.error(file.root(), "the tracks have no ends and no train detectors");
  try {
    add_routes(file, sections, layout);
  } catch (const InputError& error) {
    throw InputError(source->name, std::string("its tracks do not make a layout\n") + error.what());
  }
  note_lost_elements(file);
  layout.losses = mapped(file.losses(), [](const std::string& loss) { return Cell{loss}; });
  return {layout, file.left_out(), tally_of(file, layout)};
}

}  // namespace railproof::railml
