// The machine as one table. Beside its transitions, the table says what follows where a token has
// to end: the cell that would be dead leads straight into the next token. That lets `yyScanAhead`
// run over many tokens without a branch. For this a row must know its start condition, and whether
// a `^` would hold after it, so a state gets a row for each such context in which it is reached.

import { DEAD } from "../../automata/dfa.js";
import { startIndex } from "../../automata/scanner-automata.js";
import { ruleNumber, type Numbering } from "./numbering.js";
import type { LineRole, Machine } from "./machine.js";
import { arrayTypeFor, largestOf, packRows } from "./packing.js";

/** What scanning ahead may do at the end of a rule's match. */
export interface Sequel {
  /** Leave the match to the careful path; take it and stop; or take it and go on. */
  readonly then: "give-up" | "stop" | "continue";
  /** The condition that its action is expected to leave, if not the one it ran in. */
  readonly condition?: number;
  readonly isSkipped: boolean;
}

export interface WindowPlan {
  /** By rule. */
  readonly sequels: readonly Sequel[];
  /** How many numbers the window keeps for a token. */
  readonly entrySize: number;
  /** JFlex: `^` holds after a CR only if no LF follows. */
  readonly returnAwaitsLineFeed: boolean;
}

export interface TableView {
  readonly arrayType: string;
  readonly cellCount: number;
  readonly packed: string;
  readonly stride: number;
  readonly surrogateColumn: number;
  readonly ruleColumn: number;
  readonly keepColumn: number;
  readonly conditionColumn: number;
  readonly stopState: number;
  readonly firstLive: number;
}

export interface TableBackend {
  readonly view: TableView;
  readonly numbering: Numbering;
  readonly scansAhead: boolean;
}

/** A state in a context. A restart is the same row again, entered as the first step of a token. */
interface Node {
  readonly state: number;
  readonly condition: number;
  readonly after: LineRole;
  /** The nodes that its columns lead to, by index; or DEAD, or STOP. */
  targets?: Int32Array;
  readonly isRestart: boolean;
}

const STOP = -2;
const NO_CONDITION = -1;
const ROLES: readonly LineRole[] = ["none", "line-feed", "return", "other-end"];

/** Many inclusive conditions multiply the rows; past this, the scanner does not scan ahead. */
function mostRows(machine: Machine): number {
  return Math.max(1.5 * machine.stateCount, 750_000 / machine.classCount);
}

export function buildTable(machine: Machine, plan: WindowPlan): TableBackend {
  if (plan.sequels.some(({ then }) => then === "continue")) {
    const graph = new NodeGraph(machine, plan);
    if (graph.explore(mostRows(machine))) return layOut(machine, graph, plan);
  }
  const graph = new NodeGraph(machine, undefined);
  graph.explore(Infinity);
  return layOut(machine, graph, undefined);
}

class NodeGraph {
  readonly nodes: Node[] = [];
  readonly starts: number[];
  private readonly machine: Machine;
  private readonly plan: WindowPlan | undefined;
  private readonly indexes = new Map<number, number>();
  private readonly restartRows = new Map<number, Int32Array>();

  constructor(machine: Machine, plan: WindowPlan | undefined) {
    this.machine = machine;
    this.plan = plan;
    this.starts = machine.starts.map((state, index) =>
      this.indexOf(state, plan ? index >> 1 : NO_CONDITION, "none", false),
    );
    for (const { head, tail, tailAtEnd } of machine.cutStarts.values()) {
      for (const state of [head, tail, tailAtEnd]) this.cutNode(state);
    }
  }

  cutNode(state: number): number {
    return this.indexOf(state, NO_CONDITION, "none", false);
  }

  /** Gives every reachable node its targets; false if there are more than `most` nodes. */
  explore(most: number): boolean {
    const { next, classCount, lineRoles } = this.machine;
    for (const node of this.nodes) {
      if (this.nodes.length > most) return false;
      const targets = (node.targets = this.endingsOf(node).slice());
      for (let column = 0, last = DEAD; column < classCount; column++) {
        const target = next[node.state * classCount + column];
        if (target !== DEAD) {
          const repeats = target === last && lineRoles[column] === lineRoles[column - 1];
          targets[column] = repeats
            ? targets[column - 1]
            : this.indexOf(target, node.condition, lineRoles[column], false);
        }
        last = target;
      }
    }
    return true;
  }

