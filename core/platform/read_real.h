#pragma once

#include <charconv>

#ifndef __cpp_lib_to_chars
#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>
#endif

namespace flock::platform {

/// std::from_chars for a double, which libc++ has only lately and not on older versions of macOS.
inline std::from_chars_result read_real(const char* begin, const char* end, double& number) {
#ifdef __cpp_lib_to_chars
  return std::from_chars(begin, end, number);
#else
  const auto [stop, error] = fast_float::from_chars(begin, end, number);
  // Before version 4 it does not report a number that is out of range.
  const auto has_nonzero_digit = [&, last = stop] {
    const char* exponent = std::find_if(begin, last, [](char c) { return c == 'e' || c == 'E'; });
    return std::any_of(begin, exponent, [](char c) { return c >= '1' && c <= '9'; });
  };
  if (error == std::errc() && (number == 0 || std::isinf(number)) && has_nonzero_digit()) {
    return {stop, std::errc::result_out_of_range};
  }
  return {stop, error};
#endif
}

}  // namespace flock::platform
