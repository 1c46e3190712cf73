/** The release that stands for one Spark line in the catalog. */
export interface Release {
  readonly spark: string;
  readonly scala: string;
  /** The version of the YARN module, if the catalog reads it for this line. */
  readonly yarn?: string;
}

export const RELEASES: readonly Release[] = [
  { spark: '2.4.8', scala: '2.12', yarn: '2.4.8' },
  { spark: '3.0.3', scala: '2.12' },
  { spark: '3.1.3', scala: '2.12', yarn: '3.1.3' },
  { spark: '3.2.4', scala: '2.12', yarn: '3.2.4' },
  { spark: '3.3.3', scala: '2.12', yarn: '3.3.3' },
  { spark: '3.4.3', scala: '2.12', yarn: '3.4.3' },
  { spark: '3.5.10', scala: '2.12', yarn: '3.5.9' },
  { spark: '4.0.5', scala: '2.13', yarn: '4.0.5' },
  { spark: '4.1.4', scala: '2.13', yarn: '4.1.4' },
  { spark: '4.2.1', scala: '2.13', yarn: '4.2.1' },
  { spark: '4.3.0', scala: '2.13', yarn: '4.3.0' },
];

export function lineOf({ spark }: Release): string {
  return spark.split('.').slice(0, 2).join('.');
}

export function artifactsOf({ spark, scala, yarn }: Release): string[] {
  const artifact = (module: string, version = spark): string => `org.apache.spark:spark-${module}_${scala}:${version}`;
  return [
    ...['core', 'sql', 'streaming', 'hive'].map((module) => artifact(module)),
    ...(yarn ? [artifact('yarn', yarn)] : []),
    ...(scala === '2.13' ? [artifact('kubernetes')] : []),
  ];
}
