using System.Globalization;
using Cluster;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
try
{
    await (args switch
    {
        ["recovery"] => Recovery.Check(),
        ["rates"] => Rates.Report([10_000, 100_000]),
        ["rates", string count] when int.TryParse(count, out int series) && series > 0 => Rates.Report([series]),
        ["length"] => Lengths.Report(),
        ["batch"] => Batches.Report(""),
        ["batch", string shape] => Batches.Report(shape),
        ["silo", string redis] => MeasuredSilo.Serve(redis),
        _ => throw new ArgumentException("Give one of: recovery, rates [series], length, batch [part of a shape's name]. Each starts a redis-server of its own, which must be on the PATH."),
    });
    return 0;
}
catch (Exception error)
{
    Console.Error.WriteLine(error is ArgumentException ? error.Message : error);
    return 1;
}
