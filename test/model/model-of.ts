import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { isData } from '../../server/src/model/values';
import { memoryWorkspace } from '../engine/memory-workspace';

/** The model of some Scala, in a project with these other files. */
export async function modelOf(code: string, others: Record<string, string> = {}) {
  const files = Object.entries({ ...others, 'Job.scala': code }).map(([name, text]) => [
    resolve('/project', name),
    text,
  ]);
  const workspace = memoryWorkspace(Object.fromEntries(files));
  const model = (await workspace.analyze(workspace.read(resolve('/project/Job.scala'))))?.model;
  assert.ok(model, 'The file has no model.');
  assert.deepEqual(model.tree.errors, []);
  const value = (name: string) => {
    const found = model.variables.find((variable) => variable.name.text === name)?.value;
    assert.ok(found, `No variable is named ${name}.`);
    return found;
  };
  const data = (name: string) => {
    const found = value(name);
    assert.ok(isData(found), `${name} is ${found.kind}.`);
    return found;
  };
  const call = (name: string) => {
    const found = model.allCalls.find((each) => each.name.text === name);
    assert.ok(found, `Nothing calls ${name}.`);
    return found;
  };
  return { model, value, data, call };
}

export function typeText(type) {
  return type ? type.name + (type.args.length > 0 ? `[${type.args.map(typeText).join(', ')}]` : '') : '?';
}
