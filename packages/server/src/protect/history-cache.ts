import { findPassages, MIN_PASSAGE_TOKENS, type Passage } from './passages';

/** A run of tokens that follows its parent's, with the rows that were sent for it. */
interface Run {
  keys: Int32Array;
  rows: Float32Array;
  parent?: Run;
  /** Whose tree it starts, if it is a root. */
  user?: string;
  /** By their first keys. */
  children: Map<number, Run>;
  /** The hashes of the passages that are found through it. */
  passages?: Set<string>;
}

/** One caller's prompts, as a radix tree for each of its users. */
interface Tree {
  /** An empty run for each user. */
  roots: Map<string, Run>;
  /** Least recently used first. A run always comes before its parent, so the first is a leaf. */
  order: Set<Run>;
  /** Where each passage was last sent: the run that ended that prompt, and the position in the prompt. */
  passages: Map<string, { end: Run; start: number }>;
  bytes: number;
}

/** What a run's objects take beside its arrays. */
const OVERHEAD_BYTES = 768;
/** What the entries of one passage take. */
const PASSAGE_BYTES = 256;

const bytesOf = ({ keys, rows }: Run): number => keys.byteLength + rows.byteLength + OVERHEAD_BYTES;

/**
 * Remembers the rows that were sent for each caller's prompts, so that the start of a prompt is drawn only once, and so
 * is a passage that moves. A host that saw several draws of them could average the noise away.
 */
export class HistoryCache {
  private readonly trees = new Map<string, Tree>();
  private held = 0;

  constructor(
    private readonly width: number,
    private readonly maxBytes: number,
  ) {}

  /** The bytes in use. */
  get bytes(): number {
    return this.held;
  }

  /** The most tokens of one prompt that it can hold. */
  get maxTokens(): number {
    const tokenBytes = 4 * this.width + 4 + PASSAGE_BYTES / MIN_PASSAGE_TOKENS;
    return Math.max(0, Math.floor((this.maxBytes - OVERHEAD_BYTES) / tokenBytes));
  }

  /**
   * The `[tokens, width]` rows to send: the earlier ones for the longest start that this caller has sent before and
   * for its earlier passages, and those of `draw` for the rest. Calls must not overlap. A key is a token's id, or its
   * bitwise complement if the token is private. A caller's users share its memory, and none of their rows.
   */
  async rowsFor(caller: string, keys: Int32Array, draw: () => Promise<Float32Array>, user = ''): Promise<Float32Array> {
    const { width } = this;
    const tree: Tree = this.trees.get(caller) ?? {
      roots: new Map(),
      order: new Set(),
      passages: new Map(),
      bytes: 0,
    };
    const root: Run = tree.roots.get(user) ?? {
      keys: new Int32Array(),
      rows: new Float32Array(),
      children: new Map(),
      user,
    };
    const path = this.match(root, keys);
    const known = path.reduce((sum, { length }) => sum + length, 0);
    const rows = known < keys.length ? await draw() : new Float32Array(keys.length * width);
    const passages = findPassages(keys, user);
    for (const passage of passages) if (passage.start + passage.length > known) this.recall(tree, passage, rows);
    let offset = 0;
    for (const { run, length } of path) {
      rows.set(run.rows.subarray(0, length * width), offset);
      offset += length * width;
    }

    let end = path.at(-1)?.run ?? root;
    if (known < keys.length) {
      const shared = path.at(-1)?.length ?? 0;
      const parent = shared < end.keys.length ? this.split(tree, end, shared) : end;
      end = this.add(tree, parent, keys.slice(known), rows.slice(known * width));
      tree.roots.set(user, root);
      this.trees.set(caller, tree);
    }
    for (const passage of passages) this.note(tree, passage, end);
    for (let run = end; run.parent; run = run.parent) {
      tree.order.delete(run);
      tree.order.add(run);
    }
    while (this.held > this.maxBytes) this.evict(end);
    return rows;
  }

  /** The runs that `keys` starts with, and how much of each it shares. Only the last may be shared in part. */
  private match(root: Run, keys: Int32Array): { run: Run; length: number }[] {
    const path = [];
    for (let start = 0, run = root.children.get(keys[0]); run; run = run.children.get(keys[start])) {
      let length = 0;
      while (length < run.keys.length && run.keys[length] === keys[start + length]) length++;
      path.push({ run, length });
      if (length < run.keys.length) break;
      start += length;
    }
    return path;
  }

  /** Puts the rows that were last sent for a passage, if there are any, at its place in `rows`. */
  private recall(tree: Tree, { hash, start, length }: Passage, rows: Float32Array): void {
    const earlier = tree.passages.get(hash);
    if (!earlier) return;
    const { width } = this;
    const runs: Run[] = [];
    for (let run = earlier.end; run.parent; run = run.parent) runs.push(run);
    let position = -earlier.start;
    for (const run of runs.reverse()) {
      const [from, to] = [Math.max(0, -position), Math.min(run.keys.length, length - position)];
      if (from < to) rows.set(run.rows.subarray(from * width, to * width), (start + position + from) * width);
      position += run.keys.length;
    }
  }

  /** Points a passage at its latest prompt, which is the last of those that hold it to be evicted. */
  private note(tree: Tree, { hash, start }: Passage, end: Run): void {
    const earlier = tree.passages.get(hash);
    if (earlier) earlier.end.passages!.delete(hash);
    else this.charge(tree, PASSAGE_BYTES);
    tree.passages.set(hash, { end, start });
    (end.passages ??= new Set()).add(hash);
  }

  private add(tree: Tree, parent: Run, keys: Int32Array, rows: Float32Array): Run {
    const run: Run = { keys, rows, parent, children: new Map() };
    parent.children.set(keys[0], run);
    this.charge(tree, bytesOf(run));
    return run;
  }

  /** Moves the first `length` tokens of a run into a new parent, and returns that. */
  private split(tree: Tree, run: Run, length: number): Run {
    const head = this.add(tree, run.parent!, run.keys.slice(0, length), run.rows.slice(0, length * this.width));
    this.charge(tree, OVERHEAD_BYTES - bytesOf(head));
    Object.assign(run, { parent: head, keys: run.keys.slice(length), rows: run.rows.slice(length * this.width) });
    head.children.set(run.keys[0], run);
    return head;
  }

  /** Takes from the caller who holds the most, so that a busy one cannot push out a quiet one. `newest` goes last. */
  private evict(newest: Run): void {
    const oldest = ({ order: [run] }: Tree): Run => run;
    const weight = (tree: Tree): number => (oldest(tree) === newest ? 0 : tree.bytes);
    const [caller, tree] = [...this.trees].reduce((most, entry) => (weight(entry[1]) > weight(most[1]) ? entry : most));
    const leaf = oldest(tree);
    tree.order.delete(leaf);
    const { children, user } = leaf.parent!;
    children.delete(leaf.keys[0]);
    if (user !== undefined && children.size === 0) tree.roots.delete(user);
    for (const hash of leaf.passages ?? []) tree.passages.delete(hash);
    this.charge(tree, -bytesOf(leaf) - (leaf.passages?.size ?? 0) * PASSAGE_BYTES);
    if (tree.order.size === 0) this.trees.delete(caller);
  }

  private charge(tree: Tree, bytes: number): void {
    tree.bytes += bytes;
    this.held += bytes;
  }
}
