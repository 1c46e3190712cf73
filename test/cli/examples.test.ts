import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Project } from './harness/project';

function findingsIn(name: string): string[] {
  const text = fs.readFileSync(path.join(__dirname, '../../examples/src/main/scala/pagerank', name), 'utf8');
  return new Project({ [name]: text }).check().findings.map(({ rule }) => rule);
}

describe('the PageRank example', () => {
  it('draws only the loop finding when naive', () => {
    assert.deepEqual(findingsIn('NaivePageRank.scala'), ['loop-without-checkpoint']);
  });

  it('is clean when tuned', () => {
    assert.deepEqual(findingsIn('TunedPageRank.scala'), []);
  });
});
