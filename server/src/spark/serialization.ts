import { words } from './api/rows';

const HBASE = 'org.apache.hadoop.hbase.client';

/** What Java serialization refuses, by what a message calls it. */
const classesByLabel: Readonly<Record<string, string>> = {
  'JDBC connection': 'java.sql.Connection',
  'JDBC statement': 'java.sql.Statement java.sql.PreparedStatement java.sql.CallableStatement',
  'HBase connection': `${HBASE}.Connection`,
  'HBase table': `${HBASE}.Table ${HBASE}.HTable`,
  'Redis connection': 'redis.clients.jedis.Jedis redis.clients.jedis.JedisCluster redis.clients.jedis.JedisPool',
  'MongoDB client': 'com.mongodb.client.MongoClient com.mongodb.MongoClient',
  'Cassandra session': 'com.datastax.oss.driver.api.core.CqlSession',
  'Elasticsearch client': 'org.elasticsearch.client.RestClient org.elasticsearch.client.RestHighLevelClient',
  'Kafka producer': 'org.apache.kafka.clients.producer.KafkaProducer',
  'MQTT client': 'org.eclipse.paho.client.mqttv3.MqttClient',
  'HTTP client': 'java.net.http.HttpClient org.apache.http.impl.client.CloseableHttpClient',
  socket: 'java.net.Socket',
  'file writer': 'java.io.PrintWriter java.io.FileWriter java.io.BufferedWriter',
  'Hadoop Configuration': 'org.apache.hadoop.conf.Configuration org.apache.hadoop.mapred.JobConf',
  'Hadoop FileSystem': 'org.apache.hadoop.fs.FileSystem',
  SparkContext: 'context',
  StreamingContext: 'streamingContext',
};

const labels = new Map(
  Object.entries(classesByLabel).flatMap(([label, names]) => words(names).map((name) => [name, label] as const)),
);

/** What to call a type, if it is known not to be serializable. */
export function unserializableLabel(typeName: string): string | undefined {
  return labels.get(typeName);
}

/** Parents that are not the project's, and do not make a class serializable. */
export const PLAIN_PARENT =
  /^(?:scala\.|java\.(?:lang|io)\.)?(?:AnyRef|Object|AutoCloseable|Closeable|Runnable|Comparable|Ordered|Cloneable)$/;

export const SERIALIZABLE_PARENT = /^(?:scala\.|java\.io\.)?(?:Serializable|Externalizable)$/;
