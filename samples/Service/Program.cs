using System.Globalization;
using System.Net;
using Service;
using SimilarityForecast;

WebApplicationBuilder builder = WebApplication.CreateSlimBuilder(args);
string portText = builder.Configuration["port"] ?? "5080";
if (!ushort.TryParse(portText, CultureInfo.InvariantCulture, out ushort port))
{
    Console.Error.WriteLine($"--port is '{portText}', but it must be a number from 1 to 65535, or 0 for any free port.");
    return 1;
}

// It asks nobody who they are, so it answers only this computer, and no web page that has pointed its own name at it.
builder.WebHost.ConfigureKestrel(server => server.Listen(IPAddress.Loopback, port));
builder.Configuration["AllowedHosts"] = "localhost;127.0.0.1";
builder.Logging.SetMinimumLevel(LogLevel.Warning);
builder.Services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
builder.Services.ConfigureHttpJsonOptions(json => json.SerializerOptions.RespectRequiredConstructorParameters = true);

var meters = new Meters(builder.Configuration["data"] ?? "service-data");
WebApplication app = builder.Build();
app.Use(Refusals.Answer);

app.MapPost("/series/{name}/readings", (string name, Reading[] readings, CancellationToken cancellationToken, bool correct = false) =>
    meters.ForReadings(name).Take(readings, correct, cancellationToken));

app.MapGet("/series/{name}/forecast", (string name, DateTime? after, int? horizon, CancellationToken cancellationToken) =>
    meters.Existing(name).Forecast(horizon ?? Meter.UsualHorizon, after, cancellationToken).Summary());

app.MapGet("/series/{name}", (string name) => meters.Existing(name).Series());

try
{
    await app.StartAsync();
}
catch (IOException error)
{
    Console.Error.WriteLine($"{error.Message} Choose another with --port.");
    return 1;
}

Console.WriteLine($"Listening on {app.Urls.First()}");
await app.WaitForShutdownAsync();
return 0;
