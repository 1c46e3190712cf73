import { words } from './api/rows';

/** A method of a library that Spark jobs commonly use. Constructors are named `new`. */
export interface LibraryMethod {
  /** The qualified class of its result. */
  readonly returns?: string;
  /** What it opens, in words: `JDBC connection`. */
  readonly opens?: string;
  /** What it opens may come from a pool. */
  readonly isBorrowed?: boolean;
  /** It sends one write and waits for the answer; the words name the store. */
  readonly writes?: string;
  /** It runs SQL, which may or may not be a write; the words name the store. */
  readonly runsSql?: string;
  /** What it builds that is costly to make and can be used again, in words: `JSON mapper`. */
  readonly builds?: string;
}

/** A class whose instances hold a connection. */
export interface Client {
  readonly label: string;
  /** The method that releases it, if every version has one. */
  readonly closedBy: string | undefined;
}

const methods = new Map<string, LibraryMethod>();
const classes = new Set<string>();
const clients = new Map<string, Client>();
const unserializables = new Map<string, string>();

/** `*` stands for every other method, which is how builders keep their type. `()` is an instance's `apply`. */
function define(owners: string, names: string, method: LibraryMethod): void {
  for (const owner of words(owners)) {
    classes.add(owner);
    for (const name of words(names)) methods.set(`${owner}.${name}`, method);
  }
  if (method.returns) classes.add(method.returns);
}

function constructed(owners: string, facts: LibraryMethod = {}): void {
  for (const owner of words(owners)) define(owner, 'new', { returns: owner, ...facts });
}

/** `starts` are methods of `factory` that give the builder, and `ends` are the builder's own. */
function built(
  factory: string,
  starts: string,
  ends: string,
  product: LibraryMethod,
  builder = `${factory}.Builder`,
): void {
  define(factory, starts, { returns: builder });
  define(builder, '*', { returns: builder });
  define(builder, ends, product);
}

function client(name: string, label: string, closedBy: string | null = 'close'): LibraryMethod {
  clients.set(name, { label, closedBy: closedBy ?? undefined });
  return { returns: name, opens: label };
}

function borrowed(method: LibraryMethod): LibraryMethod {
  return { ...method, isBorrowed: true };
}

function constructedClients(names: string, label: string, closedBy?: string | null): void {
  for (const name of words(names)) define(name, 'new', client(name, label, closedBy));
}

/** Classes that Java serialization is known to refuse. A client keeps the label that it was given above. */
function unserializable(names: string, label?: string): void {
  for (const name of words(names)) unserializables.set(name, label ?? clients.get(name)?.label ?? name);
}

// JDBC
const JDBC = client('java.sql.Connection', 'JDBC connection');
const STATEMENTS = 'java.sql.Statement java.sql.PreparedStatement java.sql.CallableStatement';
const DATA_SOURCES = `
  javax.sql.DataSource com.zaxxer.hikari.HikariDataSource com.alibaba.druid.pool.DruidDataSource
  com.mchange.v2.c3p0.ComboPooledDataSource org.apache.commons.dbcp2.BasicDataSource
  org.apache.commons.dbcp.BasicDataSource com.jolbox.bonecp.BoneCP org.apache.tomcat.jdbc.pool.DataSource
  org.postgresql.ds.PGSimpleDataSource com.mysql.cj.jdbc.MysqlDataSource oracle.jdbc.pool.OracleDataSource
  org.h2.jdbcx.JdbcDataSource org.h2.jdbcx.JdbcConnectionPool ru.yandex.clickhouse.ClickHouseDataSource
  com.clickhouse.jdbc.ClickHouseDataSource`;
define('java.sql.DriverManager', 'getConnection', JDBC);
define(DATA_SOURCES, 'getConnection', borrowed(JDBC));
define('scalikejdbc.ConnectionPool', 'borrow', borrowed(JDBC));
define(
  'com.alibaba.druid.pool.DruidDataSourceFactory org.apache.commons.dbcp2.BasicDataSourceFactory',
  'createDataSource',
  { returns: 'javax.sql.DataSource' },
);
define('java.sql.Connection', 'prepareStatement prepareCall', { returns: 'java.sql.PreparedStatement' });
define('java.sql.Connection', 'createStatement', { returns: 'java.sql.Statement' });
define(STATEMENTS, 'executeUpdate executeLargeUpdate', { writes: 'database' });
define(STATEMENTS, 'execute', { runsSql: 'database' });
define(STATEMENTS, 'executeQuery getResultSet', { returns: 'java.sql.ResultSet' });
unserializable('java.sql.Connection');
unserializable(STATEMENTS, 'JDBC statement');

