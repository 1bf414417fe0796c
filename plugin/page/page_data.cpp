#include "plugin/page/page_data.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/drawing/heading.h"
#include "core/drawing/text.h"
#include "core/graph/components.h"
#include "core/memberships.h"
#include "plugin/describe/traits.h"
#include "plugin/page/json_writer.h"

namespace flock::plugin {
namespace {

using drawing::Atlas;

/// The attributes on a page are for reading. Traits come from all of them.
constexpr std::size_t kMostValuesShown = 20;
constexpr std::size_t kMostAttributeBytes = 8 << 20;

class PageWriter {
 public:
  PageWriter(Call& call, const Subject& subject, const Atlas& atlas)
      : call_(call), subject_(subject), atlas_(atlas), answer_areas_(atlas.maps.back().areas) {}

  std::string run(std::string_view title) && {
    describe_areas();
    weigh_memberships();
    const std::size_t count = subject_.partition().sizes.size();
    json_.object([&] {
      json_.key("title").text(title);
      json_.key("summary").text(
          drawing::format_count(count, "community", "communities") + "; " +
          drawing::describe_graph(subject_.graph(), *subject_.analysis.detection));
      json_.key("columns").list(subject_.features,
                                [&](const Features& f) { json_.text(f.column.name); });
      json_.key("maps").list(atlas_.maps, [&](const Atlas::Map& map) { write_map(map); });
      json_.key("areas").list(atlas_.areas, [&](const Atlas::Area& area) { write_area(area); });
      json_.key("members").list(atlas_.members, [&](const Atlas::Member& m) { write_member(m); });
      json_.key("edges").list(atlas_.edges, [&](const Atlas::Edge& edge) {
        call_.runtime().checkpoint_at(&edge - atlas_.edges.data());
        json_.number(edge.a).number(edge.b);
      });
      json_.key("weights").list(
          std::span(atlas_.edges).first(subject_.graph().is_weighted() ? atlas_.edges.size() : 0),
          [&](const Atlas::Edge& edge) {
            call_.runtime().checkpoint_at(&edge - atlas_.edges.data());
            json_.number(edge.weight, 6);
          });
      json_.key("omissions").array([&] {
        for (const std::string& note : atlas_.omissions) json_.text(note);
        if (has_shortened_) json_.text("Long attributes are shortened; traits count them whole.");
      });
    });
    return std::move(json_).finish();
  }

 private:
  /// A part is named by what sets it apart beyond the names of the answer and the parts around it.
  void describe_areas() {
    const std::size_t count = atlas_.areas.size();
    traits_.resize(count);
    names_.resize(count);
    if (subject_.features.empty()) return;
    std::vector<std::vector<std::string>> taken(count);
    // The communities that are left out count too, so that an answer has flock_describe's traits.
    const Partition& partition = subject_.partition();
    for (std::size_t cut = 0; cut < atlas_.cuts.size(); ++cut) {
      const bool is_answer = cut + 1 == atlas_.maps.size();
      auto found = find_traits(
          subject_.features, is_answer ? partition.community : atlas_.cuts[cut],
          is_answer ? partition.sizes.size() : count + 1, kTraitsForAName, call_.runtime());
      for (Label a = 0; a < count; ++a) {
        const Atlas::Area& area = atlas_.areas[a];
        if (area.cut != cut) continue;
        traits_[a] = std::move(found[is_answer ? area.answer : a]);
        if (cut >= atlas_.maps.size()) taken[a] = taken[area.parent];
        names_[a] = name_by_traits(traits_[a], subject_.features, taken[a]);
      }
    }
  }

  /// The model behind the probabilities holds for connected communities. A membership may have
  /// others.
  void weigh_memberships() {
    const Partition& partition = subject_.partition();
    Labels parts = connected_parts(subject_.graph(), partition.community, call_.runtime());
    if (subject_.given_labels.empty() || compact_labels(parts) == partition.sizes.size())
      memberships_ = find_memberships(subject_.graph(), partition, call_.runtime());
    call_.begin_phase("writing the page");
  }

  void write_disc(const drawing::Disc& disc, int digits) {
    json_.number(disc.centre.x, digits).number(disc.centre.y, digits).number(disc.radius, 4);
  }

  void write_map(const Atlas::Map& map) {
    json_.object([&] {
      json_.key("areas").list(map.areas, [&](Label a) { json_.number(a); });
      json_.key("discs").list(map.discs, [&](const drawing::Disc& disc) { write_disc(disc, 6); });
      json_.key("links").list(map.links, [&](const Atlas::Link& link) {
        json_.number(link.a).number(link.b).number(link.strength, 2);
      });
    });
  }

