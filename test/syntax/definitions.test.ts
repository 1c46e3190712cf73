import assert from 'node:assert/strict';
import { itReads, read } from './parse';

describe('definitions', () => {
  itReads([
    ['@transient lazy val (a, b): (A, B) = c', '@transient lazy val (a, b): Tuple[A, B] = c'],
    ['var a: Int = _', 'var a: Int'],
    [
      'def f[T](a: => T, b: Int* )(implicit c: C = d) { g() }',
      'def f[T](=> a: T, b: Seq[Int])(implicit c: C = d): Unit = g()',
    ],
    ['case class A(val b: B) extends C(1) with D { self: E => }', 'case class A(val b: B) with C(1) with D self E {}'],
    ['import a.b.{C => D, E => _, _}, x.Y', 'import a.b.C as D, a.b.E as _, a.b as *, x.Y as Y'],
    ['package a.b\npackage c { type T = RDD[Int] }', 'package a.b; package c; type T = RDD[Int]'],
  ]);
});

describe('Scala 3', () => {
  itReads([
    ['xs\n  .map: x =>\n    x + 1\n  .filter: y =>\n    y', 'xs.map(<(x) => x.+(1)>).filter(<(y) => y>)'],
    ['xs.foreach:\n  case (a, b) => a', 'xs.foreach(<(_$1) => <_$1 match {case (a, b) => a}>>)'],
    [
      'object A:\n  def f(using s: S) =\n    val y = 1\n    y\n  end f',
      'object A {def f(implicit s: S) = {val y = 1; y}}',
    ],
    ['for x <- xs do\n  a\n  b\nc', '<for x <- xs do {a; b}>; c'],
    ['while a do if b then c else d', '<while a do <if b then c else d>>'],
    ['given spark: SparkSession = make()', 'implicit val spark: SparkSession = make()'],
    ['enum Color { case Red }', 'enum Color {case object Red {}}'],
    ['import a.b as c, d.*', 'import a.b as c, d as *'],
    ['f(xs*)', 'f(xs*)'],
  ]);
});

describe('Scala 2 that the grammar misreads', () => {
  itReads([
    ['val a = rdd.map\n{\n  x => x\n}\n.filter\n{ y => y }', 'val a = rdd.map(<(x) => x>).filter(<(y) => y>)'],
    ['rdd foreach\r\n{ x => x }', 'rdd.foreach(<(x) => x>)'],
    ['x match\n{\n  case a => b\n}', '<x match {case a => b}>'],
    ['val a = new A(1)\n{\n  def f = 1\n}', 'val a = new A(1) anonymous with A {def f = 1}'],
    ['f(a)\n\n{ b }', 'f(a); b'],
    ['f(a);\n{ b }', 'f(a); b'],
    ['a.foreach { x =>\n     val y = x\n  g(y)\n}', 'a.foreach(<(x) => {val y = x; g(y)}>)'],
    ['trait A {\n  def a(x: Int)\n  def b(): Int\n}', 'trait A {def a(x: Int); def b(): Int}'],
    ['class A\n  [T]\n  (x: T)\n  extends B', 'class A[T](x: T) with B {}'],
    ['val given = 1; val enum = given; f(export)', 'val given = 1; val enum = given; f(export)'],
    ['for (a <- xs if a != 3 if b) yield a', '<for a <- xs; if a.!=(3); if b yield a>'],
  ]);

  it('keeps a comment between a call and its brace', async () => {
    assert.deepEqual(await read('a.f // why\n{ b }'), { outline: 'a.f(b)', errors: [], comments: ['// why'] });
  });
});
