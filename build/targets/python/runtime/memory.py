"""Linear memory: one byte array, with a stack below the heap."""

import math
import struct

from .errors import ArgumentError, StateError, check_range

_STACK_START = 8
_HEAP_START = 65536
_LIMIT = 2**31 - 8
_FLOAT_FORMATS = {4: "<f", 8: "<d"}

_bytes = bytearray(_HEAP_START)
_block_sizes: dict[int, int] = {}
_frames: list[int] = []
_stack_top = _STACK_START


def _aligned(size: int, room: int) -> int:
    return (check_range(size, 0, room) + 7) // 8 * 8


def _span(address: int, size: int) -> slice:
    check_range(address, _STACK_START, len(_bytes) - check_range(size, 0, len(_bytes)))
    return slice(address, address + size)


def memory_allocate(size: int) -> int:
    address = len(_bytes)
    _block_sizes[address] = max(8, _aligned(size, _LIMIT - address))
    _bytes.extend(bytes(_block_sizes[address]))
    return address


def memory_free(address: int) -> None:
    if address != 0 and _block_sizes.pop(address, None) is None:
        raise ArgumentError(f"no block starts at address {address}")


def memory_reallocate(address: int, size: int) -> int:
    kept = min(_block_sizes.get(address, 0), size)
    memory_free(address)
    moved = memory_allocate(size)
    _bytes[moved : moved + kept] = _bytes[address : address + kept]
    return moved


def memory_read_int(address: int, size: int, is_signed: bool) -> int:
    return int.from_bytes(_bytes[_span(address, size)], "little", signed=is_signed or size == 8)


def memory_write_int(address: int, size: int, value: int) -> None:
    _bytes[_span(address, size)] = value.to_bytes(8, "little", signed=True)[:size]


def memory_read_float(address: int, size: int) -> float:
    return float(struct.unpack(_FLOAT_FORMATS[size], _bytes[_span(address, size)])[0])


def memory_write_float(address: int, size: int, value: float) -> None:
    try:
        packed = struct.pack(_FLOAT_FORMATS[size], value)
    except OverflowError:
        packed = struct.pack(_FLOAT_FORMATS[size], value * math.inf)
    _bytes[_span(address, size)] = packed


def memory_copy(target: int, source: int, size: int) -> None:
    _bytes[_span(target, size)] = _bytes[_span(source, size)]


def memory_fill(address: int, byte: int, size: int) -> None:
    span = _span(address, size)
    _bytes[span] = bytes([byte & 255]) * size


def memory_compare(a: int, b: int, size: int) -> int:
    left, right = _bytes[_span(a, size)], _bytes[_span(b, size)]
    return (left > right) - (left < right)


def stack_allocate(size: int) -> int:
    global _stack_top
    address = _stack_top
    _stack_top += _aligned(size, _HEAP_START - address)
    return address


def stack_push_frame() -> None:
    _frames.append(_stack_top)


def stack_pop_frame() -> None:
    global _stack_top
    if not _frames:
        raise StateError("there is no frame to pop")
    _stack_top = _frames.pop()


def heap_size() -> int:
    return len(_bytes) - _HEAP_START


def stack_size() -> int:
    return _stack_top - _STACK_START
