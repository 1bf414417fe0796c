#pragma once

// What the names of columns and attributes say, in tables and files alike. Case and punctuation do
// not count.

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace flock::formats {

using NamePair = std::pair<std::string_view, std::string_view>;

/// The well-known names for the two ends of an edge.
inline constexpr auto kEndNames = std::to_array<NamePair>({{"source", "target"},
                                                           {"source", "destination"},
                                                           {"source", "dest"},
                                                           {"src", "dst"},
                                                           {"src", "dest"},
                                                           {"src", "tgt"},
                                                           {"src", "trg"},
                                                           {"from", "to"},
                                                           {"origin", "destination"},
                                                           {"node1", "node2"},
                                                           {"nodea", "nodeb"},
                                                           {"vertex1", "vertex2"},
                                                           {"id1", "id2"},
                                                           {"u", "v"}});

/// "From_Node_Id" has the stem "from" and the suffix "nodeid".
struct EndName {
  explicit EndName(std::string_view name);

  /// Whether the stem is one of kEndNames.
  [[nodiscard]] bool is_known() const;

  /// Whether the two are such a pair, with the same suffix.
  [[nodiscard]] bool leads_to(const EndName& target) const;

  std::string stem;
  std::string_view suffix;
};

/// A well-known pair that people do not give to vertices, as they do "node1" and "node2".
bool are_header_words(std::string_view source, std::string_view target);

/// Also "protein1" and "protein2", "Gene A" and "Gene B", "caller" and "callee".
bool are_counterparts(std::string_view first, std::string_view second);

/// "home" and "away", or "i" and "j": the ends, if they are known to be names of columns.
bool are_opponents(std::string_view first, std::string_view second);

/// "user1" and "user2", "employer" and "employee"
bool begin_alike(std::string_view first, std::string_view second);

/// The letters and digits of a name, in lower case.
std::string bare_name(std::string_view name);

/// For the names that a file's weight may have: 0 for "weight", and higher for less certain ones.
std::optional<std::size_t> weight_rank(std::string_view name);

enum class Meaning {
  kUnknown,
  kStrength,  ///< "value", "call_count": higher is closer.
  kDistance,  ///< "cost", "Distance (km)": higher is farther.
  kLabel,     ///< "edge_id", "type", "year": even as a number it is no amount.
};

Meaning meaning_of(std::string_view name);

inline bool names_a_measure(std::string_view name) {
  const Meaning meaning = meaning_of(name);
  return meaning == Meaning::kStrength || meaning == Meaning::kDistance;
}

/// A row's number, time, type or the like, which is no end.
bool is_bookkeeping(std::string_view name);

/// "parent_id" or "manager": a part in a relation between equals.
bool names_a_role(std::string_view name);

/// A word that often heads a column of vertices.
bool is_heading_word(std::string_view name);

/// How many kinds of thing two columns seem to hold.
enum class Kinds {
  kOne,
  kPerhapsTwo,  ///< The ids of things that the vocabulary lacks: "pilot_id" and "plane_id".
  kTwo,         ///< "gene" and "disease", but also "owner" and "company".
  kSurelyTwo,   ///< "user_id" and "item_id", "Author" and "Paper"
};

Kinds kinds_named(std::string_view source, std::string_view target);

/// For two such columns that share ids. `example` is empty, or as in " such as 7".
std::string two_kinds_warning(std::string_view source, std::string_view target,
                              const std::string& example);

/// "Total,,12", "Total: 12" or "(7 rows)".
bool sums_up(std::string_view text);

/// That, or a note such as "Source: a survey".
bool reads_as_footer(std::string_view text);

}  // namespace flock::formats
