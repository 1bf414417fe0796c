#pragma once

#include "plugin/sqlite/api.h"

namespace flock::plugin {

/// Throws Error if a stored table's definition may be the caller of this direct-only scalar
/// function. SQLite refuses views and triggers itself, but some versions overlook CHECK
/// constraints.
void refuse_stored_call(sqlite3* db, const char* function);

}  // namespace flock::plugin
