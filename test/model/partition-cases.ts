export const GIVEN = `
import org.apache.spark.HashPartitioner
val loose = sc.parallelize(1 to 100, 4).map(n => (n % 10, n))
val placed = loose.partitionBy(new HashPartitioner(3))
val summed = loose.reduceByKey(_ + _)
`;

/** A step, whether it shuffles each of its parents, and its partition count where the model knows it. */
export const STEPS: [code: string, shuffled: ('yes' | 'no')[], count?: number][] = [
  ['loose.filter(_._2 > 0)', ['no'], 4],
  ['loose.coalesce(2)', ['no'], 2],
  ['loose.coalesce(9)', ['no'], 4],
  ['loose.coalesce(9, shuffle = true)', ['yes'], 9],
  ['placed.repartition(3)', ['yes'], 3],
  ['loose.union(placed)', ['no', 'no'], 7],
  ['placed.union(placed.mapValues(_ + 1))', ['no', 'no'], 3],
  ['loose.groupByKey()', ['yes']],
  ['loose.foldByKey(0, 5)(_ + _)', ['yes'], 5],
  ['loose.aggregateByKey(7)(_ + _, _ + _)', ['yes']],
  ['placed.reduceByKey(_ + _)', ['no'], 3],
  ['placed.reduceByKey(_ + _, 3)', ['no'], 3],
  ['placed.reduceByKey(new HashPartitioner(5), _ + _)', ['yes'], 5],
  ['placed.map(identity).reduceByKey(_ + _)', ['yes']],
  ['placed.mapPartitions(all => all).reduceByKey(_ + _)', ['yes']],
  ['placed.mapPartitions(all => all, preservesPartitioning = true).reduceByKey(_ + _)', ['no'], 3],
  ['placed.groupBy(_._2)', ['yes'], 3],
  ['summed.mapValues(_ + 1).groupByKey()', ['no']],
  ['summed.join(summed.mapValues(_ + 1))', ['no', 'no']],
  ['placed.join(loose)', ['no', 'yes'], 3],
  ['placed.join(loose, 5)', ['yes', 'yes'], 5],
  ['loose.distinct()', ['yes'], 4],
  ['placed.distinct()', ['no'], 3],
  ['placed.distinct(5)', ['yes'], 5],
  ['placed.sortByKey()', ['yes']],
  ['loose.sortByKey().reduceByKey(_ + _)', ['no']],
];
