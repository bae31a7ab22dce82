#pragma once

#include <array>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "rail/network.h"
#include "read/xml.h"
#include "support/collections.h"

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
    /// If not, its length only serves to put things in order.
    bool is_measured = true;
    /// Whether trains may run towards its beginning, and towards its end.
    std::array<bool, 2> is_run{true, true};
    /// The file's elements that it was joined from, by where they start.
    std::map<double, Item> parts;
  };
  struct Link {
    End a;
    End b;
    Lies lies;
    /// Whether trains may run from `a` to `b`, and from `b` to `a`.
    std::array<bool, 2> is_run{true, true};
  };
  struct Mark {
    Item item;
    Spot spot;
    /// Of a signal: it faces trains that run towards the element's end.
    bool is_forward = true;
  };
  /// A figure that holds along a part of an element.
  struct Stretch {
    Id element;
    double from;
    double to;
    double value;
    /// Whether it is for trains that run towards the element's beginning, and towards its end.
    std::array<bool, 2> holds{true, true};
  };

  std::vector<Element> elements;
  std::vector<Link> links;
  std::vector<Item> points;
  std::vector<Mark> detectors;
  std::vector<Mark> signals;
  std::vector<Mark> crossings;
  std::map<End, Item> buffers;
  /// Spots that no two trains can be at together, as at a diamond crossing.
  std::vector<std::pair<Mark, Mark>> touches;
  /// In kilometres an hour; and per thousand, rising towards the element's end.
  std::vector<Stretch> speeds;
  std::vector<Stretch> gradients;

  /// It lies on the outer side of any joint there.
  Mark mark_at(End end) const {
    return {{}, {end.element, end.is_far ? elements[end.element].length : 0}, !end.is_far};
  }
};

/// With the elements that follow each other on plain line as one, so that it makes no difference
/// where the file has cut them.
Rails joined(const Rails& rails);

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
  /// The same for something that bears on safety, which every later verdict then warns of.
  void lose(const std::string& sentence) { add_once(losses_, sentence); }
  void lose_of_routes(const std::string& sentence);
  const std::vector<std::string>& losses() const { return losses_; }
  bool has_taken(pugi::xml_node element) const { return taken_.contains(element); }
  /// The notes, then a line for each kind of element that was not taken.
  std::vector<std::string> left_out() const;

 private:
  XmlDocument document_;
  /// Those of the kinds that we use come first. Only among them must an id be unique.
  std::map<std::string, pugi::xml_node> by_id_;
  std::vector<std::string> losses_;
  std::set<pugi::xml_node> taken_;
  std::vector<std::string> notes_;
};

Rails read_version_2(Import& file);
Rails read_version_3(Import& file);

}  // namespace railproof::railml
