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
    private const int WindowsInSeries = 12;

    private static readonly int[] Windows = [6, 12, 24, 48, 96, 192];

    private readonly KnnSettings _settings;

    private TspiMember(int window) =>
        _settings = ((IKnnPredictor)new KnnTspi(window, Neighbors) { MaxDegreeOfParallelism = 1 }).SettingsFor([]);

    /// <summary>The members whose trials went well, each with its track record.</summary>
    /// <param name="members">The series, as members read it.</param>
    /// <param name="origins">The origins of the record.</param>
    /// <param name="rivals">The records of the other members.</param>
    public static IEnumerable<(Member Member, TrackRecord Record)> Qualify(
        MemberSeries members, RollingOrigins origins, TrackRecord[] rivals)
    {
        if (origins.Origins.Length < Tuning.TrialOrigins / 2 || members.Series.Length < Tuning.FewestForTspi)
        {
            yield break;
        }

        (double[] values, int offset) = members.LongPast(origins.Origins[0] - members.Series.Scaled.Offset, members.Series.Length);
        int[] latest = [.. Enumerable.Reverse(origins.Origins).Take(Tuning.TrialOrigins)];
        TrackRecord best = rivals
            .Where(record => record.Rows.Length == origins.Origins.Length)
            .MinBy(record => latest.Sum(origin => TrialError(record.At(origin)!)))!;

        // Every other window goes first. The rest are tried only if one of those has come near.
        int[] windows = Array.FindAll(Windows, window => (long)window * WindowsInSeries <= values.Length);
        bool hasComeNear = windows.Length == 1;
        foreach (int window in windows.OrderBy(window => Array.IndexOf(windows, window) % 2 == 0))
        {
            if (!hasComeNear && Array.IndexOf(windows, window) % 2 == 0)
            {
                yield break;
            }

            var tspi = new TspiMember(window);
            var whole = new KnnModel(values, tspi._settings);
            double[]? Predict(int origin, int steps) => tspi.Predict(whole, values.AsSpan(0, origin - offset), steps)?.Values is { } plain
                ? members.WithHeldOutEffects(plain, origin - members.Series.Scaled.Offset)
                : null;

            double ratio = Trial(best, latest, Predict);
            double prior = Tuning.TspiPrior * Ramp.Between(ratio, Tuning.TrialFailed, Tuning.TrialPassed);
            hasComeNear |= ratio < Tuning.TrialNear;
            if (prior > 0)
            {
                TrackRecord record = members.Series.Record(
                    origins, 1, members.Work, (length, steps) => [Predict(length + members.Series.Scaled.Offset, steps)])[0];
                yield return (new Member(Invariant($"kNN-TSPI, window {window}"), prior, tspi.Project), record);
            }
        }
    }

    /// <summary>Its error over the best member's on the first steps of the latest origins. A hopeless one stops early.</summary>
    private static double Trial(TrackRecord best, int[] origins, Func<int, int, double[]?> predict)
    {
        double own = 0, rival = 0;
        for (int i = 0; i < origins.Length; i++)
        {
            TrackRow row = best.At(origins[i])!;
            if (predict(row.Origin, Math.Min(row.Steps, Tuning.TrialSteps)) is not { } values)
            {
                return double.PositiveInfinity;
            }

            own += TrialError(row with { Forecast = new Forecast(values) });
            rival += TrialError(row);
            if (i > 0 && own > Tuning.TrialNear * Math.Sqrt((double)origins.Length / (i + 1)) * rival)
            {
                return double.PositiveInfinity;
            }
        }

        return rival > 0 ? own / rival : double.PositiveInfinity;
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
        return new Projection(
            forecast.Values, step => found[step - 1].Select(one => one with { Start = offset + one.Start }), Iterated: true);
    }
}