  private sequelOf(state: number, condition: number): Sequel | undefined {
    return condition === NO_CONDITION
      ? undefined
      : this.plan?.sequels[this.machine.accepts[state][0]];
  }

  /** Where each column leads if the machine dies on it. */
  private endingsOf({ state, condition, after }: Node): Int32Array {
    const { classCount, lineRoles, next, starts } = this.machine;
    const sequel = this.sequelOf(state, condition);
    if (sequel?.then !== "continue") {
      return new Int32Array(classCount).fill(sequel?.then === "stop" ? STOP : DEAD);
    }
    const following = sequel.condition ?? condition;
    const key = following * ROLES.length + ROLES.indexOf(after);
    const known = this.restartRows.get(key);
    if (known) return known;
    const row = Int32Array.from(lineRoles, (role, column) => {
      const splitsPair =
        this.plan?.returnAwaitsLineFeed && after === "return" && role === "line-feed";
      const start = starts[startIndex(following, after !== "none" && !splitsPair)];
      const first = next[start * classCount + column];
      return first === DEAD ? STOP : this.indexOf(first, following, role, true);
    });
    this.restartRows.set(key, row);
    return row;
  }

  private indexOf(state: number, condition: number, role: LineRole, isRestart: boolean): number {
    if (state === DEAD) return DEAD;
    const { starts, stateCount } = this.machine;
    const sequel = role === "none" ? undefined : this.sequelOf(state, condition);
    const following = sequel?.condition ?? condition;
    const roleMatters =
      sequel?.then === "continue" &&
      starts[startIndex(following, true)] !== starts[startIndex(following, false)];
    const after = roleMatters ? role : "none";
    const context = ((condition + 1) * ROLES.length + ROLES.indexOf(after)) * 2 + Number(isRestart);
    const key = context * stateCount + state;
    const index =
      this.indexes.get(key) ?? this.nodes.push({ state, condition, after, isRestart }) - 1;
    this.indexes.set(key, index);
    return index;
  }
}

/** Rows in order: dead, stop, the restarts, the rest. So one comparison tells what a step did. */
function layOut(machine: Machine, graph: NodeGraph, plan: WindowPlan | undefined): TableBackend {
  const { nodes } = graph;
  const surrogateColumn = machine.classCount;
  const [ruleColumn, keepColumn, conditionColumn] = [1, 2, 3].map((more) => surrogateColumn + more);
  const hasConditions = machine.starts.length > 2;
  const stride = 1 + (!plan ? ruleColumn : hasConditions ? conditionColumn : keepColumn);

  const indexes = nodes.map((_, index) => index);
  const restarts = indexes.filter((index) => nodes[index].isRestart);
  const order = [...restarts, ...indexes.filter((index) => !nodes[index].isRestart)];
  const reserved = plan ? [DEAD, DEAD] : [DEAD];
  const offsets = new Int32Array(nodes.length);
  order.forEach((index, place) => (offsets[index] = (reserved.length + place) * stride));
  const offsetOf = (index: number): number =>
    index === DEAD ? 0 : index === STOP ? stride : offsets[index];

  // Rows' numbers pack shorter than their offsets, which `yyFillTable` makes of them.
  const rowCount = reserved.length + nodes.length;
  const cells = new Int32Array(rowCount * stride);
  nodes.forEach(({ state, condition, targets = [] }, index) => {
    const row = offsets[index];
    for (let column = 0; column < targets.length; column++)
      cells[row + column] = offsetOf(targets[column]) / stride;
    const [rule] = machine.accepts[state];
    cells[row + ruleColumn] = ruleNumber(rule);
    if (!plan || condition === NO_CONDITION) return;
    cells[row + keepColumn] = plan.sequels[rule]?.isSkipped ? 0 : plan.entrySize;
    if (hasConditions) cells[row + conditionColumn] = condition;
  });

  return {
    scansAhead: plan !== undefined,
    numbering: {
      rows: [...reserved, ...order.map((index) => nodes[index].state)],
      stride,
      starts: graph.starts.map(offsetOf),
      cutState: (state) => offsetOf(graph.cutNode(state)),
    },
    view: {
      arrayType: arrayTypeFor(Math.max(largestOf(cells), (rowCount - 1) * stride)),
      cellCount: cells.length,
      packed: packRows(cells, stride),
      stride,
      surrogateColumn,
      ruleColumn,
      keepColumn,
      conditionColumn,
      stopState: stride,
      firstLive: (reserved.length + restarts.length) * stride,
    },
  };
}
