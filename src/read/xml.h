#pragma once

#include <pugixml.hpp>
#include <string>
#include <vector>

#include "support/source.h"

namespace railproof {

/// An XML file. Its elements are known by their names without a namespace prefix.
class XmlDocument {
 public:
  /// Throws `InputError` if it is malformed, or has a document type, which could bring in entities.
  explicit XmlDocument(SourcePtr source);

  pugi::xml_node root() const { return document_.document_element(); }
  Span where(pugi::xml_node element) const;

 private:
  SourcePtr source_;
  pugi::xml_document document_;
};

std::string_view local_name(pugi::xml_node element);
std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name);
/// The first, or an empty node.
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);
/// At any depth, in the order of the file. The empty name stands for all.
std::vector<pugi::xml_node> descendants_named(pugi::xml_node root, std::string_view name);

}  // namespace railproof
