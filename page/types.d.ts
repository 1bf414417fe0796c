// The JSON that plugin/page/page_data.cpp writes. An area is a community of any level. Areas and
// members are referred to by their places in the two lists.

interface MapData {
  areas: number[];
  /** For each area: x, y and radius. */
  discs: number[];
  /** For each link: two areas and a strength of at most 1. */
  links: number[];
}

interface AreaData {
  /** Its number, or its label in a membership. */
  label: string;
  /** From its traits; may be empty. */
  name: string;
  /** Its level, where that of the answer is the place of the last map. */
  cut: number;
  size: number;
  /** The share of its weight that stays in it. */
  inside: number;
  colours: [fill: string, stroke: string, ink: string];
  traits: [column: number, value: string, share: number, elsewhere: number][];
  leaders: number[];
  neighbours: [area: number, share: number][];
  /** Within a disc of radius 1. */
  parts?: MapData;
}

interface MemberData {
  id: string;
  name?: string;
  area: number;
  degree: number;
  /** Within a disc of radius 1. */
  disc: [x: number, y: number, radius: number];
  /** Its own community of the answer comes first. May be empty. */
  chances: [area: number, probability: number][];
  /** By column. */
  values: string[];
}

interface PageData {
  title: string;
  summary: string;
  columns: string[];
  /** From the coarsest level to the answer. */
  maps: MapData[];
  /** Largest first. */
  areas: AreaData[];
  members: MemberData[];
  /** For each edge: two members. */
  edges: number[];
  /** By edge; empty if the graph has none. */
  weights: number[];
  omissions: string[];
}
