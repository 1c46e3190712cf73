import { requireTool } from './class-path';
import { unknownSelections } from './selection';
import { sparks } from './spark';

export const mochaHooks = {
  beforeAll(): void {
    const unknown = unknownSelections();
    if (unknown.length > 0) throw new Error(`No rule or part of the suite is called ${unknown.join(', ')}.`);
    requireTool('java');
  },
  async afterAll(): Promise<void> {
    await Promise.all(sparks.map((spark) => spark.stop()));
  },
};
