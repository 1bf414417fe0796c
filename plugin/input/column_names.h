#pragma once

// For shown_list.

#include "plugin/text/strings.h"