// HBase
const HBASE = 'org.apache.hadoop.hbase.client';
define(
  `${HBASE}.ConnectionFactory ${HBASE}.HConnectionManager`,
  'createConnection',
  client(`${HBASE}.Connection`, 'HBase connection'),
);
define(`${HBASE}.Connection`, 'getTable', { returns: `${HBASE}.Table` });
define(`${HBASE}.Connection`, 'getBufferedMutator', { returns: `${HBASE}.BufferedMutator` });
define(`${HBASE}.Table ${HBASE}.HTable`, 'put delete increment incrementColumnValue', { writes: 'HBase' });
constructedClients(`${HBASE}.HTable ${HBASE}.HBaseAdmin`, 'HBase connection');
unserializable(`${HBASE}.Connection`);
unserializable(`${HBASE}.Table ${HBASE}.HTable`, 'HBase table');

// Redis
const JEDIS = 'redis.clients.jedis';
const REDIS_CLIENTS = `${JEDIS}.Jedis ${JEDIS}.JedisCluster ${JEDIS}.JedisPooled`;
constructedClients(REDIS_CLIENTS, 'Redis connection');
constructedClients('com.redis.RedisClient', 'Redis connection', 'disconnect');
define(
  `${JEDIS}.JedisPool ${JEDIS}.JedisSentinelPool`,
  'getResource',
  borrowed(client(`${JEDIS}.Jedis`, 'Redis connection')),
);
define(
  `${REDIS_CLIENTS} com.redis.RedisClient`,
  'set setex setnx mset del hset hmset hdel incr incrBy hincrBy hincrByFloat lpush rpush sadd srem zadd zincrby pfadd',
  { writes: 'Redis' },
);
define(`${JEDIS}.Jedis`, 'pipelined', { returns: `${JEDIS}.Pipeline` });
define('io.lettuce.core.RedisClient', 'create', { returns: 'io.lettuce.core.RedisClient' });
define(
  'io.lettuce.core.RedisClient',
  'connect',
  client('io.lettuce.core.api.StatefulRedisConnection', 'Redis connection'),
);
define('org.redisson.Redisson', 'create', client('org.redisson.api.RedissonClient', 'Redis connection', 'shutdown'));
unserializable(`${JEDIS}.Jedis ${JEDIS}.JedisCluster ${JEDIS}.JedisPool`, 'Redis connection');

// MongoDB
const MONGO = 'com.mongodb.client';
define(`${MONGO}.MongoClients`, 'create', client(`${MONGO}.MongoClient`, 'MongoDB client'));
constructedClients('com.mongodb.MongoClient', 'MongoDB client');
for (const name of [
  'org.mongodb.scala.MongoClient',
  'com.mongodb.casbah.MongoClient',
  'com.mongodb.casbah.Imports.MongoClient',
]) {
  define(name, 'apply', client(name, 'MongoDB client'));
}
define(`${MONGO}.MongoClient com.mongodb.MongoClient`, 'getDatabase', { returns: `${MONGO}.MongoDatabase` });
define(`${MONGO}.MongoDatabase`, 'getCollection', { returns: `${MONGO}.MongoCollection` });
define(`${MONGO}.MongoCollection`, 'insertOne updateOne replaceOne deleteOne', { writes: 'MongoDB' });
const CASBAH = 'com.mongodb.casbah';
define(`${CASBAH}.MongoClient ${CASBAH}.Imports.MongoClient`, '() getDB', { returns: `${CASBAH}.MongoDB` });
define(`${CASBAH}.MongoDB`, '()', { returns: `${CASBAH}.MongoCollection` });
define(`${CASBAH}.MongoCollection`, 'insert save update remove findAndRemove', { writes: 'MongoDB' });
unserializable(`${MONGO}.MongoClient com.mongodb.MongoClient`);

// Cassandra and other stores
const CQL_SESSION = 'com.datastax.oss.driver.api.core.CqlSession';
const CLUSTER = 'com.datastax.driver.core.Cluster';
built(CQL_SESSION, 'builder', 'build', client(CQL_SESSION, 'Cassandra session'));
built(CLUSTER, 'builder', 'build', { returns: CLUSTER });
define(CLUSTER, 'connect', client('com.datastax.driver.core.Session', 'Cassandra session'));
define(`${CQL_SESSION} com.datastax.driver.core.Session`, 'execute', { runsSql: 'Cassandra' });
define('org.neo4j.driver.GraphDatabase', 'driver', client('org.neo4j.driver.Driver', 'Neo4j driver'));
constructedClients('com.aerospike.client.AerospikeClient', 'Aerospike client');
constructedClients('net.spy.memcached.MemcachedClient', 'Memcached client', 'shutdown');
constructedClients('org.apache.zookeeper.ZooKeeper org.I0Itec.zkclient.ZkClient', 'ZooKeeper session');
unserializable(CQL_SESSION);

