#pragma once

#include "core/refresh/previous.h"
#include "plugin/input/read_graph.h"
#include "plugin/input/source.h"

namespace flock::plugin {

/// Reads the table of the option `previous`: rows of a vertex and its community, or those of a
/// saved hierarchy. The result does not depend on their order. Throws Error for a community that is
/// no integer, and for a vertex in two.
Previous read_previous(Call& call, Source rows, const InputGraph& input,
                       const InputOptions& options, const Options& method);

}  // namespace flock::plugin
