// The members of built-in types, written once in Dart's expression syntax on top of the operations.
//
// A row is `name(parameters): Result => expression`, without the brackets for a getter. `it` is the
// receiver; E, K and V are its type arguments. Besides the operations, an expression may use
//   then(a, b, …)          evaluates each, and gives the last
//   let(value, (x) => …)   names a value; the program's names are out of scope
//   iterate(items)         the elements of any iterable, as a list
//   each(items, (x) => …)  runs for each element
//   upTo(count, (i) => …)  runs for 0 up to count
// A set has the members of a list, and an int those of a double, unless it has its own.

const NUMBER = `
  isNaN: bool => doubleIsNaN(it)
  isFinite: bool => doubleIsFinite(it)
  isInfinite: bool => doubleAbs(it) == double.infinity
  isNegative: bool => compare(it, 0.0) < 0
  sign => doubleSign(it)
  unary-() => doubleNegate(it)
  abs() => doubleAbs(it)
  toInt() => doubleToInt(it)
  truncate() => doubleToInt(it)
  floor() => doubleToInt(doubleFloor(it))
  ceil() => doubleToInt(doubleCeil(it))
  round() => doubleToInt(doubleRound(it))
  toDouble(): double => it
  truncateToDouble() => doubleTruncate(it)
  floorToDouble() => doubleFloor(it)
  ceilToDouble() => doubleCeil(it)
  roundToDouble() => doubleRound(it)
  remainder(divisor) => doubleRemainder(it, divisor)
  toStringAsFixed(digits) => toFixed(it, digits)
  toStringAsExponential(digits = null) => toExponential(it, digits)
  toStringAsPrecision(digits) => toPrecision(it, digits)`;

const INTEGER = `
  isEven => it & 1 == 0
  isOdd => it & 1 == 1
  isNegative => it < 0
  sign => it < 0 ? -1 : it > 0 ? 1 : 0
  bitLength => it == 0 || it == -1 ? 0 : toRadix(it < 0 ? ~it : it, 2).length
  unary-() => intNegate(it)
  abs() => intAbs(it)
  toInt() => it
  truncate() => it
  floor() => it
  ceil() => it
  round() => it
  remainder(divisor) => divisor is int ? intRemainder(it, divisor) : doubleRemainder(it, divisor)
  gcd(other) => intGcd(it, other)
  toRadixString(radix) => toRadix(it, radix)
  toUnsigned(width) => it & (1 << width) - 1
  toSigned(width) => it << 64 - width >> 64 - width`;

const STRING = `
  length => stringLength(it)
  isEmpty => it == ''
  isNotEmpty => it != ''
  runes => stringRunes(it)
  codeUnits => stringCodeUnits(it)
  [](index) => stringAt(it, index)
  codeUnitAt(index) => stringCodeUnitAt(it, index)
  contains(part, from = 0) => stringIndexOf(it, part, from) >= 0
  indexOf(part, from = 0) => stringIndexOf(it, part, from)
  lastIndexOf(part, from = null) => stringLastIndexOf(from == null ? it : substring(it, 0, min(it.length, from + part.length)), part)
  startsWith(part, from = null) => stringStartsWith(from == null ? it : substring(it, from), part)
  endsWith(part) => stringEndsWith(it, part)
  substring(start, end = null) => substring(it, start, end)
  split(separator) => split(it, separator)
  toUpperCase() => toUpperCase(it)
  toLowerCase() => toLowerCase(it)
  trim() => trimStart(trimEnd(it))
  trimLeft() => trimStart(it)
  trimRight() => trimEnd(it)
  replaceFirst(from, to) => replaceFirst(it, from, to)
  replaceAll(from, to) => replaceAll(it, from, to)
  replaceRange(start, end, to) => substring(it, 0, start) + to + substring(it, end ?? it.length)
  padLeft(width, padding = ' ') => padLeft(it, width, padding)
  padRight(width, padding = ' ') => padRight(it, width, padding)`;

