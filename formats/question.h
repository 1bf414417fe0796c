#pragma once

#include <string>
#include <utility>
#include <vector>

#include "core/base/error.h"

namespace flock::formats {

/// A refusal that options may settle. what() is the cause alone, and the answers are untried: the
/// caller reads the file with each, and offers those that work.
struct Question : Error {
  Question(const std::string& cause, std::vector<std::string> options, std::string edit = "")
      : Error(cause), answers(std::move(options)), fix(std::move(edit)) {}

  std::vector<std::string> answers;  ///< Such as "source=2, target=3".
  std::string fix;                   ///< How to mend the file itself, if it may be broken.
};

}  // namespace flock::formats
