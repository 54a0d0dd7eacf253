// Apart from the rest, so that the command line can list them without loading it.

export const STAGES = ["nfa", "dfa", "min"] as const;
export type Stage = (typeof STAGES)[number];

export const ENGINES = ["dfa", "nfa"] as const satisfies Stage[];
export type Engine = (typeof ENGINES)[number];

export const GRAPH_FORMATS = ["dot", "svg", "mermaid", "table"] as const;
export type GraphFormat = (typeof GRAPH_FORMATS)[number];
