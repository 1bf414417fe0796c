#pragma once

#include "core/base/hash_slots.h"
