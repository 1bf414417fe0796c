// What an index puts on the user's tables. Its triggers log the ends of each row that may change,
// and its SQL indexes find a vertex's rows. An update reads those rows as they are by then, so a
// pair that is logged twice, or needlessly, does no harm.
#pragma once

#include "plugin/index/definition.h"
#include "plugin/index/format.h"

namespace flock::plugin::index {

/// Changes may have gone unseen.
class Detached : public Error {
 public:
  using Error::Error;
};

/// The SELECTs that give the rows with ?1 in one column, trimmed if the ids are.
struct Lookups {
  std::string by_source;  ///< Source, target and perhaps weight.
  std::string by_target;
  std::string by_vertex;     ///< Empty without the option `vertices`,
  std::string all_vertices;  ///< as is this, which has no parameter.
};

/// What the triggers are on, by the names that it has now. Empty if they are gone.
std::optional<Followed> find_followed(const Catalog& catalog, const Definition& definition);

/// Throws Detached unless triggers and SQL indexes are all there, and fit the tables as they are.
Lookups verify_attachment(const Catalog& catalog, const Definition& definition,
                          const Followed& followed, const std::string& tag);

/// A tag that no SQL index of the database has.
std::string unused_tag(const Catalog& catalog);

/// For the index of that name. They must not exist yet.
void create_triggers(const Catalog& catalog, const std::string& name, const Followed& followed);
void drop_triggers(const Catalog& catalog);

void provide_lookups(const Catalog& catalog, const Definition& definition, const Followed& followed,
                     const std::string& tag);
void drop_lookups(const Catalog& catalog, const std::string& tag);

}  // namespace flock::plugin::index
