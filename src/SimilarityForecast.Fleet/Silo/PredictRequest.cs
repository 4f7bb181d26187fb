using System.ComponentModel;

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

    Task IOutgoingGrainCallFilter.Invoke(IOutgoingGrainCallContext context)
    {
        CallerTimeout.Send(_services);
        return context.Invoke();
    }
}

/// <summary>Makes Orleans send a method's calls as a <see cref="PredictRequest{TResult}"/>.</summary>
[AttributeUsage(AttributeTargets.Method)]
[InvokableBaseType(typeof(GrainReference), typeof(Task<>), typeof(PredictRequest<>))]
internal sealed class PredictRequestAttribute : Attribute;
