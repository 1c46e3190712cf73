import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import schema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { AWKWARD, awkwardFile, finding, job, notebook, render, renderAll } from './reports';

function schemaErrors(log: unknown) {
  // The schema is written in draft 4, and differs from later drafts only in how it names itself.
  const body = Object.fromEntries(Object.entries(schema).filter(([key]) => key !== 'id' && key !== '$schema'));
  const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
  return ajv.validate(body, log) ? [] : ajv.errors.map(({ instancePath, message }) => `${instancePath} ${message}`);
}

describe('the sarif format', () => {
  const log = () => JSON.parse(renderAll('sarif'));
  const run = () => log().runs[0];
  const textIn = (text: string, { startLine, startColumn, endLine, endColumn }) => {
    const offset = (line, column) =>
      text
        .split('\n')
        .slice(0, line - 1)
        .reduce((sum, { length }) => sum + length + 1, column - 1);
    return text.slice(offset(startLine, startColumn), offset(endLine, endColumn));
  };

  it('is valid under the SARIF 2.1.0 schema, with findings and without', () => {
    for (const each of [log(), JSON.parse(render('sarif', []))]) {
      assert.deepEqual(schemaErrors(each), []);
    }
  });

  it('is held to a schema that rejects a wrong log', () => {
    const wrong = log();
    wrong.runs[0].results[0].level = 'info';
    assert.match(schemaErrors(wrong).join(), /results\/0\/level/);
  });

  it('describes the rule of each result as code scanning requires', () => {
    const { results, tool } = run();
    assert.deepEqual(
      results.map(({ level }) => level),
      ['warning', 'error', 'note', 'warning'],
    );
    for (const { ruleId, ruleIndex } of results) {
      const { id, shortDescription, fullDescription, help } = tool.driver.rules[ruleIndex];
      assert.equal(id, ruleId);
      for (const { text } of [shortDescription, fullDescription]) assert.match(text, /^.{1,1024}$/);
      assert.ok(help.text.startsWith(`# ${id}`));
    }
  });

  it('has locations that resolve to the file and the code', () => {
    const { results, originalUriBaseIds, columnKind } = run();
    const places = results.map(({ locations }, index) => {
      const { artifactLocation, region } = locations[0].physicalLocation;
      const path = fileURLToPath(new URL(artifactLocation.uri, originalUriBaseIds[artifactLocation.uriBaseId].uri));
      return [path, textIn([job, job, awkwardFile, notebook][index].stored, region)];
    });
    assert.equal(columnKind, 'utf16CodeUnits');
    assert.deepEqual(places, [
      [job.path, 'count'],
      [job.path, 'map { x =>\n  x\n}'],
      [awkwardFile.path, 'count'],
      [notebook.path, 'count'],
    ]);
  });

  it('carries related locations, the fingerprint and fixes', () => {
    const [
      {
        relatedLocations: [related],
        partialFingerprints,
        fixes,
      },
    ] = run().results;
    const [{ deletedRegion, insertedContent }] = fixes[0].artifactChanges[0].replacements;
    assert.deepEqual(
      [related.message.text, textIn(job.text, related.physicalLocation.region)],
      ['Read here.', 'load()'],
    );
    assert.deepEqual(partialFingerprints, { 'sparkcheck/v1': 'print-count' });
    assert.deepEqual([textIn(job.text, deletedRegion), insertedContent.text], ['load()', 'load().cache()']);
  });

  it("names a notebook's cell, and offers no fix to its JSON", () => {
    const { message, fixes } = run().results[3];
    assert.deepEqual([message.text, fixes], ['Cell 2, line 2: Slow.', []]);
  });

  it('keeps code from reading as a link or a placeholder', () => {
    const [result] = JSON.parse(render('sarif', [finding(job, 'count', { message: 'as[Order](0) {1}' })])).runs[0]
      .results;
    assert.equal(result.message.text, 'as\\[Order\\](0) {{1}}');
    assert.equal(run().results[2].message.text, `${AWKWARD}\nsecond line`);
  });

  it('reports a file that was not checked as a failed invocation', () => {
    const [{ executionSuccessful, toolExecutionNotifications }] = run().invocations;
    assert.equal(executionSuccessful, false);
    assert.deepEqual(
      toolExecutionNotifications.map(({ level, message }) => [level, message.text]),
      [
        ['error', 'Too large.'],
        ['note', 'Half-typed.'],
      ],
    );
  });
});