  void write_trait(const Trait& trait) {
    json_.array([&] {
      json_.number(trait.column).text(shortened(trait.value, kLongestTraitBytes));
      json_.number(trait.share, 6).number(trait.share_elsewhere, 3);
    });
  }

  void write_area(const Atlas::Area& area) {
    call_.runtime().checkpoint();
    const std::size_t a = &area - atlas_.areas.data();
    const bool is_given = !subject_.given_labels.empty();
    json_.object([&] {
      json_.key("label").text(is_given ? subject_.given_labels[area.answer]
                                       : std::to_string(area.number));
      json_.key("name").text(shortened(names_[a], kLongestTraitBytes));
      json_.key("cut").number(area.cut).key("size").number(area.size);
      json_.key("inside").number(area.inside, 6);
      const auto& colour = area.marker.colour;
      json_.key("colours").array(
          [&] { json_.text(colour.fill).text(colour.stroke).text(colour.text); });
      json_.key("traits").list(traits_[a], [&](const Trait& trait) { write_trait(trait); });
      json_.key("leaders").list(area.leaders, [&](Vertex m) { json_.number(m); });
      json_.key("neighbours").list(area.neighbours, [&](const Atlas::Neighbour& neighbour) {
        json_.array([&] { json_.number(neighbour.area).number(neighbour.share, 3); });
      });
      if (area.parts.areas.empty()) return;
      json_.key("parts");
      write_map(area.parts);
    });
  }

  void write_member(const Atlas::Member& member) {
    const Vertex v = member.vertex;
    if ((&member - atlas_.members.data()) % 64 == 0) {
      call_.runtime().checkpoint();
      call_.require_memory(subject_.analysis.bytes() + 4.0 * json_.size(), "the page");
    }
    json_.object([&] {
      const std::string id = text_in_picture(subject_.analysis.input.ids[v]);
      json_.key("id").text(id);
      if (const std::string name = subject_.names(v); name != id) json_.key("name").text(name);
      json_.key("area").number(member.area).key("degree").number(subject_.graph().degree(v));
      json_.key("disc").array([&] { write_disc(member.disc, 4); });
      const std::span own(std::ranges::lower_bound(memberships_, v, {}, &Membership::vertex),
                          std::ranges::upper_bound(memberships_, v, {}, &Membership::vertex));
      json_.key("chances").list(own, [&](const Membership& row) {
        if (row.community >= answer_areas_.size()) return;
        json_.array([&] {
          json_.number(answer_areas_[row.community])
              .number(std::round(1000.0 * row.probability) / 1000);
        });
      });
      json_.key("values").list(subject_.features,
                               [&](const Features& f) { json_.text(values_of(f.column, v)); });
    });
  }

  std::string values_of(const AttributeColumn& column, Vertex v) {
    std::vector<const Id*> ids;
    for (const std::uint32_t value : column.by_vertex[v])
      ids.push_back(&column.values.ids()[value]);
    std::ranges::sort(ids, [](const Id* a, const Id* b) { return precedes(*a, *b); });
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
    std::string text;
    for (const Id* id : std::span(ids).first(std::min(ids.size(), kMostValuesShown)))
      text.append(text.empty() ? "" : "; ").append(text_of_id(*id));
    if (ids.size() > kMostValuesShown) text += "; …";
    const std::size_t room = std::max<std::size_t>(
        100, kMostAttributeBytes / atlas_.members.size() / subject_.features.size());
    has_shortened_ |= ids.size() > kMostValuesShown || text.size() > room;
    return shortened(text, room);
  }

  static std::string shortened(std::string_view text, std::size_t bytes) {
    if (text.size() <= bytes) return std::string(text);
    while (bytes > 0 && (text[bytes] & 0xC0) == 0x80) --bytes;
    return std::string(text.substr(0, bytes)) + "…";
  }

  static constexpr std::size_t kLongestTraitBytes = 300;

  Call& call_;
  const Subject& subject_;
  const Atlas& atlas_;
  std::span<const Label> answer_areas_;  ///< By the partition's label.
  std::vector<std::vector<Trait>> traits_;
  std::vector<std::string> names_;
  Buffer<Membership> memberships_;
  bool has_shortened_ = false;
  JsonWriter json_;
};

}  // namespace

std::string page_data(Call& call, const Subject& subject, const drawing::Atlas& atlas,
                      std::string_view title) {
  return PageWriter(call, subject, atlas).run(title);
}

}  // namespace flock::plugin
