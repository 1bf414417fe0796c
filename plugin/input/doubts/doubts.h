#pragma once

// Input that is legal but probably not what was meant. docs/input.md lists the kinds. Every read
// looks for them, so on a clean table each must cost next to nothing.

#include <string>
#include <string_view>
#include <vector>

#include "plugin/input/read_graph.h"
#include "plugin/text/literal.h"

namespace flock::plugin {

struct Doubt {
  std::string_view kind;
  std::string message;  ///< The cause and the fix.
};

using Doubts = std::vector<Doubt>;

/// With likely causes before their effects.
Doubts find_doubts(Call& call, const InputOptions& options, const InputGraph& input);

// The parts of find_doubts.
void doubt_ids(Call& call, const InputOptions& options, const InputGraph& input, Doubts& doubts);
void doubt_rows(const InputOptions& options, const InputGraph& input, Doubts& doubts);
void doubt_weights(const InputOptions& options, const InputGraph& input, Doubts& doubts);

/// The unused columns of which doubt_weights needs a sample. Reading any other would slow a view or
/// a statement down, so there they must have the name of a measure.
std::vector<std::size_t> possible_weights(const InputGraph& input);

/// Sends a warning about `text` to sqlite3_log and the terminal, unless the connection has before.
void warn(Call& call, std::string_view text, const std::string& message);

}  // namespace flock::plugin
