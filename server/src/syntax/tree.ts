import type { Span } from '../source/span';

/** The Scala syntax tree. Each idea has one spelling here, however it was written. */
export interface SyntaxTree {
  /** The whole file. Package clauses are flattened into its statements. */
  readonly root: Block;
  readonly nodeCount: number;
  /** At any depth, in source order. */
  readonly imports: readonly Import[];
  readonly comments: readonly Span[];
  readonly errors: readonly Span[];
}

interface NodeBase extends Span {
  /** Unique in the tree, and less than its `nodeCount`. */
  id: number;
  /** The nearest enclosing node. Arguments, cases, parameters and enumerators are not nodes. */
  parent: Node | undefined;
  /** Parentheses or braces around a lone expression make no node; this is the span with them. */
  outer: Span | undefined;
}

export interface Identifier extends Span {
  /** Without backticks. */
  readonly text: string;
}

/** A tuple type is named `Tuple`, a function type `Function`, `T*` is `Seq[T]`, and a form we do not read is `?`. */
export interface TypeName extends Span {
  /** As written, with its dots: `RDD`, `java.sql.Connection`. */
  readonly name: string;
  readonly args: readonly TypeName[];
}

export type Pattern = Span &
  (
    | { readonly kind: 'wildcard'; readonly type: TypeName | undefined }
    /** `x`, `x: T` and `x @ inner`. */
    | {
        readonly kind: 'binding';
        readonly name: Identifier;
        readonly type: TypeName | undefined;
        readonly inner: Pattern | undefined;
      }
    | { readonly kind: 'tuple'; readonly items: readonly Pattern[] }
    /** `Some(x)`, and `head :: tail`, whose name is `::`. */
    | { readonly kind: 'extractor'; readonly name: string; readonly items: readonly Pattern[] }
    /** Literals, stable names, alternatives, and `val a, b`. */
    | { readonly kind: 'other'; readonly items: readonly Pattern[] }
  );

/** A bare name, `this` and `super` included. Each placeholder `_` has a unique name that starts with `_$`. */
export interface Name extends NodeBase {
  readonly kind: 'name';
  readonly name: string;
}

export type LiteralType =
  'String' | 'Int' | 'Long' | 'Double' | 'Float' | 'Boolean' | 'Char' | 'Symbol' | 'Null' | 'Unit';

export interface Literal extends NodeBase {
  readonly kind: 'literal';
  readonly type: LiteralType;
  /** With escapes decoded. A leading minus belongs to a number. */
  readonly value: string | number | boolean | null;
}

/** A run of plain text in an interpolated string. Its span leaves out the quotes. */
export interface TextPart extends Span {
  readonly kind: 'text';
  readonly value: string;
}

/** `s"…"`, `f"…"`, `raw"…"`, and `$"column"`, whose prefix is `$`. */
export interface Interpolation extends NodeBase {
  readonly kind: 'interpolation';
  readonly prefix: string;
  readonly parts: readonly (TextPart | Expression)[];
}

export interface Argument {
  /** The name in `f(name = value)`. */
  readonly name: Identifier | undefined;
  readonly value: Expression;
  /** `xs: _*` or `xs*`; the value is then `xs`. */
  readonly isSpread: boolean;
}

/** The span includes the delimiters. */
export interface ArgumentList extends Span {
  /** `none` is the bare right operand of an infix call. */
  readonly delimiter: 'parentheses' | 'braces' | 'colon' | 'none';
  readonly args: readonly Argument[];
}

/**
 * `a.f(b)`, `a f b`, `a.f { b }`, `a.f: b`, `a.f`, `f(b)`, `f[T]` and `!a` (named `unary_!`), with Scala's precedence.
 * `a.f(b)(c)` is one call with two lists. Applying any other expression is a call named `apply`, with an empty name span.
 * The receiver of an operator that ends in `:` is its right operand.
 */
export interface CallNode extends NodeBase {
  readonly kind: 'call';
  readonly receiver: Expression | undefined;
  readonly name: Identifier;
  readonly typeArgs: readonly TypeName[];
  readonly lists: readonly ArgumentList[];
  readonly style: 'dot' | 'infix' | 'prefix' | 'postfix' | 'plain';
}

export interface New extends NodeBase {
  readonly kind: 'new';
  readonly type: TypeName;
  readonly lists: readonly ArgumentList[];
  /** The anonymous class of `new T { … }` or `new T with U`. Its parents hold no arguments. */
  readonly template: ClassDefinition | undefined;
}

export interface Parameter extends Span {
  /** An unused `_` parameter has a unique name that starts with `_$`. */
  readonly name: Identifier;
  readonly type: TypeName | undefined;
  readonly defaultValue: Expression | undefined;
  /** `val`, `var`, `implicit` (also for `using`), `private`, `@transient`, and `=>` for a by-name parameter. */
  readonly modifiers: readonly string[];
}

/**
 * `x => …`, `{ x => … }`, `_ + _` and `{ case … }`. The last has one made-up parameter, and a match on it as its body.
 * `f _` is just `f`: only the model knows that a name is a method.
 */
