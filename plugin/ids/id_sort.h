#pragma once

#include <cstdint>
#include <span>

#include "core/base/buffer.h"
#include "core/base/runtime.h"
#include "plugin/ids/id.h"

namespace flock::plugin {

/// What to do about two ids that differ only by surrounding spaces.
enum class NearTwins { kRefuse, kKeepApart };

[[noreturn]] void refuse_near_twins(const Id& first, const Id& second);

/// The positions of the ids, in the order of precedes().
Buffer<std::uint32_t> sorted_positions(std::span<const Id> ids, Runtime& runtime);

/// The same in the order of precedes_as_vertex(), which differs if some ids are padded.
Buffer<std::uint32_t> vertex_order(std::span<const Id> ids, NearTwins near_twins, Runtime& runtime);

}  // namespace flock::plugin
