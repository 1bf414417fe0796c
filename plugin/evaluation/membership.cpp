#include "plugin/evaluation/membership.h"

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

namespace flock::plugin {
namespace {

std::optional<std::size_t> membership_column(const Source& rows, std::string_view name) {
  const auto& columns = rows.columns();
  const auto found = std::find_if(columns.begin(), columns.end(),
                                  [&](const std::string& column) { return fold(column) == name; });
  if (found == columns.end()) return std::nullopt;
  return found - columns.begin();
}

/// The positions of the vertex and the label.
std::array<std::size_t, 2> membership_columns(const Source& rows) {
  const auto vertex = membership_column(rows, "vertex");
  const auto label = membership_column(rows, "label");
  const auto community = membership_column(rows, "community");
  if (rows.columns().size() == 2) {
    const bool label_first = vertex == 1U || label == 0U || community == 0U;
    return {label_first ? 1U : 0U, label_first ? 0U : 1U};
  }
  if (vertex && label.has_value() != community.has_value()) {
    return {*vertex, label ? *label : *community};
  }
  std::vector<std::string> names;
  for (const std::string& column : rows.columns()) names.push_back(shown_name(column));
  throw Error("the membership needs two columns, the vertex and its label, but has " +
              listed(names, "and") + "; pass a query such as 'SELECT id, team FROM people'");
}

class MembershipReader {
 public:
  MembershipReader(Call& call, const InputGraph& input)
      : call_(call), input_(input), labels_(input.ids.size(), kNoLabel) {}

  void add(const Id& vertex, const Id& label) {
    count_row(vertex.size + label.size);
    if (vertex.is_blank() || label.is_blank()) return;
    Label& known = label_of(vertex);
    const Label given = distinct_.add(label);
    if (known != kNoLabel && known != given) {
      throw Error("vertex " + describe(vertex.value()) + " has two labels in the membership, " +
                  describe(distinct_.ids()[known].value()) + " and " + describe(label.value()) +
                  "; keep one row for each vertex");
    }
    known = given;
  }

  Grouping finish() && {
    refuse_missing();
    return {std::move(distinct_), std::move(strangers_), std::move(labels_)};
  }

 private:
  Label& label_of(const Id& vertex) {
    if (const auto found = input_.ids.find(vertex)) return labels_[*found];
    const std::size_t position = input_.ids.size() + strangers_.add(vertex);
    if (position == labels_.size()) labels_.push_back(kNoLabel);
    return labels_[position];
  }

  /// Every row counts as a new vertex here, so that an endless SELECT ends whatever its rows hold.
  void count_row(std::size_t id_bytes) {
    constexpr std::size_t kBytesPerRow = 128;
    constexpr std::size_t kBytesPerCheck = 256 << 10;
    ++rows_;
    bytes_ += kBytesPerRow + id_bytes;
    if (bytes_ < next_check_) return;
    next_check_ = bytes_ + kBytesPerCheck;
    call_.runtime().checkpoint();
    call_.require_memory(input_.bytes() + bytes_,
                         "the first " + std::to_string(rows_) + " rows of the membership");
  }

  void refuse_missing() const {
    const auto missing = std::count(labels_.begin(), labels_.end(), kNoLabel);
    if (missing == 0) return;
    const Vertex first = std::find(labels_.begin(), labels_.end(), kNoLabel) - labels_.begin();
    const std::string others =
        missing == 1 ? " has" : " and " + std::to_string(missing - 1) + " more have";
    throw Error("vertex " + describe(input_.ids[first]) + others +
                " no label in the membership; give every vertex of the graph one");
  }

  Call& call_;
  const InputGraph& input_;
  IdTable distinct_;
  IdTable strangers_;
  Labels labels_;
  std::size_t rows_ = 0;
  std::size_t bytes_ = 0;
  std::size_t next_check_ = 0;
};

}  // namespace

Labels Grouping::by_first_vertex() const {
  Labels renamed(labels.size() - strangers.ids().size());
  Labels first_vertex(names.ids().size(), kNoLabel);
  for (Vertex v = 0; v < renamed.size(); ++v) {
    Label& first = first_vertex[labels[v]];
    if (first == kNoLabel) first = v;
    renamed[v] = first;
  }
  return renamed;
}

Grouping read_grouping(Call& call, Source rows, const InputGraph& input,
                       const InputOptions& options) {
  call.begin_phase("reading the membership");
  const std::array columns = membership_columns(rows);
  MembershipReader reader(call, input);
  std::move(rows).for_each_row(columns, [&](sqlite3_value** cells) {
    reader.add(read_id(cells[0], options), read_id(cells[1], options));
  });
  return std::move(reader).finish();
}

}  // namespace flock::plugin
