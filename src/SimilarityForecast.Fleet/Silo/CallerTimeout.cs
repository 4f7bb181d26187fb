using System.Reflection;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Orleans.Configuration;

namespace SimilarityForecast.Fleet.Silo;

/// <summary>The time after which a caller gives up, on its way with a call.</summary>
internal static class CallerTimeout
{
    private const string Key = "forecast-timeout";

    /// <summary>
    /// The services of a reference's client or silo, through the protected method that generated proxies call. Injecting them into the
    /// request would take away its public parameterless constructor, which the proxies of users' derived interfaces may call.
    /// </summary>
    private static readonly Func<GrainReference, IServiceProvider> ServicesOf = typeof(GrainReference)
        .GetMethod("GetInvokable", BindingFlags.Instance | BindingFlags.NonPublic)!
        .MakeGenericMethod(typeof(IServiceProvider))
        .CreateDelegate<Func<GrainReference, IServiceProvider>>();

    public static void Send(GrainReference target) => RequestContext.Set(Key, Configured(ServicesOf(target)));

    /// <summary>
    /// That of the call under way. A client of the first release sends none, and is taken to wait as long as the silo would.
    /// </summary>
    public static TimeSpan Received(IServiceProvider services) => RequestContext.Get(Key) as TimeSpan? ?? Configured(services);

    private static TimeSpan Configured(IServiceProvider services) => services.GetService<ILocalSiloDetails>() is null
        ? services.GetRequiredService<IOptions<ClientMessagingOptions>>().Value.ResponseTimeout
        : services.GetRequiredService<IOptions<SiloMessagingOptions>>().Value.ResponseTimeout;
}
