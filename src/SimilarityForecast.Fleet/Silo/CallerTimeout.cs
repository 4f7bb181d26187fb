using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Orleans.Configuration;

namespace SimilarityForecast.Fleet.Silo;

/// <summary>The time after which a caller gives up, on its way with a call.</summary>
internal static class CallerTimeout
{
    private const string Key = "forecast-timeout";

    public static void Send(IServiceProvider services) => RequestContext.Set(Key, Configured(services));

    /// <summary>
    /// That of the call under way. A client of the first release sends none, and is taken to wait as long as the silo would.
    /// </summary>
    public static TimeSpan Received(IServiceProvider services) => RequestContext.Get(Key) as TimeSpan? ?? Configured(services);

    private static TimeSpan Configured(IServiceProvider services) => services.GetService<ILocalSiloDetails>() is null
        ? services.GetRequiredService<IOptions<ClientMessagingOptions>>().Value.ResponseTimeout
        : services.GetRequiredService<IOptions<SiloMessagingOptions>>().Value.ResponseTimeout;
}
