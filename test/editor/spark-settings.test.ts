import assert from 'node:assert/strict';
import { eventually } from '../lsp/harness/eventually';
import { DEFAULTS, SUBMIT } from '../lsp/harness/sources';
import { useWindow } from './harness/hooks';
import type { Window } from './harness/window';

describe('Spark settings', () => {
  let window: Window;
  useWindow((opened) => (window = opened));

  it('are checked and fixed in a shell script', async () => {
    await window.open('settings/run.sh', SUBMIT);
    await window.expectRules(['config-unknown-key']);
    await window.quickFix('shufle', /spark\.sql\.shuffle\.partitions/);
    await window.expectRules([]);
    assert.equal(await window.text(), SUBMIT.replace('shufle', 'shuffle'));
  });

  it('are checked in a conf file, where a hover explains a value and draws the memory', async () => {
    await window.open('settings/spark-defaults.conf', DEFAULTS);
    await window.expectRules(['config-suspicious-unit']);
    await window.hover('locality', '6 = 6 ms; default 3 s');
    await window.hover('20g', '9,686 MiB');
    await window.screenshot('memory');
  });

  it('are completed while typing in Scala: the key, then its value', async () => {
    const line = (setting: string) => `val conf = new org.apache.spark.SparkConf().set(${setting})\n`;
    await window.open('settings/Conf.scala', line(''));
    await window.moveTo('set(', 'end');
    await window.page.keyboard.type('"spark.scheduler.mod');
    await window.acceptSuggestion('spark.scheduler.mode');
    await window.page.keyboard.type('", "FA');
    await window.acceptSuggestion('FAIR');
    await eventually(async () => assert.equal(await window.text(), line('"spark.scheduler.mode", "FAIR"')));
  });
});
