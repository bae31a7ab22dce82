#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "rail/network.h"
#include "read/xml.h"

namespace railproof::railml {

/// What both versions of railML say of the permanent way: stretches of plain rail, linked end to
/// end.
struct Rails {
  struct End {
    Id element;
    /// Its end rather than its beginning.
    bool is_far;
    friend auto operator<=>(const End&, const End&) = default;
  };
  struct Spot {
    Id element;
    double position;
  };
  /// Something that the file names, by an id that is unique and a name that may not be.
  struct Item {
    std::string id;
    std::string name;
  };
  struct Element {
    Item item;
    double length;
  };
  struct Link {
    End a;
    End b;
    Lies lies;
    /// If not, the ends only touch, as at a diamond crossing.
    bool is_navigable = true;
  };
  struct Mark {
    Item item;
    Spot spot;
    /// Of a signal: it faces trains that run towards the element's end.
    bool is_forward = true;
  };
  struct SpeedLimit {
    Id element;
    double from;
    double to;
    double kilometres_per_hour;
  };

  std::vector<Element> elements;
  std::vector<Link> links;
  std::vector<Item> points;
  std::vector<Mark> detectors;
  std::vector<Mark> signals;
  std::vector<Mark> crossings;
  std::map<End, Item> buffers;
  std::vector<SpeedLimit> speeds;
};

/// A railML file, with an account of what is taken from it.
class Import {
 public:
  explicit Import(const SourcePtr& source);

  pugi::xml_node root() const { return document_.root(); }
  InputError error(pugi::xml_node element, const std::string& message) const {
    return {document_.where(element), message};
  }
  /// These throw `InputError` if the attribute is missing, no number, or names nothing.
  double number(pugi::xml_node element, const char* attribute) const;
  pugi::xml_node referred(pugi::xml_node element, const char* attribute = "ref") const;
  /// The same, or an empty node.
  pugi::xml_node find(const std::string& id) const;

  /// Counts the element as carried over, and gives its id and name.
  Rails::Item take(pugi::xml_node element);
  void note(std::string sentence) { notes_.push_back(std::move(sentence)); }
  /// The notes, then a line for each kind of element that was not taken.
  std::vector<std::string> left_out() const;

 private:
  XmlDocument document_;
  std::map<std::string, pugi::xml_node> by_id_;
  std::set<pugi::xml_node> taken_;
  std::vector<std::string> notes_;
};

Rails read_version_2(Import& file);
Rails read_version_3(Import& file);

}  // namespace railproof::railml
