/** A method of a library that Spark jobs commonly use. Constructors are named `new`. */
export interface LibraryMethod {
  /** The qualified class of its result. */
  readonly returns?: string;
  /** What it opens, in words: `JDBC connection`. */
  readonly opens?: string;
  /** It sends one write and waits for the answer; the words name the store. */
  readonly writes?: string;
}

const methods = new Map<string, LibraryMethod>();
const classes = new Set<string>();

/** `*` stands for every other method, which is how builders keep their type. */
function define(owners: string, names: string, method: LibraryMethod): void {
  for (const owner of owners.split(' ')) {
    classes.add(owner);
    for (const name of names.split(' ')) methods.set(`${owner}.${name}`, method);
  }
  if (method.returns) classes.add(method.returns);
}

function constructed(owners: string, opens?: string): void {
  for (const owner of owners.split(' ')) define(owner, 'new', { returns: owner, opens });
}

function built(factory: string, starts: string, ends: string, client: string, opens: string): void {
  const builder = `${client}.Builder`;
  define(factory, starts, { returns: builder });
  define(builder, '*', { returns: builder });
  define(builder, ends, { returns: client, opens });
}

const JDBC = { returns: 'java.sql.Connection', opens: 'JDBC connection' };
const DATA_SOURCES =
  'javax.sql.DataSource com.zaxxer.hikari.HikariDataSource com.alibaba.druid.pool.DruidDataSource com.mchange.v2.c3p0.ComboPooledDataSource org.apache.commons.dbcp2.BasicDataSource org.apache.commons.dbcp.BasicDataSource com.jolbox.bonecp.BoneCP';
define('java.sql.DriverManager', 'getConnection', JDBC);
define(DATA_SOURCES, 'getConnection', JDBC);
define('com.alibaba.druid.pool.DruidDataSourceFactory', 'createDataSource', { returns: 'javax.sql.DataSource' });
define('java.sql.Connection', 'prepareStatement prepareCall', { returns: 'java.sql.PreparedStatement' });
define('java.sql.Connection', 'createStatement', { returns: 'java.sql.Statement' });
define('java.sql.Statement java.sql.PreparedStatement', 'executeUpdate executeLargeUpdate', { writes: 'database' });
define('java.sql.Statement java.sql.PreparedStatement', 'executeQuery', { returns: 'java.sql.ResultSet' });

const HBASE = 'org.apache.hadoop.hbase.client';
define(`${HBASE}.ConnectionFactory`, 'createConnection', { returns: `${HBASE}.Connection`, opens: 'HBase connection' });
define(`${HBASE}.Connection`, 'getTable', { returns: `${HBASE}.Table` });
define(`${HBASE}.Table ${HBASE}.HTable`, 'put delete increment incrementColumnValue', { writes: 'HBase' });
constructed(`${HBASE}.HTable`, 'HBase connection');

constructed('redis.clients.jedis.Jedis redis.clients.jedis.JedisCluster', 'Redis connection');
define('redis.clients.jedis.JedisPool', 'getResource', { returns: 'redis.clients.jedis.Jedis', opens: 'Redis connection' });

define('com.mongodb.client.MongoClients', 'create', { returns: 'com.mongodb.client.MongoClient', opens: 'MongoDB client' });
constructed('com.mongodb.MongoClient', 'MongoDB client');

const CQL_SESSION = 'com.datastax.oss.driver.api.core.CqlSession';
built(CQL_SESSION, 'builder', 'build', CQL_SESSION, 'Cassandra session');
const REST_CLIENT = 'org.elasticsearch.client.RestClient';
built(REST_CLIENT, 'builder', 'build', REST_CLIENT, 'Elasticsearch client');

constructed('org.apache.kafka.clients.producer.KafkaProducer', 'Kafka producer');
constructed('org.eclipse.paho.client.mqttv3.MqttClient', 'MQTT client');
constructed('java.net.Socket', 'socket');

const HTTP_CLIENT = 'java.net.http.HttpClient';
define(HTTP_CLIENT, 'newHttpClient', { returns: HTTP_CLIENT, opens: 'HTTP client' });
built(HTTP_CLIENT, 'newBuilder', 'build', HTTP_CLIENT, 'HTTP client');

export const HADOOP_CONFIGURATION = 'org.apache.hadoop.conf.Configuration';
constructed(HADOOP_CONFIGURATION);
define('org.apache.hadoop.hbase.HBaseConfiguration', 'create', { returns: HADOOP_CONFIGURATION });
define('org.apache.hadoop.fs.FileSystem', 'get newInstance getLocal', { returns: 'org.apache.hadoop.fs.FileSystem' });
define('org.apache.hadoop.fs.Path', 'getFileSystem', { returns: 'org.apache.hadoop.fs.FileSystem' });

constructed('java.text.SimpleDateFormat java.util.Properties');

/** Whether a wildcard import can be taken to bring in this class. */
export function isLibraryClass(qualifiedName: string): boolean {
  return classes.has(qualifiedName);
}

export function libraryMethod(owner: string, name: string): LibraryMethod | undefined {
  return classes.has(owner) ? (methods.get(`${owner}.${name}`) ?? methods.get(`${owner}.*`)) : undefined;
}