// Elasticsearch
for (const [from, label] of [
  ['org.elasticsearch.client', 'Elasticsearch client'],
  ['org.opensearch.client', 'OpenSearch client'],
] as const) {
  built(`${from}.RestClient`, 'builder', 'build', client(`${from}.RestClient`, label), `${from}.RestClientBuilder`);
  constructedClients(`${from}.RestHighLevelClient`, label);
}
define('org.elasticsearch.client.RestHighLevelClient', 'index update delete', { writes: 'Elasticsearch' });
constructedClients('org.elasticsearch.transport.client.PreBuiltTransportClient', 'Elasticsearch client');
unserializable('org.elasticsearch.client.RestClient org.elasticsearch.client.RestHighLevelClient');

// Messaging
constructedClients(
  'org.apache.kafka.clients.producer.KafkaProducer kafka.producer.Producer kafka.javaapi.producer.Producer',
  'Kafka producer',
);
constructedClients('org.apache.kafka.clients.consumer.KafkaConsumer', 'Kafka consumer');
constructedClients(
  'org.eclipse.paho.client.mqttv3.MqttClient org.eclipse.paho.client.mqttv3.MqttAsyncClient org.eclipse.paho.mqttv5.client.MqttClient',
  'MQTT client',
);
define(
  'com.rabbitmq.client.ConnectionFactory',
  'newConnection',
  client('com.rabbitmq.client.Connection', 'RabbitMQ connection'),
);
define(
  'javax.jms.ConnectionFactory org.apache.activemq.ActiveMQConnectionFactory',
  'createConnection',
  client('javax.jms.Connection', 'JMS connection'),
);
unserializable('org.apache.kafka.clients.producer.KafkaProducer org.eclipse.paho.client.mqttv3.MqttClient');

// HTTP and sockets
constructedClients('java.net.Socket', 'socket');
const JDK_HTTP = 'java.net.http.HttpClient';
define(JDK_HTTP, 'newHttpClient', client(JDK_HTTP, 'HTTP client', null));
built(JDK_HTTP, 'newBuilder', 'build', client(JDK_HTTP, 'HTTP client', null));
for (const from of ['org.apache.http.impl.client', 'org.apache.hc.client5.http.impl.classic']) {
  const closeable = client(`${from}.CloseableHttpClient`, 'HTTP client');
  define(`${from}.HttpClients`, 'createDefault createSystem createMinimal', closeable);
  built(`${from}.HttpClients`, 'custom', 'build', closeable, `${from}.HttpClientBuilder`);
}
constructedClients(
  'org.apache.http.impl.client.DefaultHttpClient org.apache.commons.httpclient.HttpClient okhttp3.OkHttpClient',
  'HTTP client',
  null,
);
built(
  'okhttp3.OkHttpClient.Builder',
  'new',
  'build',
  client('okhttp3.OkHttpClient', 'HTTP client', null),
  'okhttp3.OkHttpClient.Builder',
);
unserializable(`java.net.Socket ${JDK_HTTP} org.apache.http.impl.client.CloseableHttpClient`);

// AWS
for (const [service, first, second] of [
  ['s3', 'AmazonS3', 'S3'],
  ['dynamodb', 'AmazonDynamoDB', 'DynamoDb'],
  ['sqs', 'AmazonSQS', 'Sqs'],
  ['kinesis', 'AmazonKinesis', 'Kinesis'],
]) {
  const older = `com.amazonaws.services.${service === 'dynamodb' ? 'dynamodbv2' : service}.${first}`;
  const newer = `software.amazon.awssdk.services.${service}.${second}Client`;
  built(
    `${older}ClientBuilder`,
    'standard',
    'build defaultClient',
    client(older, 'AWS client', 'shutdown'),
    `${older}ClientBuilder`,
  );
  constructedClients(`${older}Client`, 'AWS client', 'shutdown');
  built(newer, 'builder', 'build', client(newer, 'AWS client'));
  define(newer, 'create', client(newer, 'AWS client'));
}

// Hadoop
export const HADOOP_CONFIGURATION = 'org.apache.hadoop.conf.Configuration';
constructed(HADOOP_CONFIGURATION);
define('org.apache.hadoop.hbase.HBaseConfiguration', 'create', { returns: HADOOP_CONFIGURATION });
define('org.apache.hadoop.fs.FileSystem', 'get newInstance getLocal', { returns: 'org.apache.hadoop.fs.FileSystem' });
define('org.apache.hadoop.fs.Path', 'getFileSystem', { returns: 'org.apache.hadoop.fs.FileSystem' });
unserializable(`${HADOOP_CONFIGURATION} org.apache.hadoop.mapred.JobConf`, 'Hadoop Configuration');
unserializable('org.apache.hadoop.fs.FileSystem', 'Hadoop FileSystem');

