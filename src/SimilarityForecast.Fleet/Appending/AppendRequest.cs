using System.ComponentModel;
using SimilarityForecast.Data;

namespace SimilarityForecast.Fleet.Appending;

/// <summary>For Orleans's generated code alone.</summary>
/// <remarks>
/// It does what only the caller's side can: it refuses an append past the limit, since one too large for a message would break the
/// connection, and it sends the clock of local dates along.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
[SerializerTransparent]
public abstract class AppendRequest : TaskRequest, IOutgoingGrainCallFilter
{
    Task IOutgoingGrainCallFilter.Invoke(IOutgoingGrainCallContext context)
    {
        if (GetArgument(0) is TimeSeries series)
        {
            Batch.CheckSize(Batch.Size(series), "series");
            CallerClock.Send(series.Sources.SelectMany(source => source.Dated?.Timestamps ?? []).Concat(series.Timestamps));
        }
        else
        {
            Batch.CheckSize((GetArgument(1) as double[])?.Length ?? 0, "values");
            Batch.CheckSize((GetArgument(0) as DateTime[])?.Length ?? 0, "dates");
            CallerClock.Send(GetArgument(0) as DateTime[] ?? []);
        }

        return context.Invoke();
    }
}

/// <summary>Makes Orleans send a method's calls as an <see cref="AppendRequest"/>.</summary>
[AttributeUsage(AttributeTargets.Method)]
[InvokableBaseType(typeof(GrainReference), typeof(Task), typeof(AppendRequest))]
internal sealed class AppendRequestAttribute : Attribute;