const LIST = `
  length => listLength(it)
  isEmpty => listLength(it) == 0
  isNotEmpty => listLength(it) != 0
  first: E => listFirst(it)
  last: E => listLast(it)
  single: E => listSingle(it)
  firstOrNull => it.isEmpty ? null : it[0]
  lastOrNull => it.isEmpty ? null : it.last
  reversed: List<E> => listReversed(it)
  length=(count) => it.removeRange(count, it.length)
  first=(E value) => listSet(it, 0, value)
  last=(E value) => listSet(it, it.length - 1, value)
  [](index): E => listGet(it, index)
  []=(index, E value) => listSet(it, index, value)
  elementAt(index): E => listGet(it, index)
  add(E value) => then(listAdd(it, value), it)
  addAll(values) => then(listAddAll(it, iterate(values)), it)
  addAll#copy(values) => let(listSlice(it, 0), (copy) => copy.addAll(values))
  insert(index, E value) => then(listInsert(it, index, value), it)
  insertAll(index, values) => each(listReversed(iterate(values)), (value) => listInsert(it, index, value))
  remove(value) => let(listIndexOf(it, value), (index) => index >= 0 && then(listRemoveAt(it, index), true))
  removeAt(index): E => listRemoveAt(it, index)
  removeLast(): E => listRemoveLast(it)
  removeRange(start, end) => each(listSlice(it, start, end), (_) => listRemoveAt(it, start))
  removeWhere(test) => it.retainWhere((value) => !test(value))
  retainWhere(test) => let(listFilter(it, test), (kept) => then(listClear(it), listAddAll(it, kept)))
  fillRange(start, end, E value) => upTo(end - start, (index) => listSet(it, start + index, value))
  clear() => then(listClear(it), it)
  sort(order = null) => then(listSort(it, order ?? (a, b) => a.compareTo(b)), it)
  contains(value) => listIndexOf(it, value) >= 0
  indexOf(value, from = null) => from == null ? listIndexOf(it, value) : let(listIndexOf(it.skip(from), value), (index) => index < 0 ? -1 : index + from)
  lastIndexOf(value) => let(listIndexOf(listReversed(it), value), (index) => index < 0 ? -1 : it.length - 1 - index)
  indexWhere(test) => listIndexWhere(it, test)
  join(separator = '') => listJoin(it, separator)
  sublist(start = 0, end = null): List<E> => listSlice(it, start, end)
  getRange(start, end): List<E> => listSlice(it, start, end)
  take(count): List<E> => listSlice(it, 0, min(count, it.length))
  skip(count): List<E> => listSlice(it, min(count, it.length))
  takeWhile(test): List<E> => let(listIndexWhere(it, (value) => !test(value)), (end) => listSlice(it, 0, end < 0 ? it.length : end))
  skipWhile(test): List<E> => it.skip(it.takeWhile(test).length)
  followedBy(values) => let(listSlice(it, 0), (copy) => copy.addAll(values))
  toList(): List<E> => listSlice(it, 0)
  toSet(): Set<E> => setOf(it)
  cast() => it
  byName(name): E => it.firstWhere((value) => value.name == name, () => throw ArgumentError('No enum value with that name: $name'))
  asMap() => let({}, (map) => then(upTo(it.length, (index) => map[index] = it[index]), map))
  map(transform) => listMap(it, transform)
  where(test): List<E> => listFilter(it, test)
  filter(test): List<E> => listFilter(it, test)
  expand(transform) => [for (var value in it) ...transform(value)]
  forEach(action) => each(it, (value) => action(value))
  listen(action) => each(it, (value) => action(value))
  any(test) => listIndexWhere(it, test) >= 0
  every(test) => listIndexWhere(it, (value) => !test(value)) < 0
  firstWhere(test, orElse = null) => let(listIndexWhere(it, test), (index) => index >= 0 ? it[index] : orElse != null ? orElse() : throw StateError('No element'))
  lastWhere(test, orElse = null) => listReversed(it).firstWhere(test, orElse)
  singleWhere(test): E => listSingle(listFilter(it, test))
  fold(seed, combine) => let(seed, (result) => then(each(it, (value) => result = combine(result, value)), result))
  reduce(combine) => let(listFirst(it), (seed) => listSlice(it, 1).fold(seed, combine))
  union(other) => setOf(it).union(other)
  intersection(other) => setOf(it).intersection(other)
  difference(other) => setOf(it).difference(other)`;

