using System.ComponentModel;

namespace SimilarityForecast.Fleet.Silo;

/// <summary>For Orleans's generated code alone. It tells the silo how long the caller waits, which Orleans keeps to itself.</summary>
/// <typeparam name="TResult">What the call returns.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[SerializerTransparent]
public abstract class PredictRequest<TResult> : TaskRequest<TResult>, IOutgoingGrainCallFilter
{
    Task IOutgoingGrainCallFilter.Invoke(IOutgoingGrainCallContext context)
    {
        CallerTimeout.Send((GrainReference)context.Grain);
        return context.Invoke();
    }
}

/// <summary>Makes Orleans send a method's calls as a <see cref="PredictRequest{TResult}"/>.</summary>
[AttributeUsage(AttributeTargets.Method)]
[InvokableBaseType(typeof(GrainReference), typeof(Task<>), typeof(PredictRequest<>))]
internal sealed class PredictRequestAttribute : Attribute;
