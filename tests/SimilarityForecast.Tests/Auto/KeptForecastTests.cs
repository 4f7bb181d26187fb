using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using SimilarityForecast.Auto;
using SimilarityForecast.Learning;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Auto;

public class KeptForecastTests
{
    private const int Length = 1500;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_kept_forecast_is_small_and_holds_nothing_that_could_train(bool learned)
    {
        double[] price = Generated.Noise(Length + 7, 2), sales = [.. Dated.Weeks(Length).Select((value, t) => value - (5 * price[t]))];
        IPredictor predictor = learned ? new LearnedKnn() : new AutoKnn();
        Forecast forecast = predictor.WithIntervals(0.8).Predict(Dated.Daily(sales).WithCovariate("price", price), 7);

        HashSet<object> held = Reachable(forecast);
        long before = GC.GetAllocatedBytesForCurrentThread();
        int neighbors = forecast.Neighbors.Sum(step => step.Count);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.DoesNotContain(held, one => one is AutoFit or AutoModel or Ensemble or LearnedModel or TrainingSeries or PreparedSeries);
        Assert.InRange(
            held.OfType<Array>().Where(array => array.GetType().GetElementType().IsPrimitive).Sum(Buffer.ByteLength), 1, 400_000);
        Assert.InRange(neighbors, 7, 7 * 200);
        Assert.InRange(allocated, 1, 1_000_000);
    }

    private static HashSet<object> Reachable(object root)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var waiting = new Stack<object>([root]);
        while (waiting.TryPop(out object one))
        {
            if (one is null or string or MemberInfo or Pointer || one.GetType().IsPrimitive || !seen.Add(one))
            {
                continue;
            }

            IEnumerable inside = one is Array array ? (HasReferences(array.GetType().GetElementType()) ? array : Array.Empty<object>())
                : one is Delegate call ? call.GetInvocationList().Select(each => each.Target)
                : Fields(one.GetType()).Select(field => field.GetValue(one));
            foreach (object next in inside)
            {
                waiting.Push(next);
            }
        }

        return seen;
    }

    private static bool HasReferences(Type type) =>
        typeof(RuntimeHelpers).GetMethod(nameof(RuntimeHelpers.IsReferenceOrContainsReferences)).MakeGenericMethod(type)
            .Invoke(null, null) is true;

    private static IEnumerable<FieldInfo> Fields(Type type) => type is null ? []
        : type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).Concat(Fields(type.BaseType));
}
