import fc from 'fast-check';

// Doubles are multiples of a quarter, so that their sums are exact in any order.
const valueTypes = fc.constantFrom(
  { name: 'Int', from: 'n' },
  { name: 'Long', from: 'n * 3000000000L' },
  { name: 'Double', from: 'n / 4.0' },
  { name: 'Byte', from: 'n.toByte' },
  { name: 'Short', from: '(n * 300).toShort' },
  { name: 'BigDecimal', from: 'BigDecimal(n) / 100' },
  { name: 'String', from: 'n.toString' },
);

const forAnyType = [
  'size',
  'toList.length',
  'max',
  'toSeq.min',
  'toSet.size',
  'count(_.toString.length > 2)',
  'map(_.toString.length).sum',
  'filter(x => x.toString.contains("1")).size',
  'exists(_.toString.startsWith("-"))',
];
const forNumbers = ['sum', 'toList.sum', 'map(_.toLong).foldLeft(0L)(_ + _)'];
const forWideNumbers = ['reduce(_ + _)', 'reduce((p, q) => p max q)', 'reduce { case (p, q) => p + q }'];

function aggregatesOf(type: string): fc.Arbitrary<string> {
  const numeric = type === 'String' ? [] : [...forNumbers, ...(/Byte|Short/.test(type) ? [] : forWideNumbers)];
  return fc.constantFrom(...forAnyType, ...numeric);
}

const lambdaStyles = fc.constantFrom<(aggregate: string, other: string) => [method: string, argument: string]>(
  (aggregate) => ['mapValues', `(_.${aggregate})`],
  (aggregate) => ['mapValues', ` { values => values.${aggregate} }`],
  (aggregate) => ['map', ` { case (key, values) => (key, values.${aggregate}) }`],
  (aggregate) => ['map', ` { case (key, values) => values.${aggregate} -> key }`],
  (aggregate) => ['map', `(pair => (pair._1, pair._2.${aggregate}))`],
  (aggregate, other) => ['mapValues', `(values => (values.${aggregate}, values.${other}))`],
);

const layouts = fc.constantFrom('', '3', 'new org.apache.spark.HashPartitioner(3)');

const chainStyles = fc.constantFrom<(layout: string, method: string, argument: string, type: string) => string>(
  (layout, method, argument) => `val result = pairs.groupByKey(${layout}).${method}${argument}`,
  (layout, method, argument) => `val result = pairs\n  .groupByKey${layout && `(${layout})`}\n  .${method}${argument}`,
  (layout, method, argument) => `val result = pairs groupByKey (${layout || 2}) ${method} ${argument.trim()}`,
  (layout, method, argument, type) =>
    `val groups: RDD[(Int, Iterable[${type}])] = pairs.groupByKey(${layout}).cache()\nval result = groups.${method}${argument}`,
  (layout, method, argument, type) =>
    `val result = pairs.values.groupBy((x: ${type}) => x.toString.length${layout && `, ${layout}`}).${method}${argument}`,
);

const records = fc.array(fc.tuple(fc.nat(2), fc.integer({ min: -100, max: 100 })), { minLength: 4, maxLength: 9 });

/** Aggregate × value type × lambda style × chain style. */
export const programs = valueTypes.chain(({ name, from }) =>
  fc
    .tuple(records, aggregatesOf(name), aggregatesOf(name), lambdaStyles, layouts, chainStyles)
    .map(([pairs, aggregate, other, lambda, layout, chain]) =>
      [
        'import org.apache.spark.rdd.RDD',
        `val numbers = sc.parallelize(Seq(${pairs.map(([key, value]) => `(${key}, ${value})`).join(', ')}), 2)`,
        `val pairs: RDD[(Int, ${name})] = numbers.mapValues(n => ${from})`,
        chain(layout, ...lambda(aggregate, other), name),
        '(result, result.getNumPartitions)',
      ].join('\n'),
    ),
);
