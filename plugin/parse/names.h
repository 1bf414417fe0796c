#pragma once

// What the name of a column or an attribute says about it. Case and punctuation do not count.

#include <optional>
#include <string>
#include <string_view>

namespace flock::plugin::parse {

/// The letters and digits of a name, in lower case.
std::string key_of(std::string_view name);

/// 0 for "weight", and higher for less certain names such as "value".
std::optional<std::size_t> weight_rank(std::string_view name);

/// A row number, a time, a type and the like: neither an end nor a weight.
bool is_bookkeeping(std::string_view name);

/// Whether it ends in "id".
bool names_an_id(std::string_view name);

/// "protein1" and "protein2", "Gene A" and "Gene B", "caller" and "callee".
bool are_counterparts(std::string_view first, std::string_view second);

/// "user_id" and "item_id": things of which no two are the same, whatever their ids.
bool are_two_kinds(std::string_view first, std::string_view second);

/// A word that often heads a column of vertices.
bool is_heading_word(std::string_view name);

}  // namespace flock::plugin::parse
