#pragma once

#include <string>
#include <string_view>

#include "core/options.h"
#include "plugin/input/input_options.h"

namespace flock::plugin {

/// Takes the options of the method. It does not validate them.
Options take_method_options(OptionSet& options);

/// A JSON object that gives these same options when it is parsed.
std::string to_json(const Options& method, const InputOptions& input,
                    const std::optional<std::string>& previous = {});

std::string_view name_of(Method method);

}  // namespace flock::plugin
