// The base functions that are not syntax. `a|b` is an input field with two spellings.

/**
 * Those that use a member of their first field, with the others as its arguments. The encoder picks
 * them by the member's name alone, so the receiver may as well be an object or a class.
 */
export const ROUTED_FUNCTIONS = `
  length string_length: value.length
  string_is_empty: value.isEmpty
  string_runes: value.runes
  math_is_nan: value.isNaN
  math_is_finite: value.isFinite
  math_is_infinite: value.isInfinite
  math_sign: value.sign
  bitwise_not: value.~()
  to_double int_to_double: value.toDouble()
  to_int double_to_int: value.toInt()
  compare_to: value|left.compareTo(other|right)
  to_string_as_fixed: value.toStringAsFixed(digits|fractionDigits)
  to_string_as_exponential: value.toStringAsExponential(digits|fractionDigits)
  to_string_as_precision: value.toStringAsPrecision(precision|digits)
  math_abs: value.abs()
  math_floor: value.floor()
  math_ceil: value.ceil()
  math_round: value.round()
  math_trunc: value.truncate()
  round_to_double: value.roundToDouble()
  floor_to_double: value.floorToDouble()
  ceil_to_double: value.ceilToDouble()
  truncate_to_double: value.truncateToDouble()
  math_gcd: left|value.gcd(right|other)
  math_clamp: value.clamp(min, max)
  index: target.[](index)
  string_char_at: target|value.[](index)
  string_char_code_at string_code_unit_at: value|target|string.codeUnitAt(index)
  string_contains: left|value.contains(right)
  string_starts_with: left|value.startsWith(right)
  string_ends_with: left|value.endsWith(right)
  string_index_of: left|value.indexOf(right)
  string_last_index_of: left|value.lastIndexOf(right)
  string_substring: value.substring(start, end)
  string_to_upper: value.toUpperCase()
  string_to_lower: value.toLowerCase()
  string_trim: value.trim()
  string_trim_start: value.trimLeft()
  string_trim_end: value.trimRight()
  string_replace: value.replaceFirst(from, to)
  string_replace_all: value.replaceAll(from, to)
  string_split: value|string|left.split(separator|delimiter|right)
  string_pad_left: value.padLeft(width, padding)
  string_pad_right: value.padRight(width, padding)

  list_length: list.length
  list_is_empty: list.isEmpty
  list_first: list.first
  list_last: list.last
  list_single: list.single
  list_reverse: list.reversed
  list_push: list.add#self(value)
  list_pop: list.removeLast()
  list_insert: list.insert(index, value)
  list_remove_at: list.removeAt(index)
  list_get: list.[](index)
  list_contains: list.contains(value)
  list_index_of: list.indexOf(value)
  list_map: list.map(value|callback|function)
  list_filter: list.where(value|callback|function)
  list_reduce: list.reduce(callback|function|value)
  list_find: list.firstWhere(callback|function|value)
  list_any: list.any(value|callback|function)
  list_all: list.every(value|callback|function)
  list_sort: list.sort(value|callback|comparator|compare)
  list_slice: list.sublist(start|arg0|value, end|arg1|value)
  list_flat_map: list.expand(callback|function|value)
  list_take: list.take(value|index|count)
  list_drop: list.skip(value|index|count)
  list_concat: list|left.addAll#copy(value|right)
  list_clear: list.clear()
  list_to_list: list.toList()
  list_foreach: list.forEach(value|function|callback)
  list_join string_join: list.join(separator)

  map_get: map.[](key)
  map_contains_key: map.containsKey(key)
  map_contains_value: map.containsValue(value)
  map_put_if_absent: map.putIfAbsent(key, value)
  map_keys: map.keys
  map_values: map.values
  map_entries: map.entries
  map_is_empty: map.isEmpty
  map_length: map.length
  set_add: set.add#self(value)
  set_contains: set.contains(value)
  set_union: left.union(right)
  set_intersection: left.intersection(right)
  set_difference: left.difference(right)
  set_length: set.length
  set_is_empty: set.isEmpty
  set_to_list: set.toList()`;

