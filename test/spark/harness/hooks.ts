import { requireTool } from './class-path';
import { unknownSelections } from './selection';
import { sparks } from './spark';

export const mochaHooks = {
  beforeAll(): void {
    const unknown = unknownSelections();
    if (unknown.length > 0) throw new Error(`RULES names no rule or topic called ${unknown.join(', ')}.`);
    requireTool('java');
  },
  async afterAll(): Promise<void> {
    await Promise.all(sparks.map((spark) => spark.stop()));
  },
};