// Costly to build
const JACKSON = 'com.fasterxml.jackson';
const JSON_MAPPER = `${JACKSON}.databind.json.JsonMapper`;
export const REGEX: LibraryMethod = { builds: 'regular expression' };
constructed(
  `${JACKSON}.databind.ObjectMapper ${JSON_MAPPER} org.codehaus.jackson.map.ObjectMapper com.google.gson.Gson`,
  { builds: 'JSON mapper' },
);
constructed(
  `${JACKSON}.dataformat.xml.XmlMapper ${JACKSON}.dataformat.csv.CsvMapper ${JACKSON}.dataformat.yaml.YAMLMapper`,
  { builds: 'Jackson mapper' },
);
built(JSON_MAPPER, 'builder', 'build', { returns: JSON_MAPPER, builds: 'JSON mapper' });
built(
  'com.google.gson.GsonBuilder',
  'new',
  'create',
  { returns: 'com.google.gson.Gson', builds: 'JSON mapper' },
  'com.google.gson.GsonBuilder',
);
constructed('java.text.SimpleDateFormat', { builds: 'date formatter' });
constructed('java.text.DecimalFormat', { builds: 'number formatter' });
define('java.time.format.DateTimeFormatter', 'ofPattern', {
  returns: 'java.time.format.DateTimeFormatter',
  builds: 'date formatter',
});
define('java.util.regex.Pattern', 'compile', { returns: 'java.util.regex.Pattern', ...REGEX });
constructed('scala.util.matching.Regex', REGEX);
define('javax.xml.bind.JAXBContext jakarta.xml.bind.JAXBContext', 'newInstance', { builds: 'JAXB context' });
define('javax.xml.parsers.DocumentBuilderFactory javax.xml.parsers.SAXParserFactory', 'newInstance', {
  builds: 'XML parser factory',
});
define('javax.script.ScriptEngineManager', 'getEngineByName', { builds: 'script engine' });
define('org.apache.avro.Schema.Parser', 'parse', { returns: 'org.apache.avro.Schema', builds: 'Avro schema' });
constructed('com.esotericsoftware.kryo.Kryo', { builds: 'Kryo serializer' });
constructed('edu.stanford.nlp.pipeline.StanfordCoreNLP', { builds: 'NLP pipeline' });
constructed('ua_parser.Parser', { builds: 'user-agent parser' });
built(
  'com.maxmind.geoip2.DatabaseReader.Builder',
  'new',
  'build',
  { builds: 'GeoIP reader' },
  'com.maxmind.geoip2.DatabaseReader.Builder',
);

// The JDK
constructed('java.util.Properties');
unserializable('java.io.PrintWriter java.io.FileWriter java.io.BufferedWriter', 'file writer');

const CLOSES = new Set(words('close disconnect shutdown quit'));
const CONFIGURES =
  /^(?:connect|auth|select|enable|disable|(?:set|register|configure|add(?:Mix|Transport)|apply|findAndRegister)\w*)$/;

/** Whether a method of this name, called with no arguments, releases its receiver. */
export function isClosingMethod(name: string): boolean {
  return CLOSES.has(name);
}

/** Whether a method of this name prepares a client, a mapper or a formatter for use. */
export function isConfiguringMethod(name: string): boolean {
  return CONFIGURES.test(name);
}

/** Whether it runs a function with some resources, and closes them as soon as the function returns. */
export function isLendingMethod(qualifiedName: string | undefined): boolean {
  return /^(?:(?:scala\.)?util\.)?Using\.(?:resources?|(?:Manager\.)?apply)$/.test(qualifiedName ?? '');
}

export function clientOfClass(qualifiedName: string | undefined): Client | undefined {
  return qualifiedName === undefined ? undefined : clients.get(qualifiedName);
}

/** The classes that a wildcard import can be taken to bring in. */
export const libraryClasses: ReadonlySet<string> = classes;

/** A method that only a JDBC connection has, so it means the same on a receiver of unknown type. */
export function distinctiveMethod(name: string): LibraryMethod | undefined {
  return name === 'prepareStatement' || name === 'createStatement'
    ? libraryMethod('java.sql.Connection', name)
    : undefined;
}

export function libraryMethod(owner: string, name: string): LibraryMethod | undefined {
  return classes.has(owner) ? (methods.get(`${owner}.${name}`) ?? methods.get(`${owner}.*`)) : undefined;
}

/** What to call a class, if it is known not to be serializable. */
export function labelOfUnserializable(qualifiedName: string): string | undefined {
  return unserializables.get(qualifiedName);
}
