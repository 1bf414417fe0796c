#pragma once

// What a column's name suggests that it holds. This shapes advice and warnings, never a result.

#include <span>
#include <string>
#include <string_view>

namespace flock::plugin {

enum class Meaning {
  kUnknown,
  kStrength,  ///< "value", "call_count": higher is closer.
  kDistance,  ///< "cost", "Distance (km)": higher is farther.
  kTime,      ///< "year", "createdAt"
  kLabel,     ///< "edge_id", "type": even as a number it is no amount.
};

Meaning meaning_of(std::string_view column);

/// The shell calls a column "?" if its header is empty, and "?_2" if there are several.
bool is_unnamed(std::string_view column);

/// What programs call the row numbers that they write: "", "Unnamed: 0", "index".
bool may_name_row_numbers(std::string_view column);

enum class Kinds {
  kOne,
  kPerhapsTwo,  ///< The ids of things that the vocabulary lacks: "pilot_id" and "plane_id".
  kTwo,         ///< "user_id" and "item_id", "Author" and "Paper"
};

/// How many kinds of thing two columns seem to hold.
Kinds kinds_named(std::string_view source, std::string_view target);

/// "caller" and "callee", "user1" and "user2"
bool begin_alike(std::string_view first, std::string_view second);

/// "'a', 'b' and 12 more": the first few names, each as shown() gives it.
std::string shown_list(std::span<const std::string> names);

}  // namespace flock::plugin