const timePart = (name: string, start: number, end: number) =>
  `${name}() => parseInt(substring(formatTimestamp(nowMicroseconds() ~/ 1000), ${start}, ${end}), 10)`;

const memoryAccess = (type: string) => {
  const [kind, bytes] = [type.startsWith("f") ? "Float" : "Int", Number(type.slice(1)) / 8];
  const signedness = kind === "Int" ? `, ${type.startsWith("i")}` : "";
  return `
    memory_read_${type}(address) => memoryRead${kind}(address, ${bytes}${signedness})
    memory_write_${type}(address, value) => memoryWrite${kind}(address, ${bytes}, value)`;
};

const SIZES = `{
  'bool': 1, 'char': 1, 'int8': 1, 'uint8': 1, 'int8_t': 1, 'uint8_t': 1, 'i8': 1, 'u8': 1,
  'short': 2, 'int16': 2, 'uint16': 2, 'int16_t': 2, 'uint16_t': 2, 'i16': 2, 'u16': 2,
  'int': 4, 'float': 4, 'int32': 4, 'uint32': 4, 'int32_t': 4, 'uint32_t': 4, 'i32': 4, 'u32': 4,
  'f32': 4, 'float32': 4}`.replaceAll("\n", "");

/** The others, in the notation of members.ts. Threads run to their end when they are spawned. */
export const DEFINED_FUNCTIONS = `
  print(message|value|arg0 = null) => print('$message')
  int_to_string(value) => '$value'
  double_to_string(value) => doubleText(value)
  string_to_int(value, radix = 10) => parseInt(value, radix)
  string_to_double(value) => parseDouble(value)
  string_interpolation(parts = null, value = '') => parts == null ? '$value' : parts.join()
  string_from_char_code(value) => stringFromCodePoint(value)
  string_repeat(value, count) => repeat(value, count)
  tear_off(callback|method) => callback
  symbol(value) => token('Symbol("$value")')
  type_literal(type) => token(type)
  list_generate(count|length|arg0, generator|callback|function|arg1) => List.generate(count, generator)
  dart_list_generate(count|arg0, generator|arg1) => List.generate(count, generator)
  list_filled(count|length|arg0, value|arg1) => listFilled(count, value)
  dart_list_filled(count|length|arg0, value|arg1) => listFilled(count, value)
  regex_match(left, right) => regexFind(left, right) != null
  regex_find(left, right): String? => regexFind(left, right)
  regex_find_all(left, right) => regexFindAll(left, right)
  regex_replace(value, from, to) => regexReplaceFirst(value, from, to)
  regex_replace_all(value, from, to) => regexReplaceAll(value, from, to)
  ${"sqrt log log2 log10 exp sin cos tan asin acos atan"
    .split(" ")
    .map((name) => `math_${name}(value) => ${name}(value)`)
    .join("\n")}
  math_pow(left|base, right|exponent) => pow(left, right)
  math_atan2(left, right) => atan2(left, right)
  math_min(left, right) => left is int && right is int ? (left < right ? left : right) : min(left, right)
  math_max(left, right) => left is int && right is int ? (left > right ? left : right) : max(left, right)
  math_lcm(left, right) => left == 0 || right == 0 ? 0 : intAbs(intMultiply(intDivide(left, intGcd(left, right)), right))
  math_pi() => 3.141592653589793
  math_e() => 2.718281828459045
  math_infinity() => double.infinity
  math_nan() => double.nan

  list_set(list, index, value) => then(list[index] = value, list)
  list_none(list, callback|function|value) => !list.any(callback)
  list_sort_by(list, callback|value) => [for (var pair in [for (var item in list) [callback(item), item]].sort((a, b) => a[0].compareTo(b[0]))) pair[1]]
  list_zip(list, value) => List.generate(min(list.length, value.length), (index) => [list[index], value[index]])
  map_set(map, key, value) => then(map[key] = value, map)
  map_delete(map, key) => then(map.remove(key), map)
  map_from_entries(list|entries) => Map.fromEntries(list)
  map_merge(map, value) => Map.of(map).addAll(value)
  map_map(map, callback) => Map.fromEntries([for (var old in map) let(callback(old), (made) => made is MapEntry || made is Map && made.containsKey('key') ? made : entry(old.key, made))])
  map_filter(map, callback) => Map.fromEntries(iterate(map).where(callback))
  set_remove(set, value) => then(set.remove(value), set)

  print_error(message) => printError('$message')
  read_line() => readLine()
  exit(code = 0) => exit(code)
  panic(message) => then(printError('$message'), exit(1))
  sleep_ms(milliseconds) => sleep(milliseconds.toInt())
  timestamp_ms() => nowMicroseconds() ~/ 1000
  random_int(min = 0, max = 100) => randomInt(min, max)
  random_double() => randomDouble()
  env_get(name) => environmentVariable(name)
  args_get() => programArguments()

  file_read(path) => fileRead(path)
  file_read_bytes(path) => fileReadBytes(path)
  file_write(path, content) => fileWrite(path, content)
  file_write_bytes(path, content) => fileWriteBytes(path, content)
  file_append(path, content) => fileAppend(path, content)
  file_exists(path) => fileExists(path)
  file_delete(path) => fileDelete(path)
  dir_list(path) => directoryList(path)
  dir_create(path) => directoryCreate(path)
  dir_exists(path) => directoryExists(path)

  json_encode(value) => jsonEncode(value)
  json_decode(value|source) => jsonDecode(value)
  utf8_encode(value|source) => utf8Encode(value)
  utf8_decode(value|bytes) => utf8Decode(value)
  base64_encode(value|bytes) => base64Encode(value)
  base64_decode(value|source) => base64Decode(value)

  now() => nowMicroseconds() ~/ 1000
  now_micros() => nowMicroseconds()
  format_timestamp(timestamp_ms) => formatTimestamp(timestamp_ms)
  parse_timestamp(value) => parseTimestamp(value)
  duration_add(left, right) => left + right
  duration_subtract(left, right) => left - right
  ${timePart("year", 0, 4)}
  ${timePart("month", 5, 7)}
  ${timePart("day", 8, 10)}
  ${timePart("hour", 11, 13)}
  ${timePart("minute", 14, 16)}
  ${timePart("second", 17, 19)}

  thread_spawn(body) => then(body is Function ? body() : null, 0)
  thread_join(value) => null
  mutex_lock(value) => null
  mutex_unlock(value) => null
  scoped_lock(mutex, body) => body is Function ? body() : body
  atomic_load(value) => value
  atomic_store(atomic, op, value) => null
  atomic_compare_exchange(atomic, op, value) => true

  memory_alloc(size) => memoryAllocate(size)
  memory_free(address) => memoryFree(address)
  memory_realloc(address, new_size) => memoryReallocate(address, new_size)
  ${"i8 u8 i16 u16 i32 u32 i64 u64 f32 f64".split(" ").map(memoryAccess).join("")}
  memory_copy(dest, src, size) => memoryCopy(dest, src, size)
  memory_set(address, value, size) => memoryFill(address, value, size)
  memory_compare(a, b, size) => memoryCompare(a, b, size)
  ptr_add(address, offset, element_size = 1) => address + offset * element_size
  ptr_sub(address, offset, element_size = 1) => address - offset * element_size
  ptr_diff(address, offset, element_size = 1) => (address - offset) ~/ element_size
  stack_alloc(size) => stackAllocate(size)
  stack_push_frame() => stackPushFrame()
  stack_pop_frame() => stackPopFrame()
  memory_sizeof(type_name): int => ${SIZES}[type_name] ?? 8
  address_of(value) => value
  deref(pointer) => pointer
  nullptr() => 0
  memory_heap_size() => heapSize()
  memory_stack_size() => stackSize()`;
