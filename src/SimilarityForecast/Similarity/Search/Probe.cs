using System.Runtime.CompilerServices;
using SimilarityForecast.Complexity;
using SimilarityForecast.Distances;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>A query made ready for one table, which gives the exact distance to any of its windows. One object serves search after search.</summary>
internal sealed class Probe
{
    private double[] _values = [];
    private double[] _complexities = [];

    public WindowTable Table { get; private set; } = null!;

    public Query Query { get; private set; }

    /// <summary>The query as the distance sees it.</summary>
    public ReadOnlySpan<double> Values => _values.AsSpan(0, Table.Length);

    /// <summary>The query's first complexity estimate, or 1 if there is none.</summary>
    public double Complexity => Table.Dissimilarity.Estimates.Length > 0 ? _complexities[0] : 1;

    /// <summary>Takes the query's first <see cref="WindowTable.Length"/> values.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Load(WindowTable table, in Query query)
    {
        Table = table;
        Query = query;
        Growth.Reserve(ref _values, table.Length);
        ReadOnlySpan<double> observed = query.Values.Span[..table.Length];
        if (table.Dissimilarity.IsNormalized)
        {
            query.Frame.Apply(observed, _values);
        }
        else
        {
            observed.CopyTo(_values);
        }

        IComplexityEstimate[] estimates = table.Dissimilarity.Estimates;
        Growth.Reserve(ref _complexities, estimates.Length);
        for (int i = 0; i < estimates.Length; i++)
        {
            _complexities[i] = BuiltInEstimate.Estimate(estimates[i], Values);
        }
    }

    /// <summary>Lets go of the table, so that an idle probe keeps no model alive.</summary>
    public void Unload()
    {
        Table = null!;
        Query = default;
    }

    /// <summary>Measures the windows from a start on. One beyond the cutoff may get any distance beyond it.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Measure(int first, Span<double> distances, double cutoff = double.PositiveInfinity)
    {
        Dissimilarity dissimilarity = Table.Dissimilarity;
        WindowStatistics statistics = Table.Statistics(first, distances.Length);
        if (dissimilarity.Distance is BuiltInDistance distance)
        {
            distance.Measure(Values, statistics.From(Table, first), distances, dissimilarity.FactorsOnlyRaise ? cutoff : double.PositiveInfinity);
        }
        else
        {
            MeasureOneByOne(statistics, first, distances);
        }

        for (int i = 0; i < dissimilarity.Estimates.Length; i++)
        {
            ComplexityFactor.Apply(distances, _complexities[i], statistics.Complexities(i, first, distances.Length));
        }
    }

    /// <summary>Measures one normalized window by the table's own formula, without the dispatch that would cost more than a short window does.</summary>
    [MethodImpl(Jit.Kernel)]
    public double Measure<TFormula>(int start)
        where TFormula : struct, IFormula
    {
        WindowTable table = Table;
        WindowStatistics statistics = table.Statistics(start, 1);
        var window = new WindowLanes<OneLane>(table.Values.Slice(start, table.Length), table.Length, stride: 1, statistics.FrameAt(table, start));
        OneLane distance = default(TFormula).Measure(new WindowPair<OneLane>(Values, window));
        for (int i = 0; i < table.Dissimilarity.Estimates.Length; i++)
        {
            distance = ComplexityFactor.Apply<OneLane>(distance, _complexities[i], statistics.Complexities(i, start, 1)[0]);
        }

        return distance.Value;
    }

    private void MeasureOneByOne(WindowStatistics statistics, int first, Span<double> distances)
    {
        using var scratch = new Rented<double>(Table.Length);
        for (int i = 0; i < distances.Length; i++)
        {
            distances[i] = BuiltInDistance.Measure(Table.Dissimilarity.Distance, Values, statistics.Window(Table, first + i, scratch.Span));
        }
    }
}
