import type { Capability } from "./capability-names.ts";

/** A module, a capability, and lines of the form "names: the input fields that they share". */
type Group = readonly [module: string, capability: Capability | "pure", signatures: string];

export const BASE_FUNCTION_GROUPS: readonly Group[] = [
  ["std", "io", `print: message value arg0`],
  [
    "std",
    "pure",
    `add subtract multiply divide divide_double modulo equals not_equals less_than: left right
     greater_than lte gte and or bitwise_and bitwise_or bitwise_xor left_shift: left right
     right_shift unsigned_right_shift concat null_coalesce string_concat: left right
     string_contains string_starts_with string_ends_with string_index_of: left right
     string_last_index_of regex_match regex_find regex_find_all math_atan2 math_min: left right
     math_max math_gcd math_lcm: left right
     negate not bitwise_not pre_increment pre_decrement post_increment post_decrement: value
     length to_string int_to_string double_to_string string_to_int string_to_double: value
     to_double to_int int_to_double double_to_int null_check throw return paren spread: value
     null_spread symbol string_length string_is_empty string_from_char_code: value
     string_to_upper string_to_lower string_trim string_trim_start string_trim_end: value
     string_runes math_abs math_floor math_ceil math_round math_trunc round_to_double: value
     floor_to_double ceil_to_double truncate_to_double math_sqrt math_log math_log2: value
     math_log10 math_exp math_sin math_cos math_tan math_asin math_acos math_atan: value
     math_is_nan math_is_finite math_is_infinite math_sign: value
     assign: target op value
     compare_to: value other left right
     to_string_as_fixed to_string_as_exponential: value digits fractionDigits
     to_string_as_precision: value precision digits
     string_interpolation: parts value
     null_aware_access: target field
     null_aware_call: target method
     null_aware_index index: target index
     if: condition then else case_pattern case_pattern_expr
     for: init condition update body
     for_in: variable variable_type variable_keyword iterable body is_await pattern
     while: condition body
     do_while: body condition
     switch switch_expr: subject cases
     try: body catches finally
     rethrow compound_assign index_assign math_pi math_e math_infinity math_nan:
     assert: condition message
     break continue goto: label
     labeled: label body
     label: name body
     is is_not as: value type
     cascade null_aware_cascade: target sections
     collection_if: condition then else
     collection_for: variable iterable init condition update body
     invoke: callee arg0 arg1
     tear_off: callback method
     typed_list set_create: type_args elements
     list_generate: count generator length callback function arg0 arg1
     dart_list_generate: count generator arg0 arg1
     list_filled dart_list_filled: count value length arg0 arg1
     map_create: type_args entry element entries
     record: $1 $2 $3 $4
     type_literal: type
     string_substring: value start end
     string_char_at: target index value
     string_char_code_at: target index value string
     string_code_unit_at: value index target string
     string_replace string_replace_all regex_replace regex_replace_all: value from to
     string_split: value separator string left delimiter right
     string_repeat: value count
     string_pad_left string_pad_right: value width padding
     math_pow: left right base exponent
     math_clamp: value min max arg2`,
  ],
  [
    "std",
    "async",
    `dart_await_for: variable iterable body
     yield: value expression
     yield_each: value iterable expression
     await: value
     async:`,
  ],
  [
    "std_collections",
    "pure",
    `list_push list_contains list_index_of list_zip list_concat: list value
     list_pop list_length list_is_empty list_first list_last list_single list_reverse: list
     list_clear list_to_list map_from_entries: list
     list_insert list_set: list index value
     list_remove_at list_get: list index
     list_map list_filter list_any list_all: list value callback function
     list_reduce: list callback function value initial
     list_find list_none list_flat_map: list callback function value
     list_sort: list value callback comparator compare
     list_sort_by: list callback
     list_slice: list start end arg0 arg1 value
     list_take list_drop: list value index
     list_foreach: list value function callback
     list_join string_join: list separator
     map_get map_delete map_contains_key: map key
     map_set map_put_if_absent: map key value
     map_contains_value map_merge: map value
     map_keys map_values map_entries map_is_empty map_length: map
     map_map map_filter: map callback
     set_add set_remove set_contains: set value
     set_union set_intersection set_difference: left right
     set_length set_is_empty set_to_list: set`,
  ],
  [
    "std_io",
    "io",
    `print_error: message
     read_line args_get:
     env_get: name`,
  ],
  [
    "std_io",
    "process",
    `exit: code
     panic: message`,
  ],
  [
    "std_io",
    "time",
    `sleep_ms: milliseconds
     timestamp_ms:`,
  ],
  [
    "std_io",
    "random",
    `random_int: min max
     random_double:`,
  ],
  [
    "std_fs",
    "fs",
    `file_read file_read_bytes file_exists file_delete dir_list dir_create dir_exists: path
     file_write file_write_bytes file_append: path content`,
  ],
  [
    "std_convert",
    "pure",
    `json_encode json_decode utf8_encode utf8_decode base64_encode base64_decode: value`,
  ],
  [
    "std_time",
    "time",
    `now now_micros year month day hour minute second:
     format_timestamp: timestamp_ms format
     parse_timestamp: value format`,
  ],
  ["std_time", "pure", `duration_add duration_subtract: left right`],
  [
    "std_concurrency",
    "concurrency",
    `thread_spawn: body
     thread_join mutex_lock mutex_unlock atomic_load: value
     mutex_create:
     scoped_lock: mutex body
     atomic_store atomic_compare_exchange: atomic op value`,
  ],
  [
    "std_memory",
    "memory",
    `memory_alloc stack_alloc: size
     memory_free memory_read_i8 memory_read_u8 memory_read_i16 memory_read_u16: address
     memory_read_i32 memory_read_u32 memory_read_i64 memory_read_u64 memory_read_f32: address
     memory_read_f64: address
     memory_realloc: address new_size
     memory_write_i8 memory_write_u8 memory_write_i16 memory_write_u16: address value
     memory_write_i32 memory_write_u32 memory_write_i64 memory_write_u64: address value
     memory_write_f32 memory_write_f64: address value
     memory_copy: dest src size
     memory_set: address value size
     memory_compare: a b size
     ptr_add ptr_sub ptr_diff: address offset element_size
     stack_push_frame stack_pop_frame nullptr memory_heap_size memory_stack_size:
     memory_sizeof: type_name
     address_of: value
     deref: pointer`,
  ],
];
