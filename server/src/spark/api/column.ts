import { inspects, rowsOf, type RowGroup } from './rows';

// prettier-ignore
const column: RowGroup[] = [
  [`=== =!= !== <=> < <= > >= equalTo notEqual eqNullSafe lt leq gt geq between isin isInCollection in
    isNull isNotNull isNaN && || and or unary_! unary_- + - * / % plus minus multiply divide mod
    bitwiseAND bitwiseOR bitwiseXOR like ilike rlike contains startsWith endsWith substr
    apply getItem getField withField dropFields when otherwise over cast try_cast as alias name outer transform
    asc desc asc_nulls_first asc_nulls_last desc_nulls_first desc_nulls_last`, 'column'],
  ['explain', 'Unit', inspects],
  ['toString', 'String', inspects],
  ['expr', 'other', inspects],
];

const udf: RowGroup[] = [
  ['apply', 'column'],
  ['withName asNonNullable asNondeterministic', 'udf'],
  ['deterministic nullable', 'Boolean', inspects],
];

export const columnRows = [
  ...rowsOf('column', column),
  ...rowsOf('window', [['partitionBy orderBy rowsBetween rangeBetween', 'window']]),
  ...rowsOf('udf', udf),
];
