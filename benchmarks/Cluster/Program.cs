using System.Globalization;
using Cluster;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
try
{
    await (args switch
    {
        ["recovery"] or ["recovery", "redis"] => Recovery.Check(onPostgres: false),
        ["recovery", "postgresql"] => Recovery.Check(onPostgres: true),
        ["storage"] => StorageChecks.Run(),
        ["overload"] => Overload.Report(TimeSpan.FromSeconds(2)),
        ["overload", string timeout] when int.TryParse(timeout, out int seconds) && seconds > 0 =>
            Overload.Report(TimeSpan.FromSeconds(seconds)),
        ["rates"] => Rates.Report([10_000, 100_000]),
        ["rates", string count] when int.TryParse(count, out int series) && series > 0 => Rates.Report([series]),
        ["length"] => Lengths.Report(),
        ["batch"] => Batches.Report(""),
        ["batch", string shape] => Batches.Report(shape),
        ["silo", string redis] => MeasuredSilo.Serve(redis),
        _ => throw new ArgumentException(
            "Give one of: recovery [redis|postgresql], storage, overload [timeout in seconds], rates [series], length, "
            + "batch [part of a shape's name]. Each starts a redis-server of its own, which must be on the PATH."),
    });
    return 0;
}
catch (Exception error)
{
    Console.Error.WriteLine(error is ArgumentException ? error.Message : error);
    return 1;
}