const SET = `
  length => setLength(it)
  isEmpty => setLength(it) == 0
  isNotEmpty => setLength(it) != 0
  contains(value) => setHas(it, value)
  containsAll(values) => iterate(values).every((value) => setHas(it, value))
  add(E value) => setAdd(it, value)
  add#self(E value) => then(setAdd(it, value), it)
  addAll(values) => then(each(values, (value) => setAdd(it, value)), it)
  addAll#copy(values) => it.union(values)
  remove(value) => setRemove(it, value)
  removeAll(values) => each(values, (value) => setRemove(it, value))
  retainAll(values) => it.removeAll(it.difference(values))
  removeWhere(test) => it.removeAll(it.where(test))
  retainWhere(test) => it.removeWhere((value) => !test(value))
  clear() => then(setClear(it), it)
  cast() => it
  toList(): List<E> => elements(it)
  union(other) => let(setOf(elements(it)), (copy) => copy.addAll(other))
  intersection(other): Set<E> => setOf(it.where((value) => other.contains(value)))
  difference(other): Set<E> => setOf(it.where((value) => !other.contains(value)))`;

const MAP = `
  length => mapLength(it)
  isEmpty => mapLength(it) == 0
  isNotEmpty => mapLength(it) != 0
  keys: List<K> => mapKeys(it)
  values: List<V> => mapValues(it)
  entries => iterate(it)
  [](key): V? => mapGet(it, key)
  []=(K key, V value) => mapSet(it, key, value)
  containsKey(key) => mapHas(it, key)
  containsValue(value) => listIndexOf(mapValues(it), value) >= 0
  remove(key): V? => mapRemove(it, key)
  removeWhere(test) => each(it, (entry) => test(entry.key, entry.value) ? mapRemove(it, entry.key) : null)
  clear() => then(mapClear(it), it)
  addAll(other) => it.addEntries(other)
  addAll#copy(other) => let(Map.of(it), (copy) => copy.addEntries(other))
  addEntries(entries) => then(each(entries, (entry) => mapSet(it, entry.key, entry.value)), it)
  putIfAbsent(key, make): V => then(mapHas(it, key) ? null : mapSet(it, key, make is Function ? make() : make), mapGet(it, key))
  update(key, change, ifAbsent = null) => it[key] = mapHas(it, key) ? change(it[key]) : ifAbsent != null ? ifAbsent() : throw ArgumentError('Key not in map.')
  updateAll(change) => each(it, (entry) => mapSet(it, entry.key, change(entry.key, entry.value)))
  forEach(action) => each(it, (entry) => action(entry.key, entry.value))
  map(transform) => Map.fromEntries([for (var entry in it) transform(entry.key, entry.value)])
  cast() => it`;

const BUFFER = `
  length => bufferText(it).length
  isEmpty => bufferText(it) == ''
  isNotEmpty => bufferText(it) != ''
  write(value) => bufferWrite(it, '$value')
  writeln(value = '') => bufferWrite(it, '$value\\n')
  writeAll(values, separator = '') => bufferWrite(it, listJoin(iterate(values), separator))
  writeCharCode(code) => bufferWrite(it, stringFromCodePoint(code))
  clear() => then(bufferClear(it), it)`;

/** What is left for a receiver of any other type. */
const ANY = `
  hashCode => hash(it)
  runtimeType => token(typeName(it))
  toString() => '$it'
  compareTo(other) => compare(it, other)
  clamp(least, most) => it < least ? least : it > most ? most : it
  hasMatch(text) => regexFind(text, it.pattern) != null
  stringMatch(text) => regexFind(text, it.pattern)
  then(next) => next(it)
  whenComplete(action) => then(action(), it)
  +(other) => add(it, other)
  -(other) => subtract(it, other)
  *(other) => multiply(it, other)
  /(other) => doubleDivide(it, other)
  ~/(other) => divide(it, other)
  %(other) => modulo(it, other)
  <(other) => less(it, other)
  <=(other) => lessOrEqual(it, other)
  >(other) => greater(it, other)
  >=(other) => greaterOrEqual(it, other)
  &(other) => intAnd(it, other)
  |(other) => intOr(it, other)
  ^(other) => intXor(it, other)
  ~() => intXor(it, -1)
  <<(other) => intShiftLeft(it, other)
  >>(other) => intShiftRight(it, other)
  >>>(other) => intShiftRightUnsigned(it, other)`;

