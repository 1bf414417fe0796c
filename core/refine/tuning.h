#pragma once

namespace flock {

/// Every tuned number of the default's refinement. They were chosen on the families of graphs in
/// docs/quality.md.
struct Tuning {
  // Groups.
  /// The share of the cost of naming a vertex's community that merges and beliefs count. At 1, the
  /// largest faint groups would swallow each other before they have formed.
  double naming = 0.85;
  /// Above this density a graph is compact, and flocking may blur its groups.
  double compact = 0.015;
  /// Links between groups that are less uneven than this, where 1 is chance, show nothing broader.
  double flat = 1.23;
  /// No link counts as more than this many times chance there, or the two halves of one split group
  /// would make a whole graph uneven.
  double closest = 10;
  /// A graph of less than a `crowd` stays whole if its groups save no nats and have less than this.
  double modularity_by_chance = 0.25;

  // Near-cliques.
  /// The share of its pairs that a near-clique has as edges, at the margin.
  double clique_density = 0.3;
  /// The share of the volume that must lie in near-cliques with a cycle; trees have none.
  double clique_volume = 0.5;
  /// The share of the edges between them that must be the only one of their pair, as stray matches
  /// are and overlapping circles of friends are not.
  double lone_links = 0.8;
  /// The other edges between them, for each edge within. More show that they are fragments of
  /// sparser groups, however many stray edges there are besides.
  double repeated_links = 0.09;

  // Beliefs.
  /// Groups that save fewer nats a vertex than this leave many vertices in doubt.
  double faint = 3.5;
  /// With fewer vertices, or fewer than are two steps from an edge, short cycles make neighbours
  /// echo each other, and beliefs mislead.
  double crowd = 200;
  /// Below this mean degree at an edge's end, as along a path, beliefs meet too few others to grow.
  double branching = 2.5;
  /// Beliefs have settled when a sweep changes the best guess for this share of the vertices.
  double settled = 0.01;
  /// Or after this many rounds of this many sweeps, with merges in between.
  int most_rounds = 8;
  int most_sweeps = 6;
  /// Where communities are to stay what they are: enough sweeps for doubt to cross a few edges.
  int few_sweeps = 3;
  /// Beliefs that lose more modularity than this, and save no nats, have collapsed.
  double kept_modularity = 0.95;

  // The tree.
  /// In a mesh, such as a graph of nearest neighbours, all but a twentieth of the vertices have
  /// this share of the mean degree,
  double mesh_degree = 0.55;
  /// fewer than this share of all pairs are edges, unlike in a table of similarities,
  double mesh_density = 0.5;
  /// and even the edges between groups close this many times more triangles than by chance.
  double mesh_triangles = 1.5;
  /// A group of a mesh would split at about this share of its own density.
  double mesh_cohesion = 0.155;
  /// The resolution at which an even mesh splits falls with this power of its size: 1.5 in a plane,
  /// more in more dimensions.
  double mesh_power = 1.55;
  /// The parts of a mesh must score this much more than the whole, as the best of many chance necks
  /// does not.
  double mesh_margin = 0.13;
  /// Any few neighbours of a network hold together above this resolution.
  double highest = 5.5;
  /// The vertices' worth of edges that the link between two nodes may lack by luck.
  double doubt = 0.5;
  /// The prices of a nat spent on naming a vertex's community, and of modularity, in lifetime.
  double lifetime_of_naming = 0.5;
  double lifetime_of_modularity = 5.5;
  /// The price of modularity in a mesh, where it only settles near ties.
  double mesh_modularity = 0.5;

  // Levels.
  /// A level has this many times the communities of the one above it,
  double level_ratio = 1.45;
  /// or that number to this power if that is more, which keeps any graph to about ten levels.
  double level_power = 1.3;
  /// A gap this wide between the resolutions of successive joins shows a level by itself.
  double level_gap = 1.5;
  /// The finest groups are a level only if they are this many times the communities.
  double groups_ratio = 1.2;

  // Refreshing.
  /// An edit to earlier communities must gain this many times what it loses.
  double clear_gain = 2;
  /// The share of a fresh result's modularity that may be given up to hold still.
  double modularity_for_stability = 0.008;
};

inline constexpr Tuning kTuning;

}  // namespace flock
