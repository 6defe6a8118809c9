const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

export const BUILT_IN_ERRORS = words(`Exception FormatException Error ArgumentError RangeError
  IndexError StateError UnsupportedError UnimplementedError TypeError AssertionError
  NoSuchMethodError ConcurrentModificationError StackOverflowError OutOfMemoryError
  IntegerDivisionByZeroException`);

/** Types that need no declaration, and have no effects. */
export const BUILT_IN_TYPES: ReadonlySet<string> = new Set([
  ...words(`int double num String bool List Map Set Null Object dynamic void Never Function Record
    Symbol Type Enum Iterable Iterator Comparable MapEntry StringBuffer StackTrace RegExp
    Future Stream`),
  ...BUILT_IN_ERRORS,
]);

/** Names of Dart's own libraries that Ball lacks, and that encoded code uses with no import. */
export const HOST_CORE_NAMES = words(`BigInt ByteData DateTime Duration Expando Runes Sink Stopwatch
  StringSink Uri WeakReference identityHashCode BytesBuilder Endian Uint8List Int32List Int64List
  Float32List Float64List`);

export const OBJECT_MEMBERS = words("toString hashCode runtimeType noSuchMethod");

export const isHostLibraryName = (name: string): boolean => /^dart[.:]/.test(name);
