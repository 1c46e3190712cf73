import assert from 'node:assert/strict';
import { sparkVersionOfBuild } from '../../server/src/model/settings/build-version';
import { formatSparkVersion } from '../../server/src/spark/version';

const SQL = '"org.apache.spark" %% "spark-sql"';

describe("settings: a build's Spark version", () => {
  const builds: [string, Record<string, string>, string | undefined][] = [
    ['an sbt literal', { 'build.sbt': `// ${SQL} % "2.4.8"\nlibraryDependencies += ${SQL} % "3.3.1"` }, '3.3'],
    [
      'an sbt object',
      { 'build.sbt': `${SQL} % V.spark`, 'project/V.scala': 'object V { val spark = "3.4.0" }' },
      '3.4',
    ],
    [
      'a Maven property',
      { 'pom.xml': '<v>3.1.2</v><artifactId>spark-core_2.12</artifactId><version>${v}</version>' },
      '3.1',
    ],
    [
      'a Gradle property',
      { 'build.gradle': 'api "org.apache.spark:spark-sql_2.13:$sv"', 'gradle.properties': 'sv=4.0.0' },
      '4.0',
    ],
    ['a Kafka module alone', { 'build.sbt': '"org.apache.spark" %% "spark-streaming-kafka" % "1.6.3"' }, '1.6'],
    [
      'a setting that chooses between releases',
      {
        'build.sbt': `val v: Def.Initialize[String] = Def.setting {\n  scalaVersion.value match {\n    case "2.12.10" => env.getOrElse("V", "3.2.1")\n    case _ => "2.4.8"\n  }\n}\n${SQL} % v.value`,
      },
      '2.4',
    ],
    [
      'a build for several releases',
      { 'build.sbt': `val spark3_1 = "3.1.1"\nval spark2_4 = "2.4.0"\nmatrix(${SQL})` },
      '2.4',
    ],
    [
      'Maven profiles',
      {
        'pom.xml':
          '<v>3.5.1</v><profiles><v>3.1.3</v><v>4.0.0</v></profiles><artifactId>spark-sql_2.12</artifactId><version>${v}</version>',
      },
      '3.1',
    ],
    ['no Spark', { 'build.sbt': '"com.sparkjava" % "spark-core" % "2.9.4"' }, undefined],
    ['names that refer to each other', { 'build.sbt': `val a = b\nval b = a\n${SQL} % a` }, undefined],
  ];
  for (const [title, files, expected] of builds) {
    it(`is ${expected} for ${title}`, () => {
      const version = sparkVersionOfBuild(Object.entries(files).map(([name, text]) => ({ name, text })));
      assert.equal(version && formatSparkVersion(version), expected);
    });
  }
});
