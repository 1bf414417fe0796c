#pragma once

// The marks that `.import` leaves when a file is not the CSV it took it for. Each refuse_ function
// throws an Error that names the cause if it finds one, and otherwise returns.

#include <span>
#include <string>

#include "formats/columns/sample.h"
#include "plugin/ids/vertex_ids.h"

namespace flock::plugin {

/// The one fix for them all.
inline constexpr const char* kParseAdvice =
    "drop the table and read the file with CREATE TABLE edges AS SELECT * FROM "
    "flock_parse(readfile('FILE'))";

/// The shell calls a column "?" if its header is empty, and "?_2" if there are several.
inline bool is_unnamed(std::string_view column) {
  return trim(column).empty() || column == "?" || column.starts_with("?_");
}

/// UTF-16, lines that end in a carriage return alone, or a single column.
void refuse_garbled_header(std::span<const std::string> columns);

/// Why the columns' names are no header of a list of edges; or nothing.
std::string misreading(std::span<const std::string> names, formats::Rows rows);

/// For ends that were taken by position from text columns: names that were a title, a comment or
/// the first edge of a file without a header.
void refuse_false_header(const std::string& source, const std::string& target);

/// The same once the vertices are known: a name that is also a vertex.
void refuse_header_of_ids(const std::string& source, const std::string& target,
                          const VertexIds& ids);

/// For text that is not empty. With both ends present, refuse_misread_line objects to no other.
inline bool starts_oddly(const Id& id) {
  return id.data[0] >= ' ' && id.data[0] <= '%';
}

/// A comment, a line that was not split, or quotes that a space before them kept in the id.
void refuse_misread_line(const Id& source, const Id& target);

}  // namespace flock::plugin
