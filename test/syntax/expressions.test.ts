import assert from 'node:assert/strict';
import { walk } from '../../server/src/syntax/walk';
import { itReads, parse, read } from './parse';

describe('operators', () => {
  itReads([
    ['a + b * c - d', 'a.+(b.*(c)).-(d)'],
    ['a + b.f[T](c) * d', 'a.+(b.f[T](c).*(d))'],
    ['a + b.f[T](c) + d.g[T].h', 'a.+(b.f[T](c)).+(d.g[T].h)'],
    ['!a.f[T]', 'a.f[T].unary_!'],
    ['a || b && c == d', 'a.||(b.&&(c.==(d)))'],
    ['a | b ^ c & d < e', 'a.|(b.^(c.&(d.<(e))))'],
    ['a <= b || c', 'a.<=(b).||(c)'],
    ['$"a" === 1 || $"b" =!= 2 && !c', '$<"a">.===(1).||($<"b">.=!=(2).&&(c.unary_!))'],
    ["'a > 1 and 'b < 2", '"a":Symbol.>(1).and("b":Symbol.<(2))'],
    // Scala counts `!==` as an assignment, which is why Spark deprecated it.
    ['a !== b && c', 'a.!==(b.&&(c))'],
    ['x += a max b + c', 'x.+=(a.max(b.+(c)))'],
    ['a :: b :: Nil', 'Nil.::(b).::(a)'],
    ['(a + b) * c', 'a.+(b).*(c)'],
    ['k -> (a, b)', 'k.->((a, b))'],
    ['a join (b, c)', 'a.join(b, c)'],
    ['a -1', 'a.-(1)'],
    ['a ||\n  b', 'a.||(b)'],
    ['a = b.c match { case d => e }', '<a = <b.c match {case d => e}>>'],
    ['for (a <- b) c = a match { case d => e }', '<for a <- b do <c = <a match {case d => e}>>>'],
    ['return a match { case b => c }', 'return <a match {case b => c}>'],
    ['throw a match { case b => c }', 'throw <a match {case b => c}>'],
    ['f(n = a match { case b => c })', 'f(n = <a match {case b => c}>)'],
    ['(a = b) match { case c => d }', '<<a = b> match {case c => d}>'],
    ['a + b toString', 'a.+(b).toString'],
  ]);
});

describe('calls', () => {
  itReads(
    ['a.f(b)', 'a f b', 'a f (b)', 'a.f { b }', 'a f { b }', 'a.f:\n  b', 'a.\n  f(b)', 'a\n  // why\n  .f(b)'].map(
      (text) => [text, 'a.f(b)'],
    ),
  );
  itReads([
    ['a.f[T](b)(c) { d }', 'a.f[T](b)(c)(d)'],
    ['(a.f)(b)', 'a.f.apply(b)'],
    ['f(xs: _*, up = false)', 'f(xs*, up = false)'],
    ['new a.B(1).c', 'new a.B(1).c'],
    ['new A(1) with B { def f = 1 }', 'new A(1) anonymous with A with B {def f = 1}'],
    ['a.`b c`', 'a.b c'],
  ]);
});

describe('functions', () => {
  itReads([
    ['f(_ + _)', 'f(<(_$1, _$2) => _$1.+(_$2)>)'],
    ['f(g(_))', 'f(<(_$1) => g(_$1)>)'],
    ['f(g(_ + 1))', 'f(g(<(_$1) => _$1.+(1)>))'],
    ['f((_, 1))', 'f(<(_$1) => (_$1, 1)>)'],
    ['f(total = _)', 'f(<(_$1) => <total = _$1>>)'],
    ['f(g _)', 'f(g)'],
    ['f { x: Int => a; b }', 'f(<(x: Int) => {a; b}>)'],
    ['f { case (k, v) if v => k }', 'f(<(_$1) => <_$1 match {case (k, v) if v => k}>>)'],
  ]);
});

describe('control flow', () => {
  itReads([
    ['if (a) b\nelse if (c) d', '<if a then b else <if c then d>>'],
    ['if (a) return\nf()', '<if a then return>; f()'],
    ['for (i <- xs if i; j = i) yield j', '<for i <- xs; if i; j = i yield j>'],
    ['do { a } while (b)', '<do-while b do a>'],
    ['try a catch { case e: E => b } finally c', '<try a catch {case e: E => b} finally c>'],
    [
      'x match { case a :: b :: _ => 1 case n @ Some(None) => 2 }',
      '<x match {case ::(a, ::(b, _)) => 1 case n @ Some(?()) => 2}>',
    ],
  ]);
});

describe('literals', () => {
  itReads([
    ['(0xFF, 1_000L, -1e3, 1.5f)', '(255, 1000:Long, -1000:Double, 1.5:Float)'],
    [String.raw`("a\t\u0041", """a\t""", '\n')`, String.raw`("a\tA", "a\\t", "\n":Char)`],
    ['s"a $b ${c.d} $$"', 's<"a ", b, " ", c.d, " $">'],
  ]);
});

describe('spans', () => {
  it('count UTF-16 units, and keep parentheses apart', async () => {
    const text = 'f("数据😀", (a + b))';
    const spans = [];
    walk((await parse(text)).root.statements[0], (node) => {
      spans.push([node, node.outer].filter(Boolean).map(({ start, end }) => text.slice(start, end)));
    });
    assert.deepEqual(spans, [[text], ['"数据😀"'], ['a + b', '(a + b)'], ['a'], ['b']]);
  });

  it('leave out the comments after an indented body', async () => {
    const [{ end }] = (await parse('def f =\n  a\n  // note\n\nb')).root.statements;
    assert.equal(end, 'def f =\n  a'.length);
  });

  it('cover comments, nested ones whole, and nothing in a string', async () => {
    const { comments } = await read('a // one\r\n/* two /* three */ */ "// four"');
    assert.deepEqual(comments, ['// one', '/* two /* three */ */']);
  });
});
