#include "read/railml/reader.h"

#include <fmt/core.h>

#include "read/railml/version_3.h"
#include "support/collections.h"

namespace railproof::railml {
namespace {

std::string version_of(const Import& file) {
  const pugi::xml_node root = file.root();
  if (local_name(root) != "railml" && local_name(root) != "railML")
    throw file.error(root, "this is not a railML file");
  std::string version = root.attribute("version").value();
  if (version.empty()) version = child_named(root, "infrastructure").attribute("version").value();
  // The attribute is optional in version 2, whose namespaces are named by year.
  for (const auto& [year, meant] :
       {std::pair("/2013", "2.2"), {"/2016", "2.3"}, {"/2018", "2.4"}, {"/2021", "2.5"}}) {
    if (version.empty() && std::string_view(root.attribute("xmlns").value()).ends_with(year))
      version = meant;
  }
  if (contains(std::vector<std::string>{"2.2", "2.3", "2.4", "2.5", "3.1", "3.2"}, version))
    return version;
  throw file.error(
      root, fmt::format("{}; railproof reads railML 2.2 to 2.5, 3.1 and 3.2",
                        version.empty() ? "this names no version" : "this is version " + version));
}

}  // namespace

Imported import_layout(const SourcePtr& source) {
  Import file(source);
  const bool is_version_3 = version_of(file).starts_with('3');
  Sections sections(is_version_3 ? read_version_3(file) : read_version_2(file), file);
  if (is_version_3) name_sections(file, sections);
  Layout layout = sections.layout();
  if (layout.ways.empty())
    throw file.error(file.root(), "the tracks have no ends and no train detectors");
  try {
    const Network network(layout);
    if (is_version_3) add_routes(file, sections, layout);
  } catch (const InputError& error) {
    throw InputError(source->name, std::string("its tracks do not make a layout\n") + error.what());
  }
  return {std::move(layout), file.left_out()};
}

}  // namespace railproof::railml
