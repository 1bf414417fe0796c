#pragma once

// The table `edges` in the other forms that users have it in.

#include <filesystem>
#include <string>

#include "tests/support/database.h"

namespace flock::bench {

/// Makes `other_weights`, which has weights from 1 to 11 if `edges` has none and the reverse;
/// `names`, with ids such as 'user7'; and `uuids`, with random UUIDs as text.
void add_variants(test::Database& db, bool weighted);

/// Attaches a temporary file with the table `disk.stored`. SQLite's cache has its default size.
class DiskCopy {
 public:
  explicit DiskCopy(test::Database& db);
  ~DiskCopy();
  DiskCopy(const DiskCopy&) = delete;
  DiskCopy& operator=(const DiskCopy&) = delete;

 private:
  std::filesystem::path path_;
};

using Connection = std::unique_ptr<sqlite3, int (*)(sqlite3*)>;

/// A copy of the database in memory, with another build of the extension loaded.
Connection copy_with_library(test::Database& db, const std::string& library);

}  // namespace flock::bench