export interface FunctionNode extends NodeBase {
  readonly kind: 'function';
  readonly style: 'arrow' | 'placeholder' | 'cases';
  readonly parameters: readonly Parameter[];
  readonly body: Expression;
}

export interface Block extends NodeBase {
  readonly kind: 'block';
  /** `none` is a file, or the statements after `=>`. */
  readonly delimiter: 'braces' | 'indent' | 'none';
  readonly statements: readonly Node[];
}

export interface If extends NodeBase {
  readonly kind: 'if';
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression | undefined;
}

export interface Case extends Span {
  readonly pattern: Pattern;
  readonly guard: Expression | undefined;
  readonly body: Expression;
}

export interface Match extends NodeBase {
  readonly kind: 'match';
  readonly subject: Expression;
  readonly cases: readonly Case[];
}

export interface Try extends NodeBase {
  readonly kind: 'try';
  readonly body: Expression;
  readonly cases: readonly Case[];
  readonly finalizer: Expression | undefined;
}

export interface While extends NodeBase {
  readonly kind: 'while';
  readonly condition: Expression;
  readonly body: Expression;
  readonly isDoWhile: boolean;
}

export interface Enumerator extends Span {
  readonly kind: 'generator' | 'definition' | 'guard';
  readonly pattern: Pattern | undefined;
  readonly value: Expression;
}

export interface For extends NodeBase {
  readonly kind: 'for';
  readonly enumerators: readonly Enumerator[];
  readonly body: Expression;
  readonly yields: boolean;
}

/** `a = b`, `a.f = b` and `a(i) = b`. `a += b` is a call named `+=`. */
export interface Assign extends NodeBase {
  readonly kind: 'assign';
  readonly target: Expression;
  readonly value: Expression;
}

export interface Tuple extends NodeBase {
  readonly kind: 'tuple';
  readonly items: readonly Expression[];
}

export interface Ascription extends NodeBase {
  readonly kind: 'ascription';
  readonly value: Expression;
  readonly type: TypeName;
}

export interface Jump extends NodeBase {
  readonly kind: 'return' | 'throw';
  readonly value: Expression | undefined;
}

/** Anything else (a syntax error, XML, a quote), with whatever could be read inside it. */
export interface Opaque extends NodeBase {
  readonly kind: 'opaque';
  readonly children: readonly Node[];
}

export type Expression =
  | Name
  | Literal
  | Interpolation
  | CallNode
  | New
  | FunctionNode
  | Block
  | If
  | Match
  | Try
  | While
  | For
  | Assign
  | Tuple
  | Ascription
  | Jump
  | Opaque;

/** `val`, `var` and a `given` with a value. The value is absent in a declaration and in `var x: T = _`. */
export interface ValueDefinition extends NodeBase {
  readonly kind: 'val';
  readonly isMutable: boolean;
  readonly pattern: Pattern;
  readonly type: TypeName | undefined;
  readonly value: Expression | undefined;
  /** Keywords (`lazy`, `private`, `implicit`, `override`) and annotations by simple name (`@transient`). */
  readonly modifiers: readonly string[];
}

export interface MethodDefinition extends NodeBase {
  readonly kind: 'def';
  readonly name: Identifier;
  readonly typeParameters: readonly string[];
  readonly lists: readonly (readonly Parameter[])[];
  /** `Unit` for the old `def f() { … }`. */
  readonly returnType: TypeName | undefined;
  readonly body: Expression | undefined;
  readonly modifiers: readonly string[];
}

export interface Parent {
  readonly type: TypeName;
  readonly lists: readonly ArgumentList[];
}

export interface ClassDefinition extends NodeBase {
  readonly kind: 'class';
  readonly form: 'class' | 'object' | 'trait' | 'enum' | 'package-object' | 'anonymous';
  readonly name: Identifier;
  readonly typeParameters: readonly string[];
  readonly parameters: readonly Parameter[];
  readonly parents: readonly Parent[];
  /** The types in `self: A with B =>`. */
  readonly selfTypes: readonly TypeName[];
  /** Where the header ends: after the last of the name, the parameters and the parents. */
  readonly headerEnd: number;
  readonly members: readonly Node[];
  /** As for a value, and `case`. */
  readonly modifiers: readonly string[];
}

export interface TypeAlias extends NodeBase {
  readonly kind: 'type';
  readonly name: Identifier;
  readonly type: TypeName | undefined;
}

/** `a.b.{C => D}` is path `a.b.C` with alias `D`; `a.b._` is path `a.b` with no alias; a hidden name has alias `_`. */
export interface ImportedName {
  readonly path: string;
  readonly alias: string | undefined;
}

export interface Import extends NodeBase {
  readonly kind: 'import';
  readonly names: readonly ImportedName[];
}

/** The statements that follow it, up to `scopeEnd`, are in this package. Its own span is just the clause. */
export interface PackageClause extends NodeBase {
  readonly kind: 'package';
  readonly name: string;
  readonly scopeEnd: number;
}

export type Definition = ValueDefinition | MethodDefinition | ClassDefinition | TypeAlias | Import | PackageClause;

export type Node = Expression | Definition;
