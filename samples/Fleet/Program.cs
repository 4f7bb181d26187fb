using System.CommandLine;
using System.Globalization;
using System.Net;
using Fleet;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

var redis = new Option<string>("--redis") { HelpName = "host:port", Description = "The Redis that holds the cluster's members and series. Without --load, be a silo of that cluster." };
var postgres = new Option<string>("--postgres")
{
    HelpName = "connection string",
    Description = "The PostgreSQL that a silo keeps the series in, in place of Redis.",
};
var load = new Option<string>("--load") { HelpName = "file", Description = "Be a client: load the file's series, and print their forecasts as CSV." };
var horizon = Number("--horizon", "The number of steps to forecast.", 24, 1, 1_000_000);
var port = Number("--port", "The silo's port for other silos; 0 for any free one.", 0, 0, IPEndPoint.MaxPort);
var gateway = Number("--gateway", "The silo's port for clients; 0 for any free one.", 0, 0, IPEndPoint.MaxPort);
var address = new Option<string>("--address")
{
    Description = "The IP address that the silo listens on. Its ports have no authentication.",
    DefaultValueFactory = _ => $"{IPAddress.Loopback}",
};

var root = new RootCommand("A fleet of live series on Orleans. With no arguments it streams generated meters into a silo of its own.")
{
    redis, postgres, load, horizon, port, gateway, address,
};
root.SetAction(async (parsed, cancellationToken) =>
{
    try
    {
        Ports ports = new(parsed.GetRequiredValue(address), parsed.GetValue(port), parsed.GetValue(gateway));
        return (parsed.GetValue(redis), parsed.GetValue(load)) switch
        {
            (null, _) when parsed.GetValue(postgres) is not null =>
                throw new ArgumentException("--postgres holds the series but not the cluster's members; add --redis host:port."),
            (null, null) => await Demo.Run(ports, parsed.GetValue(horizon), cancellationToken),
            (null, _) => throw new ArgumentException("--load needs a cluster to load into; add --redis host:port."),
            (string server, null) => await Commands.Serve(server, parsed.GetValue(postgres), ports, cancellationToken),
            (string server, string file) => await Commands.Load(server, file, parsed.GetValue(horizon), cancellationToken),
        };
    }
    catch (Exception error)
    {
        Console.Error.WriteLine(cancellationToken.IsCancellationRequested ? "Cancelled." : error.Message);
        return 1;
    }
});

// A silo needs time to leave its cluster after Ctrl+C.
return await root.Parse(args).InvokeAsync(new() { ProcessTerminationTimeout = TimeSpan.FromMinutes(1) });

static Option<int> Number(string name, string description, int usual, int least, int most) => new(name)
{
    Description = description,
    DefaultValueFactory = _ => usual,
    CustomParser = given =>
    {
        if (!int.TryParse(given.Tokens[0].Value, out int number) || number < least || number > most)
        {
            given.AddError($"{name} is {given.Tokens[0].Value}, but it must be a whole number from {least} to {most}.");
        }

        return number;
    },
};
