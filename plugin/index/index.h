#pragma once

#include <memory>
#include <string>
#include <vector>

#include "plugin/index/triggers.h"

namespace flock::plugin::index {

/// What has been verified of an index's schema.
struct Setup {
  std::int64_t schema_version;
  Definition definition;
  Followed followed;
  Lookups lookups;
};

/// One index on one connection. It keeps no data between calls, so neither a rollback nor another
/// connection can outdate it. Its methods throw Damaged and Detached besides the usual errors. They
/// leave undoing a failed write to the statement that calls them.
class Index {
 public:
  Index(std::shared_ptr<Connection> connection, Home home, std::vector<std::string> arguments)
      : connection_(std::move(connection)),
        home_(std::move(home)),
        arguments_(std::move(arguments)) {}

  [[nodiscard]] const Home& home() const { return home_; }

  void create();
  void rebuild();
  void update();
  [[nodiscard]] bool is_up_to_date();
  void check();
  void rename(const std::string& name);
  void drop();

  /// Throws unless the index may be read. While it is being read, only its schema is looked at.
  void require_readable(bool is_being_read);

 private:
  std::shared_ptr<const Setup> verified();
  void build(const Definition& definition, State state, bool is_new);

  std::shared_ptr<Connection> connection_;
  Home home_;
  std::vector<std::string> arguments_;
  /// SQLite connects anew whenever a schema is rolled back, so its version never means two schemas.
  std::shared_ptr<const Setup> setup_;
};

}  // namespace flock::plugin::index
