#pragma once

// From the forms that files come in to UTF-8. Each function gives nothing if the bytes are not in
// its form, and throws Error if they are damaged.

#include "formats/host.h"

namespace flock::formats {

/// Every member of a gzip file.
std::optional<std::string> from_gzip(std::string_view bytes, Host& host);

/// UTF-16 or UTF-32, told from a byte-order mark or else from the zeros in the first characters.
/// `held` is the memory that is in use.
std::optional<std::string> from_wide(std::string_view bytes, Host& host, double held);

/// For anything that is not UTF-8. It keeps the parts that are, since files get joined and edited.
std::optional<std::string> from_windows_1252(std::string_view bytes, Host& host, double held);

}  // namespace flock::formats
