#include "read/xml.h"

#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof {

XmlDocument::XmlDocument(SourcePtr source) : source_(std::move(source)) {
  const std::string& text = source_->text;
  const pugi::xml_parse_result result = document_.load_buffer(
      text.data(), text.size(),
      pugi::parse_default | pugi::parse_doctype | pugi::parse_ws_pcdata_single,
      pugi::encoding_utf8);
  if (!result) {
    const std::size_t at = std::min(static_cast<std::size_t>(result.offset), text.size());
    throw InputError(Span{source_, at, at},
                     "this is not well-formed XML: " + lower_case(result.description()));
  }
  for (const pugi::xml_node node : document_.children()) {
    if (node.type() == pugi::node_doctype)
      throw InputError(where(node),
                       "a DOCTYPE is refused, since its entities could change or bring in content");
    if (node.type() == pugi::node_element && node != root())
      throw InputError(where(node), "this is not well-formed XML: a second root element");
  }
}

Span XmlDocument::where(pugi::xml_node element) const {
  const auto at = static_cast<std::size_t>(std::max<std::ptrdiff_t>(element.offset_debug(), 0));
  return {source_, at, at + std::string_view(element.name()).size()};
}

std::string_view local_name(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node child : parent.children()) {
    if (local_name(child) == name) found.push_back(child);
  }
  return found;
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) { return local_name(child) == name; });
}

std::vector<pugi::xml_node> descendants_named(pugi::xml_node root, std::string_view name) {
  std::vector<pugi::xml_node> found;
  root.find_node([&](pugi::xml_node node) {
    if (node.type() == pugi::node_element && (name.empty() || local_name(node) == name))
      found.push_back(node);
    return false;
  });
  return found;
}

}  // namespace railproof
