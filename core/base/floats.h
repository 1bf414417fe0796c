#pragma once

namespace flock {

/// Four lanes. Every target has vectors of this size, and rounds them alike.
using Floats = float __attribute__((vector_size(16)));

}  // namespace flock
