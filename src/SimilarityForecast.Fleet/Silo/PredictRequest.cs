using System.ComponentModel;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Orleans.Configuration;

namespace SimilarityForecast.Fleet.Silo;

/// <summary>For Orleans's generated code alone. It tells the silo how long the caller waits, which Orleans keeps to itself.</summary>
/// <typeparam name="TResult">What the call returns.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[SerializerTransparent]
public abstract class PredictRequest<TResult> : TaskRequest<TResult>, IOutgoingGrainCallFilter
{
    [NonSerialized]
    private readonly IServiceProvider _services;

    /// <summary>Creates a request.</summary>
    /// <param name="services">The services of the client or the silo that sends it.</param>
    [GeneratedActivatorConstructor]
    protected PredictRequest(IServiceProvider services) => _services = services;

    // It is async so that what it puts in the request's context does not stay in the caller's.
    async Task IOutgoingGrainCallFilter.Invoke(IOutgoingGrainCallContext context)
    {
        CallerTimeout.Send(_services);
        await context.Invoke();
    }
}

/// <summary>Makes Orleans send a method's calls as a <see cref="PredictRequest{TResult}"/>.</summary>
[AttributeUsage(AttributeTargets.Method)]
[InvokableBaseType(typeof(GrainReference), typeof(Task<>), typeof(PredictRequest<>))]
internal sealed class PredictRequestAttribute : Attribute;

/// <summary>The time after which a caller gives up, on its way with a call.</summary>
internal static class CallerTimeout
{
    private const string Key = "forecast-timeout";

    public static void Send(IServiceProvider services) => RequestContext.Set(Key, Configured(services));

    /// <summary>That of the call under way. A client of the first release sends none, and is taken to wait as long as the silo would.</summary>
    public static TimeSpan Received(IServiceProvider services) => RequestContext.Get(Key) as TimeSpan? ?? Configured(services);

    private static TimeSpan Configured(IServiceProvider services) => services.GetService<ILocalSiloDetails>() is null
        ? services.GetRequiredService<IOptions<ClientMessagingOptions>>().Value.ResponseTimeout
        : services.GetRequiredService<IOptions<SiloMessagingOptions>>().Value.ResponseTimeout;
}
