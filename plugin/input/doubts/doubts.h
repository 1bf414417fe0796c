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

/// About the graph that was read from `text`, with likely causes before their effects.
Doubts find_doubts(Call& call, std::string_view text, const InputOptions& options,
                   const InputGraph& input);

/// Sends each doubt to sqlite3_log and to the terminal, unless this connection has done so before.
void warn_of_doubts(Call& call, std::string_view text, const InputOptions& options,
                    const InputGraph& input);

// The parts of find_doubts.
void doubt_weights(Call& call, std::string_view text, const InputOptions& options,
                   const InputGraph& input, Doubts& doubts);
void doubt_ids(Call& call, const InputOptions& options, const InputGraph& input, Doubts& doubts);
void doubt_rows(const InputOptions& options, const InputGraph& input, Doubts& doubts);

/// Gives one warning about the graph in `text`, as warn_of_doubts does.
void warn(Call& call, std::string_view text, const std::string& message);

}  // namespace flock::plugin
