using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Service;

/// <summary>The series of the service, each with a file in one folder.</summary>
internal sealed partial class Meters(string folder)
{
    private readonly ConcurrentDictionary<string, Meter> _open = new();

    /// <summary>The meter of a name, which need not have a reading yet.</summary>
    public Meter ForReadings(string name) => _open.GetOrAdd(name, _ => new Meter(name, PathOf(name)));

    /// <summary>The meter of a name that has readings.</summary>
    public Meter Existing(string name) => File.Exists(PathOf(name))
        ? ForReadings(name)
        : throw new KeyNotFoundException($"There is no series '{name}'; post its readings first.");

    /// <summary>A name becomes that of a file, so it can hold no path, and no letter that a file system may fold.</summary>
    private string PathOf(string name) => PlainName().IsMatch(name)
        ? Path.Combine(folder, $"{name}.json")
        : throw new ArgumentException($"name is '{name}', but it must be 1 to 64 of a-z, 0-9, - and _.");

    [GeneratedRegex(@"\A[a-z0-9_-]{1,64}\z")]
    private static partial Regex PlainName();
}
