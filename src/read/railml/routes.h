#pragma once

#include "read/railml/sections.h"

namespace railproof::railml {

/// Whether the "left" or "right" branch of a <switchIS> is its reverse position. The
/// normal one is the straight one, or else the one that continues the track.
bool is_reverse(pugi::xml_node point, std::string_view side);

/// The same for the <connection> of a <switch>: whether its branch is the normal position.
bool is_normal_branch(pugi::xml_node connection);

/// Names the sections as the file's interlocking does.
void name_sections(Import& file, Sections& sections);
/// Adds its routes, in either version, with their overlaps, relations, conflicts and release
/// groups.
void add_routes(Import& file, const Sections& sections, Layout& layout);

}  // namespace railproof::railml
