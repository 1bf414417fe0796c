#pragma once

#include "core/base/block_list.h"
