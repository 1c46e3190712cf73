import type { SourceFile } from '../../source/source-file';
import type { Span } from '../../source/span';
import type { ArgumentList, Node, SyntaxTree } from '../../syntax/tree';
import type { Assignment, Call, Callee, Job, Reference, Variable } from '../facts';
import type { Project } from '../project';
import type { Body, Closure, Loop, Place, Region } from '../regions';
import type { Overload } from '../summary';
import type { Data, Use, Value } from '../values';
import { ClassIndex } from './class-index';
import { addUse, makeValue } from './make-value';
import { Scope } from './scope';

/** The state of the body being evaluated. */
export interface Frame {
  readonly body: Body;
  /** What each `var` holds now. */
  readonly current: Map<Variable, Value>;
  /** Earlier entries of `current`, so that a branch can be undone. */
  readonly trail: (readonly [Variable, Value | undefined])[];
  /** What the `var`s of other bodies hold on entry. */
  readonly onEntry: Map<Variable, Value>;
  /** The values of its `return` statements. */
  readonly returned: Value[];
}

type UseDetails<Each = Use> = Each extends Use & { call: Call }
  ? never
  : Each extends Use
    ? Omit<Each, keyof Place>
    : never;

/** Bodies are evaluated where they are first called; past this depth a callee is unknown, which spares the stack. */
const DEEPEST_DEMAND = 24;

/** An evaluation that was given a limit has met it, or the deepest demand. */
export class LimitReached extends Error {}

/** A small integer is quicker to compare than `Infinity`. */
const UNLIMITED = 2 ** 30 - 1;

function newFrame(body: Body): Frame {
  return { body, current: new Map(), trail: [], onEntry: new Map(), returned: [] };
}

/** The facts gathered so far, and the place that the forward pass has reached. */
export class Evaluation {
  readonly calls: Call[] = [];
  readonly data: Data[] = [];
  readonly jobs: Job[] = [];
  readonly bodies: Body[] = [];
  readonly closures: Closure[] = [];
  readonly loops: Loop[] = [];
  readonly variables: Variable[] = [];
  readonly references: Reference[] = [];
  readonly assignments: Assignment[] = [];
  /** By the id of a node. Names that the evaluator makes up follow the tree's own. */
  readonly values: (Value | undefined)[];
  readonly callsByNode: (Call | undefined)[];
  /** Temporary views, by lower-case name. */
  readonly views = new Map<string, Data>();
  readonly ambients = new Map<string, Value>();
  /** For a method that was named but not called: how to call it. */
  readonly methodReferences = new Map<Value, (list: ArgumentList) => Value>();
  readonly remoteCallees = new Map<Overload, Callee>();
  /** Stands in for a result or an argument until it has been evaluated. */
  readonly nothingYet: Value;
  readonly classes: ClassIndex;
  /** Definitions that nothing has needed yet. */
  readonly pending: (() => void)[] = [];
  /** How many helpers' effects are being worked out, each for the one before. */
  effectDepth = 0;
  isForRival: boolean | undefined;
  isForSparkOne: boolean | undefined;
  scope = new Scope(undefined);
  region: Region;
  frame: Frame;
  private order = 0;
  private demandDepth = 0;

  constructor(
    readonly file: SourceFile,
    readonly tree: SyntaxTree,
    readonly project: Project,
    /** With a limit, the evaluation throws `LimitReached` sooner than leave anything out. */
    private readonly mostTicks = UNLIMITED,
  ) {
    this.values = new Array<undefined>(tree.nodeCount).fill(undefined);
    this.callsByNode = new Array<undefined>(tree.nodeCount).fill(undefined);
    const body = this.newBody('file', '', tree.root, undefined, undefined);
    this.region = body;
    this.frame = newFrame(body);
    this.nothingYet = makeValue(this, tree.root, 'external');
    this.classes = new ClassIndex(this);
  }

  get canDemand(): boolean {
    if (this.demandDepth < DEEPEST_DEMAND) return true;
    if (this.mostTicks < UNLIMITED) throw new LimitReached();
    return false;
  }

  tick(): number {
    if (this.order > this.mostTicks) throw new LimitReached();
    return (this.order += 1);
  }

  textOf(span: Span): string {
    return this.file.text.slice(span.start, span.end);
  }

  use(value: Value, details: UseDetails): void {
    // A spread would be slow.
    const { kind, node, from, into, result } = details as UseDetails & { from?: Region; into?: Value; result?: Value };
    addUse(value, { region: this.region, order: this.tick(), kind, node, from, into, result } as Use);
  }

  useInCall(value: Value, kind: 'receiver' | 'argument', call: Call, node: Node): void {
    addUse(value, { region: this.region, order: this.tick(), kind, call, node });
  }

  newBody(form: Body['form'], name: string, node: Node, parent: Region | undefined, owner: Body['owner']): Body {
    const { errors } = this.tree;
    const hasSyntaxError = errors.some((error) => error.start <= node.end && node.start <= error.end);
    // prettier-ignore
    const body: Body = {
      kind: 'body', parent, node, form, name, owner, hasSyntaxError, parameters: [], calls: [], references: [],
      callers: [], outerWrites: new Set(), result: undefined, notes: undefined,
    };
    this.bodies.push(body);
    return body;
  }

  /** Runs `action` in a region, with a scope of its own. */
  inRegion<T>(region: Region, action: () => T): T {
    const { region: outerRegion, scope: outerScope } = this;
    this.region = region;
    this.scope = new Scope(outerScope);
    const result = action();
    this.region = outerRegion;
    this.scope = outerScope;
    return result;
  }

  /** Sets the current body aside to evaluate another. */
  inBody<T>(body: Body, scope: Scope, action: () => T): T {
    const { region, scope: outerScope, frame } = this;
    this.region = body;
    this.scope = scope;
    this.frame = newFrame(body);
    this.demandDepth += 1;
    const result = action();
    this.demandDepth -= 1;
    this.region = region;
    this.scope = outerScope;
    this.frame = frame;
    return result;
  }
}
