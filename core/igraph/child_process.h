#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "core/base/runtime.h"
#include "core/graph/partition.h"

namespace flock::igraph {

/// Runs `work`, which gives `count` labels, in a forked copy of the process, and waits for it with
/// checkpoints. Cancelling kills the copy. This is for igraph's methods that can go for minutes
/// without a look for an interruption; it also leaves igraph free for other threads meanwhile.
/// Gives nothing, without having run `work`, if the system refuses a process.
std::optional<Labels> run_in_child(std::size_t count, const std::function<Labels()>& work,
                                   Runtime& runtime);

}  // namespace flock::igraph
