using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;
using SimilarityForecast.Validation;
using static System.FormattableString;

namespace SimilarityForecast.Auto;

/// <summary>The papers' kNN-TSPI at one window, as a member. It is costly, so it first runs a short trial.</summary>
internal sealed class TspiMember
{
    private const int Neighbors = 3;

    /// <summary>A window needs a series this many times its length.</summary>
    private const int WindowsInSeries = 24;

    private static readonly int[] Windows = [6, 12, 24, 48, 96, 192];

    private readonly KnnSettings _settings;

    private TspiMember(int window) => _settings = ((IKnnPredictor)new KnnTspi(window, Neighbors) { MaxDegreeOfParallelism = 1 }).SettingsFor([]);

    /// <summary>The members whose trials went well, each with its track record.</summary>
    /// <param name="members">The series, as members read it.</param>
    /// <param name="origins">The origins of the record.</param>
    /// <param name="rivals">The records of the other members.</param>
    public static IEnumerable<(Member Member, TrackRecord Record)> Qualify(MemberSeries members, RollingOrigins origins, TrackRecord[] rivals)
    {
        if (origins.Origins.Length < Tuning.TrialOrigins / 2 || members.Series.Length < Windows[0] * WindowsInSeries)
        {
            yield break;
        }

        (double[] values, int offset) = members.LongPast(origins.Origins[0] - members.Series.Scaled.Offset, members.Series.Length);
        int[] latest = [.. Enumerable.Reverse(origins.Origins).Take(Tuning.TrialOrigins)];
        TrackRecord best = rivals.Where(record => record.Rows.Length == origins.Origins.Length).MinBy(record => latest.Sum(origin => TrialError(record.At(origin)!)))!;
        foreach (int window in Windows.Where(window => window * (window > 6 ? WindowsInSeries / 2 : WindowsInSeries) <= values.Length))
        {
            var tspi = new TspiMember(window);
            var whole = new KnnModel(values, tspi._settings);
            double[]? Predict(int origin, int steps) => tspi.Predict(whole, values.AsSpan(0, origin - offset), steps)?.Values is { } plain
                ? members.WithHeldOutEffects(plain, origin - members.Series.Scaled.Offset)
                : null;

            double prior = Tuning.TspiPrior * Trial(best, latest, Predict);
            if (prior > 0)
            {
                TrackRecord record = members.Series.Record(origins, 1, members.Work, (length, steps) => [Predict(length + members.Series.Scaled.Offset, steps)])[0];
                yield return (new Member(Invariant($"kNN-TSPI, window {window}"), prior, tspi.Project), record);
            }
        }
    }

    /// <summary>From 0 to 1, how well it did beside the best member on the first steps of the latest origins. A hopeless one stops early.</summary>
    private static double Trial(TrackRecord best, int[] origins, Func<int, int, double[]?> predict)
    {
        double own = 0, rival = 0;
        for (int i = 0; i < origins.Length; i++)
        {
            TrackRow row = best.At(origins[i])!;
            if (predict(row.Origin, Math.Min(row.Steps, Tuning.TrialSteps)) is not { } values)
            {
                return 0;
            }

            own += TrialError(row with { Forecast = new Forecast(values) });
            rival += TrialError(row);
            double slack = (double)origins.Length / (i + 1);
            if (i > 0 && own > Tuning.TrialFailed * slack * rival)
            {
                return 0;
            }
        }

        return rival > 0 ? Ramp.Between(own / rival, Tuning.TrialFailed, Tuning.TrialPassed) : 0;
    }

    private static double TrialError(TrackRow row) =>
        Enumerable.Range(0, Math.Min(row.Steps, Tuning.TrialSteps)).Select(row.Error).Where(double.IsFinite).Sum(Math.Abs);

    /// <summary>The forecast after the first values of a model's series; null if they are too few, or it overflows.</summary>
    private Forecast? Predict(KnnModel whole, ReadOnlySpan<double> past, int steps)
    {
        try
        {
            return past.Length < _settings.Shortest ? null : whole.Replay(past, _settings).Predict(steps);
        }
        catch (ArgumentOutOfRangeException)
        {
            return null;
        }
    }

    private Projection? Project(MemberInput input)
    {
        (double[] values, int offset) = input.LongPast();
        if (Predict(new KnnModel(values, _settings), values, input.Steps) is not { } forecast)
        {
            return null;
        }

        IReadOnlyList<IReadOnlyList<Neighbor>> found = forecast.Explanation.Neighbors!;
        return new Projection(forecast.Values, step => found[step - 1].Select(one => one with { Start = offset + one.Start }), Iterated: true);
    }
}
