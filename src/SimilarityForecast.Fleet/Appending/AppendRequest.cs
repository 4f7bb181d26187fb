using System.ComponentModel;
using SimilarityForecast.Data;

namespace SimilarityForecast.Fleet.Appending;

/// <summary>For Orleans's generated code alone. It refuses an append past the limit on the caller's side, where one too large for a message would break the connection.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SerializerTransparent]
public abstract class AppendRequest : TaskRequest, IOutgoingGrainCallFilter
{
    Task IOutgoingGrainCallFilter.Invoke(IOutgoingGrainCallContext context)
    {
        if (GetArgument(0) is TimeSeries series)
        {
            Batch.CheckSize(Batch.Size(series), "series");
        }
        else
        {
            Batch.CheckSize((GetArgument(1) as double[])?.Length ?? 0, "values");
            Batch.CheckSize((GetArgument(0) as DateTime[])?.Length ?? 0, "dates");
        }

        return context.Invoke();
    }
}

/// <summary>Makes Orleans send a method's calls as an <see cref="AppendRequest"/>.</summary>
[AttributeUsage(AttributeTargets.Method)]
[InvokableBaseType(typeof(GrainReference), typeof(Task), typeof(AppendRequest))]
internal sealed class AppendRequestAttribute : Attribute;
