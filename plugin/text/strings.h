#pragma once

// The helpers for text that the extension shares with the readers of files.

#include "formats/text/strings.h"

namespace flock::plugin {

using formats::enquote, formats::take_quoted, formats::hex_digits;
using formats::fold, formats::to_lower, formats::trim, formats::is_plainly_trimmed;
using formats::is_digit, formats::is_letter, formats::kSpaces;
using formats::listed, formats::shown, formats::shown_list, formats::shown_name;

}  // namespace flock::plugin
