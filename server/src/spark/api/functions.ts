import { words } from './rows';

const aggregates = words(`
  any any_value approxCountDistinct approx_count_distinct approx_percentile array_agg avg bit_and bit_or bit_xor
  bitmap_and_agg bitmap_construct_agg bitmap_or_agg bool_and bool_or collect_list collect_set collect_union corr count
  countDistinct count_distinct count_if count_min_sketch covar_pop covar_samp every first first_value grouping
  grouping_id histogram_numeric hll_sketch_agg hll_union_agg kll_merge_agg_bigint kll_merge_agg_double
  kll_merge_agg_float kll_sketch_agg_bigint kll_sketch_agg_double kll_sketch_agg_float kurtosis last last_value
  listagg listagg_distinct max max_by mean median min min_by mode percentile percentile_approx product regr_avgx
  regr_avgy regr_count regr_intercept regr_r2 regr_slope regr_sxx regr_sxy regr_syy schema_of_variant_agg skewness
  some std stddev stddev_pop stddev_samp string_agg string_agg_distinct sum sumDistinct sum_distinct
  theta_intersection_agg theta_sketch_agg theta_union_agg try_avg try_sum tuple_intersection_agg_double
  tuple_intersection_agg_integer tuple_sketch_agg_double tuple_sketch_agg_integer tuple_union_agg_double
  tuple_union_agg_integer var_pop var_samp variance vector_avg vector_sum
`);

const nonDeterministic = words(`
  input_file_block_length input_file_block_start input_file_name java_method monotonicallyIncreasingId
  monotonically_increasing_id rand randn random randstr reflect shuffle spark_partition_id try_reflect uniform uuid
`);

const clocks = words(`
  curdate current_date current_time current_timestamp localtimestamp now
`);