/** By the kind of the receiver's type. */
export const BUILT_IN_MEMBERS = {
  int: INTEGER,
  double: NUMBER,
  string: STRING,
  list: LIST,
  set: SET,
  map: MAP,
  buffer: BUFFER,
  bool: `
    &(other) => it && other
    |(other) => it || other
    ^(other) => it != other`,
  entry: `
    key => entryKey(it)
    value => entryValue(it)`,
  error: `message => errorMessage(it)`,
  dynamic: ANY,
};

/** Constructors and statics of built-in classes, and built-in functions, in the same notation. */
export const BUILT_IN_STATICS = `
  identical(a, b) => identical(a, b)
  print(value) => print('$value')
  Object() => record({'identity': buffer()})
  Object.hash(a, b, c = 0, d = 0, e = 0) => Object.hashAll([a, b, c, d, e])
  Object.hashAll(values): int => values.fold(0, (result, value) => result * 31 + hash(value))
  Comparable.compare(a, b) => a.compareTo(b)
  int.parse(source, radix = 10) => parseInt(source, radix)
  int.tryParse(source, radix = 10): int? => tryParseInt(source, radix)
  double.parse(source) => parseDouble(source)
  double.tryParse(source): double? => tryParseDouble(source)
  double.infinity => 1 / 0
  double.negativeInfinity => -1 / 0
  double.nan => 0 / 0
  double.maxFinite => 1.7976931348623157e308
  double.minPositive => 5e-324
  num.parse(source) => tryParseInt(source, 10) ?? parseDouble(source)
  num.tryParse(source) => tryParseInt(source, 10) ?? tryParseDouble(source)
  String.fromCharCode(code) => stringFromCodePoint(code)
  String.fromCharCodes(codes) => [for (var code in codes) stringFromCodePoint(code)].join()
  StringBuffer(content = null) => content == null ? buffer() : let(buffer(), (made) => then(made.write(content), made))
  RegExp(pattern) => (pattern: pattern)
  MapEntry(key, value) => entry(key, value)
  List() => []
  List.empty() => []
  List.filled(count, value) => listFilled(count, value)
  List.generate(count, make) => let([], (list) => then(upTo(count, (index) => listAdd(list, make(index))), list))
  List.of(values) => iterate(values).toList()
  List.from(values) => listSlice(iterate(values), 0)
  List.unmodifiable(values) => List.from(values)
  Iterable.generate(count, make = null) => List.generate(count, make ?? (index) => index)
  Set() => setOf([])
  Set.of(values) => iterate(values).toSet()
  Set.from(values) => setOf(iterate(values))
  Set.unmodifiable(values) => Set.from(values)
  Map() => {}
  Map.of(other) => Map.fromEntries(other)
  Map.from(other) => Map.fromEntries(other)
  Map.unmodifiable(other) => Map.fromEntries(other)
  Map.fromEntries(entries) => let({}, (map) => map.addEntries(entries))
  Map.fromIterables(keys, values) => let({}, (map) => then(upTo(keys.length, (index) => map[keys.elementAt(index)] = values.elementAt(index)), map))
  Future(compute) => compute()
  Future.value(value = null) => value
  Future.error(error) => throw error
  Future.sync(compute) => compute()
  Future.microtask(compute) => compute()
  Future.delayed(duration, compute = null) => compute == null ? null : compute()
  Future.wait(futures) => List.from(futures)
  Stream.fromIterable(values) => List.from(values)
  Stream.value(value) => [value]
  RangeError.range(value, least, most) => RangeError('Invalid value: Not in inclusive range $least..$most: $value')
  ArgumentError.value(value, name = null, message = 'Invalid value') => ArgumentError('$message: $value')`;
