namespace System.Linq;

/// <summary>What the tests use of later runtimes. .ci/runtimes compiles it into each of them, and into no library.</summary>
internal static class Net8
{
    extension(double)
    {
        public static double MinNative(double x, double y) => x < y ? x : y;

        public static double MaxNative(double x, double y) => x > y ? x : y;
    }

    extension(Text.Json.JsonSerializerOptions)
    {
        public static Text.Json.JsonSerializerOptions Web => new(Text.Json.JsonSerializerDefaults.Web);
    }

    /// <summary>Without it, C# 14 chooses the method of spans, which reverses in place.</summary>
    public static IEnumerable<T> Reverse<T>(this T[] items) => Enumerable.Reverse(items);

    public static IEnumerable<(int Index, T Item)> Index<T>(this IEnumerable<T> items) => items.Select((item, index) => (index, item));

    public static IEnumerable<KeyValuePair<TKey, int>> CountBy<T, TKey>(this IEnumerable<T> items, Func<T, TKey> key) =>
        items.GroupBy(key).Select(group => KeyValuePair.Create(group.Key, group.Count()));
}
