import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { cacheDirectory, hashOf } from './class-path';
import { Jvm } from './jvm';

// Most of a narrow run goes on loading classes, which the JVM can instead map from an archive made once.

const warmUp = `object WarmUp {
  def counts(spark: org.apache.spark.sql.SparkSession) = {
    import spark.implicits._
    Seq((1, "a")).toDS().map { case (n, text) => s"$text$n" }.rdd.countByValue()
  }
}`;

function archiveOf(jars: readonly string[]): string {
  return path.join(cacheDirectory, 'archives', `${hashOf(...jars)}.jsa`);
}

/** A JVM ignores an archive that is missing or that another Java version made. */
export function archiveFlags(jars: readonly string[]): string[] {
  return fs.existsSync(archiveOf(jars)) ? [`-XX:SharedArchiveFile=${archiveOf(jars)}`] : [];
}

export async function makeArchive(jars: readonly string[], harness: string): Promise<void> {
  const archive = archiveOf(jars);
  if (fs.existsSync(archive)) return;
  fs.mkdirSync(path.dirname(archive), { recursive: true });
  const output = fs.mkdtempSync(`${archive}-`);
  const [list, draft] = [path.join(output, 'classes.txt'), path.join(output, 'classes.jsa')];
  const classPath = jars.join(path.delimiter);
  const jvm = new Jvm([...jars, harness], [`-XX:DumpLoadedClassList=${list}`]);
  try {
    await jvm.request({ command: 'compile', sources: { 'WarmUp.scala': warmUp }, classPath, output });
    await jvm.request({ command: 'run', main: 'sparkcheck.WarmUp' });
    await jvm.stop();
    const dump = ['-Xshare:dump', '-Xlog:disable', `-XX:SharedClassListFile=${list}`, `-XX:SharedArchiveFile=${draft}`];
    await promisify(execFile)('java', [...dump, '-XX:TieredStopAtLevel=1', '-cp', classPath]);
    fs.renameSync(draft, archive);
  } finally {
    await jvm.stop();
    fs.rmSync(output, { recursive: true });
  }
}
