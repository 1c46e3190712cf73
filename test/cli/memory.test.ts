import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Project } from './harness/project';

describe('command line: memory', () => {
  const project = new Project({
    'run.sh': [
      'spark-submit --master yarn --num-executors 50 --executor-memory 8g --executor-cores 4 a.jar',
      'spark-submit --master yarn --executor-memory "$HEAP" b.jar',
    ].join('\n'),
    'broken.sh': 'spark-submit --executor-memory 1.5g a.jar\nspark-submit --executor-memory 2g a.jar\n',
    'Job.scala': `import org.apache.spark.SparkConf
      object Job { val conf = new SparkConf().set("spark.executor.memory", "6g") }`,
    'other.sh': 'ls\n',
  });

  it('divides a heap', () => {
    const { status, stdout } = project.run(
      'memory --conf spark.executor.memory=20g --conf spark.memory.fraction=0.8 --conf spark.memory.storageFraction=0.6',
    );
    assert.equal(status, 0);
    assert.match(stdout, /user +4,036 MiB.*\nstorage +9,686 MiB.*\nexecution +6,458 MiB/);
    assert.match(stdout, /spark.memory.fraction +0.8\n[^]*spark.executor.cores +1 \(default\)/);
  });

  it('totals each command of a script, and says what it assumed', () => {
    const { stdout } = project.run('memory run.sh');
    assert.match(stdout, /^run.sh:1\n[^]*50 executors, 200 cores, 439.99 GiB[^]*400 to 600 partitions/);
    assert.match(stdout, /run.sh:2\n[^]*spark.executor.memory +1g \(assumed/);
  });

  it('reads Scala, and lets a pair override the file', () => {
    assert.match(project.run('memory Job.scala').stdout, /6 GiB heap/);
    assert.match(project.run('memory Job.scala --conf spark.executor.memory=3g').stdout, /3 GiB heap/);
  });

  it('draws the driver for a local master, and no overhead', () => {
    const { stdout } = project.run('memory --conf spark.master=local[4] --conf spark.driver.memory=2g');
    assert.match(stdout, /^The driver.*2 GiB heap, 4 cores[^]*total +2,048 MiB/);
  });

  it('draws the rest when Spark would refuse one command', () => {
    const { status, stdout, stderr } = project.run('memory broken.sh');
    assert.equal(status, 2);
    assert.match(stderr, /broken.sh:1: Spark refuses `1.5g`/);
    assert.match(stdout, /^broken.sh:2\n/);
  });

  for (const [args, message] of Object.entries({
    'other.sh': /other.sh: It holds no launch command/,
    'missing.sh': /missing.sh: Cannot read it/,
    '.': /it is a folder/,
    '--conf spark.executor.memory': /Expected key=value/,
    '--conf spark.executor.memroy=2g': /Did you mean "spark.executor.memory"/,
    '--conf spark.task.cpus=2': /too few cores/,
    '--conf spark.memory.offHeap.enabled=true': /has no size/,
  })) {
    it(`explains what is wrong with ${args}`, () => {
      const { status, stdout, stderr } = project.run(`memory ${args}`);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    });
  }

  it('prints what the manual shows', () => {
    const page = readFileSync(join(__dirname, '../../docs/spark-settings.md'), 'utf8');
    const [, command, output] = /\$ sparkcheck (memory .*)\n([^`]*)```/.exec(page)!;
    assert.equal(project.run(command).stdout, output);
  });
});
