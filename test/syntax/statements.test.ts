import assert from 'node:assert/strict';
import { childrenOf } from '../../server/src/syntax/walk';
import { itReads, parse, read } from './parse';

describe('where a statement ends', () => {
  itReads([
    ['val c = a === 1 or\n  b === 2 or // why; see above\n  c\nd', 'val c = a.===(1).or(b.===(2)).or(c); d'],
    ['def f = {\n  val c = a union\n    b.g(1)\n  d\n}', 'def f = {val c = a.union(b.g(1)); d}'],
    ['"it" in\n  run { a should\r\n  be(1) }', '"it".in(run(a.should(be(1))))'],
    ['a // "it" should\nb', 'a; b'],
    ['val a = should\nb', 'val a = should; b'],
    ['a.f(1)\n/* then */{ b; c }', 'a.f(1)({b; c})'],
    ['a toList\n\nb', 'a.toList; b'],
    ['a toList;\nb', 'a.toList; b'],
    ['a toList\nval b = 1', 'a.toList; val b = 1'],
    ['f { val z = 1; x => a; b }', 'f({val z = 1; <(x) => {a; b}>})'],
    ['f { x: A => a.b()\n  c()\n  d }', 'f(<(x: A) => {a.b(); c(); d}>)'],
    ['f { _: Int => a }', 'f(<(_$1: Int) => a>)'],
    ['f { x: A => (a, b.c); d }', 'f(<(x: A) => {(a, b.c); d}>)'],
  ]);

  it('starts a typed function at its parameter', async () => {
    const text = 'f { x: Int => a; b }';
    const [{ start, end }] = childrenOf((await parse(text)).root.statements[0]);
    assert.equal(text.slice(start, end), 'x: Int => a; b');
  });
});

describe('a body on the next line that is not indented', () => {
  const inMethod = (code: string) => `object A {\n  def m = {\n    val z = 0\n${code.replace(/^/gm, '    ')}\n  }\n}`;
  for (const code of [
    'def f(x: Int) =⏎{\n  g(x)\n}\ndef h =⏎{\n  1\n}\nval y = 2\ny',
    'val f =⏎g(z)\nf',
    'if (z > 0)⏎{\n  a\n}\nelse⏎{\n  b\n}\nc',
    'for (x <- xs)⏎{\n  a\n}\nwhile (b)⏎{\n  c\n}\nd',
    'try⏎{\n  a\n}\nfinally⏎{\n  b\n}\nc',
  ]) {
    it(`ends with itself in ${JSON.stringify(code)}`, async () => {
      const joined = await read(inMethod(code.replaceAll('⏎', ' ')));
      assert.deepEqual(joined.errors, []);
      for (const gap of ['\n', ' // note\n'])
        assert.equal((await read(inMethod(code.replaceAll('⏎', gap)))).outline, joined.outline);
    });
  }
});

describe("a parent's type arguments on the next line", () => {
  it('are read as if they were in line', async () => {
    assert.deepEqual(
      await read('class A extends B\n  [Int](1) { val x = 1 }'),
      await read('class A extends B[Int](1) { val x = 1 }'),
    );
  });
});

describe('Scala that the grammar refuses', () => {
  for (const [written, plain] of [
    ['@Json(using = a) class B(using: Int)', '@Json(a) class B(`using`: Int)'],
    ['def f = {\n  if (p) "ls" !\n  else "pwd" !\n}', 'def f = if (p) "ls".! else "pwd".!'],
    ['c match {\n  case 1 => a !!\n  case _ => b\n}', 'c match { case 1 => a.!!; case _ => b }'],
    ['def f = {\n  m = s\n  `s^2` = s\n}', 'def f = { m = s; `s^2` = s }'],
    ['trait T {\n  def a()\n  def b()\n  def c: Int\n}', 'trait T { def a(); def b(); def c: Int }'],
    ['def f = {\n  extension\n    .g(1)\n}', 'def f = `extension`.g(1)'],
    ['f((a - b) /:/ c.d)', 'f((a - b).`/:/`(c.d))'],
    ['trait T {\n  def a(b: => Unit)\n  def c\n}', 'trait T { def a(b: => Unit); def c; }'],
    [
      'class X {\n  def p = {\n    val f = A.export(a, b)\n    s.g(f.h)\n    f\n  }\n}',
      'class X { def p = { val f = A.`export`(a, b); s.g(f.h); f } }',
    ],
    ['c match {\n  case 1 => a: Seq[Int] => new B(a)\n}', 'c match { case 1 => (a: Seq[Int]) => new B(a) }'],
    ['c match {\n  case 1 =>\n    a: Int => new B(a)\n}', 'c match { case 1 => (a: Int) => new B(a) }'],
    ['f([A] => (_: List[A]).head)', 'f((_: List[A]).head)'],
    ['for { a <- xs\n  ; b <- ys\n} yield a', 'for { a <- xs; b <- ys } yield a'],
  ]) {
    it(JSON.stringify(written), async () => {
      assert.deepEqual(await read(written), { ...(await read(plain)), errors: [] });
    });
  }
});

describe('a case class deep inside anonymous classes', () => {
  it('ends with its line', async () => {
    const code = (separator: string) => `class Spec extends Base {
  it should "load" in {
    if (isRemote) {
      new Outer(conf) {
        new Inner(
        ) {
          clean
          deliver()
          private val query: String =
            "select 1".trim
          private val part = Part(
          )

          case class Task(part: Part)
         ${separator}rows.size() shouldBe 4
        }
      }
    }
  }
}`;
    assert.deepEqual(await read(code(' ')), { ...(await read(code(';'))), errors: [] });
  });
});

describe('Scala 2 that looks like a macro', () => {
  itReads([
    ['f(${a}.b)', 'f($(a).b)'],
    ["f('type === 'a', '*)", 'f("type":Symbol.===("a":Char), "*":Symbol)'],
  ]);
});

describe('a `try` that is the first arm of an `if`', () => {
  it('is followed by the `else`, on any line', async () => {
    const code = (arm: string, gap: string) => `object A {\n  def f = {\n    if (c) ${arm}${gap}else 3\n  }\n}`;
    const tried = 'try { 1 } catch { case e => 2 }';
    const inParentheses = await read(code(`(${tried})`, ' '));
    assert.deepEqual(inParentheses.errors, []);
    for (const gap of [' ', '\n    ']) assert.deepEqual(await read(code(tried, gap)), inParentheses);
  });

  it('leaves alone an `else` below a comment that ends in a brace', async () => {
    const code = (note: string) =>
      `object A {\n  def f = if (c) try { 1 } catch { case e => 2 } else 3\n  def g = {\n    if (c) 4 // ${note}\n    else 5\n  }\n}`;
    const plain = await read(code('x'));
    assert.deepEqual(plain.errors, []);
    assert.deepEqual(await read(code('}')), { ...plain, comments: ['// }'] });
  });
});

describe('a chain whose calls are indented less than its start', () => {
  it('is read as if they were in line', async () => {
    const chain = (margin: string) =>
      `object A {\n  def f =\n    a // note\n${margin}.b()\n${margin}.c\n  def g = 1\n}`;
    const inLine = await read(chain('      '));
    assert.deepEqual(inLine.errors, []);
    for (const margin of ['\t', '  ', '']) assert.deepEqual(await read(chain(margin)), inLine);
  });
});
