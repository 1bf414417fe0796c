#include "plugin/input/import_faults.h"

#include <algorithm>

#include "core/base/error.h"
#include "formats/columns/names.h"
#include "plugin/text/numbers.h"
#include "plugin/text/strings.h"

namespace flock::plugin {
namespace {

using formats::has;

bool is_comment(std::string_view line) {
  return line == "#" || line == "%" || line.starts_with("# ") || line.starts_with("% ");
}

/// Whether a single cell seems to hold several fields. "Smith, John" and "John Smith" are names.
bool is_whole_line(std::string_view line) {
  if (line.find_first_of("\t;|") != std::string_view::npos) return true;
  const std::size_t comma = line.find(',');
  if (comma != std::string_view::npos && line.substr(comma + 1, 1) != " ") return true;
  const std::size_t space = line.find(' ');
  return space != std::string_view::npos && is_digit(line.back()) &&
         parse_real(line.substr(0, std::min(comma, space)));
}

[[noreturn]] void refuse_file(const std::string& cause, const std::string& otherwise = "") {
  throw Error(cause + "; " + kParseAdvice + otherwise);
}

[[noreturn]] void refuse_names(const std::string& source, const std::string& target,
                               const std::string& look) {
  const std::string otherwise =
      ". If they are the file's header, add the options 'source=" + shown_name(source) +
      ", target=" + shown_name(target) + "'";
  refuse_file("the column names " + shown(source) + " and " + shown(target) + " look like " + look,
              is_unnamed(source) || is_unnamed(target) ? "" : otherwise);
}

[[noreturn]] void refuse_id(const Id& id, const std::string& cause) {
  refuse_file("the id " + shown(id.bytes()) + " " + cause,
              ". If it is a real id, add the option trim=false");
}

constexpr const char* kLostEdge = "data, as if the file has no header or has a title";

}  // namespace

void refuse_garbled_header(std::span<const std::string> columns) {
  if (columns.front().starts_with("\xff\xfe") || columns.front().starts_with("\xfe\xff")) {
    refuse_file("the table was imported from a UTF-16 file");
  }
  for (const std::string& column : columns) {
    if (!has(trim(column), '\r') || has(column, '\n')) continue;
    refuse_file(
        "the column name " + shown(column) +
        " runs over several lines, because the file's lines end in a carriage return alone");
  }
  if (columns.size() != 1) return;
  const std::string_view name = trim(columns.front());
  const char* cause = "another separator or format, or a title or comment above its header";
  if (is_whole_line(name)) cause = "another separator";
  // The shell cuts a name short at its first zero byte.
  if (name.size() <= 1) cause = "an empty line above its header, or is in UTF-16";
  throw Error("the graph has only the column " + shown(name) +
              ", but an edge needs two. If it was imported, the file has " + cause + "; " +
              kParseAdvice);
}

std::string misreading(std::span<const std::string> names, formats::Rows rows) {
  if (std::all_of(names.begin() + 1, names.end(), is_unnamed)) {
    return "the file has a title or an empty line above its header, or is in UTF-16";
  }
  const formats::SampledColumn first = column_of(rows, 0);
  bool has_numbers = names.size() > 3;
  bool has_data = parse_real(names[0]) || (names[0].size() > 1 && first.holds(names[0]));
  for (std::size_t i = 1; i < std::min(names.size(), formats::kSampledColumns) && !rows.empty();
       ++i) {
    const formats::SampledColumn column = column_of(rows, i);
    if ((is_unnamed(names[i]) && column.filled() > 0) ||
        formats::are_header_words(rows[0].cell(i - 1), rows[0].cell(i))) {
      return "the file has a title or a second header above its header";
    }
    has_numbers = has_numbers && column.holds_numbers();
    has_data = has_data || parse_real(names[i]) ||
               (names[0].size() > 1 && column.holds(names[0])) ||
               (names[i].size() > 1 && (column.holds(names[i]) || first.holds(names[i])));
  }
  if (names.back().starts_with(" \"")) return "the file has spaces before its quotes";
  if (has_numbers && !rows.empty() &&
      ((first.holds(names[1]) && first.holds(names[2]) && first.holds(names[3])) ||
       (is_unnamed(names[0]) && !first.holds_numbers()))) {
    return "the table looks like a matrix";
  }
  return has_data ? "the names look like data, as if the file has no header or has a title" : "";
}

void refuse_false_header(const std::string& source, const std::string& target) {
  if (is_unnamed(target) && (is_unnamed(source) || source.size() == 1)) {
    refuse_names(source, target, "an empty line or UTF-16");
  }
  if (is_unnamed(source) || is_unnamed(target))
    refuse_names(source, target, "a title or another line above the header");
  if (is_comment(source)) refuse_names(source, target, "a comment, or a header written as one");
  if (parse_real(source) || parse_real(target)) refuse_names(source, target, kLostEdge);
}

void refuse_header_of_ids(const std::string& source, const std::string& target,
                          const VertexIds& ids) {
  // Small examples are full of columns and vertices that are both called a and b.
  const auto is_vertex = [&](const std::string& name) {
    return name.size() > 1 && ids.find(Id::of_text(name)).has_value();
  };
  if (is_vertex(source) || is_vertex(target)) refuse_names(source, target, kLostEdge);
}

void refuse_misread_line(const Id& source, const Id& target) {
  for (const Id& id : {source, target}) {
    if (id.kind != Id::Kind::kText || !id.bytes().starts_with(' ')) continue;
    if (!trim(id.bytes()).starts_with('"')) continue;
    refuse_id(id, "kept its quotes, because the file has spaces before them");
  }
  if (source.kind != Id::Kind::kText || source.is_blank()) return;
  if (is_comment(source.bytes())) refuse_id(source, "looks like a comment");
  if (target.kind == Id::Kind::kNull && is_whole_line(trim(source.bytes()))) {
    refuse_id(source, "has no other end and looks like a whole line, with another separator");
  }
}

}  // namespace flock::plugin
