#include "core/base/settings.h"

#include <sstream>

#include "core/base/error.h"

namespace flock {

void require_setting(bool holds, std::string_view key, double value, std::string_view problem) {
  if (holds) return;
  throw Error(std::string(key) + '=' + setting_text(value) + ' ' + std::string(problem));
}

void require_between(std::string_view key, std::optional<double> value, double least, double most) {
  if (!value) return;
  require_setting(*value >= least && *value <= most, key, *value,
                  "is out of range; use " + setting_text(least) + " to " + setting_text(most));
}

void require_whole_between(std::string_view key, std::optional<std::int64_t> value,
                           std::int64_t least, std::int64_t most) {
  if (!value || (*value >= least && *value <= most)) return;
  throw Error(std::string(key) + '=' + std::to_string(*value) +
              " is out of range; use a whole number from " + std::to_string(least) + " to " +
              std::to_string(most));
}

std::string setting_text(double value) {
  std::ostringstream text;
  text.exceptions(std::ios::badbit);
  text.imbue(std::locale::classic());
  text.precision(12);
  text << value;
  return text.str();
}

}  // namespace flock
