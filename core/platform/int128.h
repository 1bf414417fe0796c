#pragma once

namespace flock {

// GCC and Clang have these on every 64-bit system, Windows included. MSVC is not supported.
using Int128 = __int128_t;
using Uint128 = __uint128_t;

}  // namespace flock
