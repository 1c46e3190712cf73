import assert from 'node:assert/strict';
import { graphOf } from '../../server/src/engine/lineage/build-graph';
import { pathOf, workspaceOf } from '../engine/workspaces';

export async function analysed(text: string, others: Record<string, string> = {}) {
  const { workspace, check } = workspaceOf({ 'Job.scala': text, ...others });
  const analysis = await workspace.analyze(workspace.read(pathOf('Job.scala')));
  assert.ok(analysis);
  return { analysis, findings: (await check('Job.scala')).findings };
}

/** The graph of a script, without its findings. */
export async function sectionOf(text: string, others?: Record<string, string>) {
  const { sections } = graphOf((await analysed(text, others)).analysis, []);
  assert.equal(sections.length, 1);
  return sections[0];
}
