// flock_ari(a, b) and flock_nmi(a, b): how well two columns of labels agree.

#include <memory>
#include <string>

#include "core/platform/system.h"
#include "core/scores/agreement.h"
#include "plugin/evaluation/functions.h"
#include "plugin/ids/id_table.h"

namespace flock::plugin {
namespace {

/// A column of labels, numbered as they appear. Labels are equal when they would be as ids.
struct LabelColumn {
  void add(const Id& label) { rows.push_back(distinct.add(label)); }

  IdTable distinct;
  Labels rows;
};

class Agreement final : public Aggregate {
 public:
  using Measure = double (*)(std::span<const Label>, std::span<const Label>, Runtime&);

  Agreement(Measure measure, const Ceilings& ceilings) : measure_(measure), ceilings_(ceilings) {}

  void add(std::span<sqlite3_value* const> arguments) override {
    const Id first = Id::of(arguments[0]);
    const Id second = Id::of(arguments[1]);
    if (first.kind == Id::Kind::kNull || second.kind == Id::Kind::kNull) return;
    first_.add(first);
    second_.add(second);
    unchecked_bytes_ += kBytesPerRow + first.size + second.size;
    if (unchecked_bytes_ >= kBytesPerCheck) check_size();
  }

  Value finish(Call& call) override {
    if (first_.rows.empty()) return {};
    return measure_(first_.rows, second_.rows, call.runtime());
  }

 private:
  static constexpr std::size_t kBytesPerCheck = 1 << 20;

  /// The two columns, while they grow, and the measure's own arrays.
  static constexpr std::size_t kBytesPerRow = 32;

  void check_size() {
    unchecked_bytes_ = 0;
    const std::size_t rows = first_.rows.size();
    const double bytes = kBytesPerRow * rows + first_.distinct.bytes() + second_.distinct.bytes();
    if (rows <= kMaxVertices && bytes <= ceilings_.cap(platform::usable_memory())) return;
    throw Error("the first " + std::to_string(rows) +
                " rows are too many to compare in the memory that is allowed; compare a sample");
  }

  Measure measure_;
  const Ceilings& ceilings_;
  std::size_t unchecked_bytes_ = 0;
  LabelColumn first_;
  LabelColumn second_;
};

template <Agreement::Measure kMeasure>
std::unique_ptr<Aggregate> make_agreement(const Connection& connection) {
  return std::make_unique<Agreement>(kMeasure, connection.ceilings);
}

}  // namespace

constinit const AggregateFunction kAriFunction = {"flock_ari", 2,
                                                  make_agreement<adjusted_rand_index>};
constinit const AggregateFunction kNmiFunction = {"flock_nmi", 2,
                                                  make_agreement<normalised_mutual_information>};

}  // namespace flock::plugin
