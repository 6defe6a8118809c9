// Lists and maps beyond indexing.
namespace BallRuntime;

using global::System;

internal static partial class Ops
{
    public static object? ListFirst(BallList list) => NonEmpty(list)[0];

    public static object? ListLast(BallList list) => NonEmpty(list)[list.Length - 1];

    public static object? ListSingle(BallList list) => list.Length > 1 ? throw new StateError("Too many elements") : ListFirst(list);

    private static BallList NonEmpty(BallList list) => list.Length > 0 ? list : throw new StateError("No element");

    public static object? ListRemoveLast(BallList list) =>
        list.Length > 0 ? list.RemoveAt(list.Length - 1) : throw new RangeError("the list is empty");

    public static void ListAddAll(BallList list, BallList others)
    {
        for (long index = 0, length = others.Length; index < length; index++) list.Add(others[index]);
    }

    public static long ListIndexOf(BallList list, object? wanted)
    {
        for (long index = 0; index < list.Length; index++)
        {
            if (Equals(list[index], wanted)) return index;
        }
        return -1;
    }

    public static long ListIndexWhere(BallList list, BallFunction accepts)
    {
        for (long index = 0; index < list.Length; index++)
        {
            if (AsBool(accepts.Call(list[index]))) return index;
        }
        return -1;
    }

    public static BallList ListSlice(BallList list, long start, object? end) =>
        new(list.Slice((int)start, CheckEnd(start, end, list.Length)));

    public static BallList ListReversed(BallList list)
    {
        object?[] elements = list.ToArray();
        Array.Reverse(elements);
        return new BallList(elements);
    }

    public static string ListJoin(BallList list, string separator) => string.Join(separator, Array.ConvertAll(list.ToArray(), Text));

    public static BallList ListFilled(long count, object? element)
    {
        object?[] elements = new object?[CheckRange(count, 0, Array.MaxLength)];
        Array.Fill(elements, element);
        return new BallList(elements);
    }

    public static BallList ListMap(BallList list, BallFunction transform) => new(Array.ConvertAll(list.ToArray(), transform.Call));

    public static BallList ListFilter(BallList list, BallFunction accepts) =>
        new(Array.FindAll(list.ToArray(), element => AsBool(accepts.Call(element))));

    // .NET's own sort is not stable, and it wraps what the comparison throws.
    public static void ListSort(BallList list, BallFunction order)
    {
        object?[] sorted = list.ToArray();
        MergeSort(list.ToArray(), sorted, 0, sorted.Length, order);
        for (int index = 0; index < sorted.Length; index++) list[index] = sorted[index];
    }

    /// <summary>Sorts a range that both arrays hold, leaving the result in the second.</summary>
    private static void MergeSort(object?[] from, object?[] to, int start, int end, BallFunction order)
    {
        if (end - start < 2) return;
        int middle = start + (end - start) / 2;
        MergeSort(to, from, start, middle, order);
        MergeSort(to, from, middle, end, order);
        for (int next = start, left = start, right = middle; next < end; next++)
        {
            bool takesRight = left == middle || (right < end && AsDouble(order.Call(from[left], from[right])) > 0);
            to[next] = from[takesRight ? right++ : left++];
        }
    }

    public static object? MapRemove(BallMap map, object? key)
    {
        object? value = map[key];
        map.Remove(key);
        return value;
    }
}
