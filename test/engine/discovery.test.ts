import assert from 'node:assert/strict';
import { relativePath } from '../../server/src/engine/project/paths';
import { declaredNames, hasBalancedBrackets, mayDeclare } from '../../server/src/engine/project/text-scan';
import { openDocument } from '../../server/src/source/document';
import { pathOf, workspaceOf } from './workspaces';

function assertFinds(wanted: string[], skipped: string[], others: Record<string, string> = {}, folder = '.') {
  const files = {
    ...Object.fromEntries([...wanted, ...skipped].map((name) => [name, ''])),
    'build.sbt': '',
    ...others,
  };
  const found = [...workspaceOf(files).workspace.discover(pathOf(folder))];
  assert.deepEqual(found.map((path) => relativePath(pathOf('.'), path)).sort(), wanted.toSorted());
}

describe('finding files', () => {
  it('takes code, notebooks, scripts and settings', () => {
    const wanted = ['A.scala', 'b.sc', 'c.ipynb', 'd.zpln', 'run.sh', 'bin/submit', 'conf/spark-defaults.conf'];
    const scripts = { 'bin/submit': '#!/usr/bin/env bash\n', 'bin/tool': '#!/usr/bin/env python\n' };
    assertFinds(wanted, ['job.py', 'A.scala.orig', '._A.scala', '.#A.scala'], scripts);
  });

  it('skips build output, but not a package of that name', () => {
    const skipped = ['target/A.scala', 'core/build/A.scala', '.metals/A.scala', 'nb/.ipynb_checkpoints/a.ipynb'];
    assertFinds(['src/main/scala/ads/target/A.scala'], skipped);
  });

  it('obeys each .gitignore, the nearest first, and .git/info/exclude', () => {
    const ignores = {
      '.gitignore': '*.sc\r\n/gen/\r\n',
      'keep/.gitignore': '!*.sc\n',
      '.git/info/exclude': 'Mine.scala\n',
    };
    assertFinds(['keep/a.sc', 'lib/gen/A.scala'], ['a.sc', 'lib/a.sc', 'gen/A.scala', 'Mine.scala'], ignores);
    assertFinds(['lib/A.scala'], ['lib/a.sc'], ignores, 'lib');
    assertFinds(['gen/A.scala'], [], ignores, 'gen');
  });

  it('obeys exclude', () => {
    const config = { 'sparkcheck.json': '{ "exclude": ["generated/", "/Top.scala", "scratch/*.sc"] }' };
    assertFinds(['a/Top.scala', 'a/scratch/b.sc'], ['a/generated/A.scala', 'Top.scala', 'scratch/b.sc'], config);
  });
});

describe('looking at text before parsing it', () => {
  it('finds what a file declares for others', () => {
    const code =
      '// This class is old\npackage object util {\n  case class `Row 1`(a: Int)\n  val inner = 1\n}\nprivate[etl] def top = 1\nobject 工具';
    const all = ['util', 'Row 1', 'top', '工具'];
    assert.deepEqual(declaredNames(openDocument('/a/A.scala', code)), { all, outermost: all });
  });

  it('tells the outermost declarations from those inside them', () => {
    const code = 'object Plan {\n  case class Source(a: Int) // a class with one field\n}\ntrait Step';
    assert.deepEqual(declaredNames(openDocument('/a/A.scala', code)), {
      all: ['Plan', 'Source', 'Step'],
      outermost: ['Plan', 'Step'],
    });
  });

  it('rules a file out only by a package clause that covers all of it', () => {
    const mayHold = (start: string) => mayDeclare(openDocument('/A.scala', `${start}\nobject A`), 'shop.etl.A');
    const open = [
      'package shop\npackage etl',
      'package ads\n{ }',
      'package object ads',
      '/*\npackage ads\n*/ package shop.etl',
    ];
    assert.deepEqual(open.filter(mayHold), open);
    assert.deepEqual(['// Licence\r\npackage ads;\r', 'package shop.ml', ''].filter(mayHold), []);
  });

  it('tells a top-level class from one of the same name inside another', () => {
    const names = ['shop.Plan', 'shop.Plan.Source', 'shop.Source', 'shop.Step', 'shop'];
    const mayHold = (code: string) =>
      names.filter((name) => mayDeclare(openDocument('/A.scala', `package shop\n${code}`), name));
    const plan = 'class Plan(val n: Int) {\nclass Source { def f = "}" }\n}\n';
    assert.deepEqual(mayHold(`${plan}      trait Step`), ['shop.Plan', 'shop.Plan.Source', 'shop.Step']);
    assert.deepEqual(mayHold('def top = 1'), ['shop']);
    assert.deepEqual(mayHold(`${plan}}`), names);
  });

  it('counts brackets outside comments and literals', () => {
    assert.ok(hasBalancedBrackets(`f("(", '{') // :)\n/* ] */`));
    assert.ok(!hasBalancedBrackets('object A { f(1) '));
  });
});
