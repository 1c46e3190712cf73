import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import readline from 'node:readline';

export const jvmSources = path.join(__dirname, '..', 'jvm');

/** A short run spends its time starting up, so the JVM skips its optimising compiler and class verification. */
export const quickStartFlags = [
  '-XX:TieredStopAtLevel=1',
  '-XX:+UseSerialGC',
  '-XX:+UnlockDiagnosticVMOptions',
  '-XX:-BytecodeVerificationRemote',
];

// What spark-submit opens on Java 17.
const openedPackages = `java.lang java.lang.invoke java.lang.reflect java.io java.net java.nio java.util
  java.util.concurrent java.util.concurrent.atomic jdk.internal.ref sun.nio.ch sun.nio.cs sun.security.action
  sun.util.calendar`.split(/\s+/);

const properties = {
  'file.encoding': 'UTF-8',
  'user.timezone': 'UTC',
  'log4j2.configurationFile': path.join(jvmSources, 'log4j2.properties'),
  'spark.master': 'local[2]',
  'spark.app.name': 'sparkcheck',
  'spark.driver.host': '127.0.0.1',
  'spark.driver.bindAddress': '127.0.0.1',
  'spark.ui.enabled': 'false',
  'spark.extraListeners': 'sparkcheck.TallyListener',
  'spark.scheduler.listenerbus.eventqueue.capacity': '1000000',
  'spark.sql.shuffle.partitions': '4',
  'spark.sql.artifact.isolation.enabled': 'false',
  'spark.streaming.clock': 'org.apache.spark.util.ManualClock',
  // A stack overflow in a task must fail its job, not end the JVM.
  'spark.executor.killOnFatalError.depth': '0',
};

const REPLY = 'reply ';
const PATIENCE_MINUTES = 5;

/** A running `sparkcheck.Worker`. It takes one request at a time. */
export class Jvm {
  private readonly directory = fs.mkdtempSync(path.join(os.tmpdir(), 'sparkcheck-jvm-'));
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly lines: AsyncIterator<string>;
  private readonly closed: Promise<unknown>;
  private log = '';
  isRunning = true;

  constructor(classPath: readonly string[], extraFlags: readonly string[]) {
    const flags = [
      ...extraFlags,
      ...quickStartFlags,
      '-XX:ReservedCodeCacheSize=256m',
      '-XX:MetaspaceSize=512m',
      '-Xms1g',
      '-Xmx3g',
      ...openedPackages.map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`),
      ...Object.entries({ ...properties, 'java.io.tmpdir': this.directory }).map(([key, value]) => `-D${key}=${value}`),
    ];
    this.child = spawn('java', [...flags, '-cp', classPath.join(path.delimiter), 'sparkcheck.Worker'], {
      cwd: this.directory,
      env: { ...process.env, SPARK_LOCAL_IP: '127.0.0.1', SPARK_LOCAL_HOSTNAME: 'localhost' },
    });
    this.closed = once(this.child, 'close');
    this.lines = readline.createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
    this.child.stdin.on('error', (error) => this.note(error.message));
    this.child.stderr.on('data', (chunk) => this.note(String(chunk)));
  }

  private note(text: string): void {
    if (process.env.VERBOSE) process.stderr.write(text);
    this.log = (this.log + text).slice(-4000);
  }

  async request<T>(request: object): Promise<T> {
    const timer = setTimeout(() => {
      this.note(`\nNo answer in ${PATIENCE_MINUTES} minutes.`);
      this.child.kill('SIGKILL');
    }, PATIENCE_MINUTES * 60_000);
    try {
      this.child.stdin.write(`${JSON.stringify(request)}\n`);
      for (let line = await this.lines.next(); !line.done; line = await this.lines.next()) {
        if (!line.value.startsWith(REPLY)) {
          this.note(`${line.value}\n`);
          continue;
        }
        const { value, error } = JSON.parse(line.value.slice(REPLY.length));
        if (error !== undefined) throw new Error(error);
        return value;
      }
      await this.stop();
      throw new Error(`The JVM ended. Its last output:\n${this.log}`);
    } finally {
      clearTimeout(timer);
    }
  }

  async stop(): Promise<void> {
    this.isRunning = false;
    this.child.kill('SIGKILL');
    await this.closed;
    fs.rmSync(this.directory, { recursive: true, force: true });
  }
}