const others = words(`
  abs acos acosh add_months aes_decrypt aes_encrypt aggregate array array_append array_compact array_contains
  array_distinct array_except array_insert array_intersect array_join array_max array_min array_position array_prepend
  array_remove array_repeat array_size array_sort array_union arrays_overlap arrays_zip asc asc_nulls_first
  asc_nulls_last ascii asin asinh assert_true atan atan2 atanh base64 bin bit_count bit_get bit_length
  bitmap_bit_position bitmap_bucket_number bitmap_count bitwiseNOT bitwise_not bround btrim bucket callUDF
  call_function call_udf cardinality cbrt ceil ceiling char char_length character_length chr coalesce col collate
  collation column concat concat_ws contains conv convert_timezone cos cosh cot counter_diff crc32 csc cume_dist
  current_catalog current_database current_path current_schema current_timezone current_user date_add date_diff
  date_format date_from_unix_date date_part date_sub date_trunc dateadd datediff datepart day dayname dayofmonth
  dayofweek dayofyear days decode degrees dense_rank desc desc_nulls_first desc_nulls_last e element_at elt encode
  endswith equal_null exists exp explode explode_outer expm1 expr extract factorial filter find_in_set flatten floor
  forall format_number format_string from_base32 from_csv from_json from_unixtime from_utc_timestamp from_xml get
  get_json_object getbit greatest hash hex hll_sketch_estimate hll_union hmac hour hours hypot ifnull ilike initcap
  inline inline_outer instr is_valid_utf8 is_valid_variant is_variant_null isnan isnotnull isnull
  jaro_winkler_similarity json_array_length json_object_keys json_tuple kll_sketch_get_n_bigint
  kll_sketch_get_n_double kll_sketch_get_n_float kll_sketch_get_quantile_bigint kll_sketch_get_quantile_double
  kll_sketch_get_quantile_float kll_sketch_get_rank_bigint kll_sketch_get_rank_double kll_sketch_get_rank_float
  kll_sketch_merge_bigint kll_sketch_merge_double kll_sketch_merge_float kll_sketch_to_string_bigint
  kll_sketch_to_string_double kll_sketch_to_string_float lag last_day lcase lead least left len length levenshtein
  like lit ln locate log log10 log1p log2 lower lpad ltrim make_date make_dt_interval make_interval make_time
  make_timestamp make_timestamp_ltz make_timestamp_ntz make_valid_utf8 make_ym_interval map map_concat
  map_contains_key map_entries map_filter map_from_arrays map_from_entries map_keys map_values map_zip_with mask md5
  minute month monthname months months_between named_struct nanvl negate negative next_day not nth_value ntile nullif
  nullifzero nvl nvl2 octet_length overlay parse_json parse_url percent_rank pi pmod posexplode posexplode_outer
  position positive pow power printf quarter quote radians raise_error rank reduce regexp regexp_count regexp_extract
  regexp_extract_all regexp_instr regexp_like regexp_replace regexp_substr repeat replace reverse right rint rlike
  round row_number rpad rtrim schema_of_csv schema_of_json schema_of_variant schema_of_xml sec second sentences
  sequence session_user session_window sha sha1 sha2 shiftLeft shiftRight shiftRightUnsigned shiftleft shiftright
  shiftrightunsigned sign signum sin sinh size slice sort_array soundex split split_part sqrt st_asbinary
  st_geogfromwkb st_geomfromwkb st_setsrid st_srid stack startswith str_to_map struct substr substring substring_index
  tan tanh theta_difference theta_intersection theta_sketch_estimate theta_union time_bucket time_diff
  time_from_micros time_from_millis time_from_seconds time_to_micros time_to_millis time_to_seconds time_trunc
  timestamp_add timestamp_diff timestamp_micros timestamp_millis timestamp_nanos timestamp_seconds toDegrees toRadians
  to_base32 to_binary to_char to_csv to_date to_json to_number to_time to_timestamp to_timestamp_ltz to_timestamp_ntz
  to_unix_timestamp to_utc_timestamp to_varchar to_variant_object to_xml transform transform_keys transform_values
  translate trim trunc try_add try_aes_decrypt try_divide try_element_at try_make_interval try_make_timestamp
  try_make_timestamp_ltz try_make_timestamp_ntz try_mod try_multiply try_parse_json try_parse_url try_subtract
  try_to_binary try_to_date try_to_number try_to_time try_to_timestamp try_url_decode try_validate_utf8
  try_variant_array_append try_variant_get try_variant_insert try_variant_set tuple_difference_double
  tuple_difference_integer tuple_difference_theta_double tuple_difference_theta_integer tuple_intersection_double
  tuple_intersection_integer tuple_intersection_theta_double tuple_intersection_theta_integer
  tuple_sketch_estimate_double tuple_sketch_estimate_integer tuple_sketch_summary_double tuple_sketch_summary_integer
  tuple_sketch_theta_double tuple_sketch_theta_integer tuple_union_double tuple_union_integer tuple_union_theta_double
  tuple_union_theta_integer typedLit typedlit typeof ucase unbase64 unhex unix_date unix_micros unix_millis unix_nanos
  unix_seconds unix_timestamp unwrap_udt upper url_decode url_encode user validate_utf8 variant_array_append
  variant_delete variant_get variant_insert variant_set variant_strip_nulls vector_cosine_similarity
  vector_inner_product vector_l2_distance vector_norm vector_normalize version weekday weekofyear when width_bucket
  window window_time xpath xpath_boolean xpath_double xpath_float xpath_int xpath_long xpath_number xpath_short
  xpath_string xxhash64 year years zeroifnull zip_with
`);

export const aggregateFunctions: ReadonlySet<string> = new Set(aggregates);

/** Functions whose value may differ when the same query runs again. */
export const nonDeterministicFunctions: ReadonlySet<string> = new Set([...nonDeterministic, ...clocks]);

/** The members of `org.apache.spark.sql.functions` that return a Column. `udf`, `udaf` and `broadcast` do not. */
export const columnFunctions: ReadonlySet<string> = new Set([...aggregates, ...nonDeterministicFunctions, ...others]);
