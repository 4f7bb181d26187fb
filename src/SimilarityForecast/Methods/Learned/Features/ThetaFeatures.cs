using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Learning;

/// <summary>
/// What the Theta method would have known at each time: a season, a smoothed level and a slope. Each follows the series' own noise so far,
/// which a ridge that is shared by many series cannot do.
/// </summary>
internal sealed class ThetaFeatures
{
    /// <summary>The weight of a cycle in the next one's season, and of an error in the next one's sum.</summary>
    private const double SeasonDecay = 0.85, ErrorDecay = 0.98;

    /// <summary>The smoothing constants whose levels are averaged. The first and the middle one are features too.</summary>
    private static readonly double[] Alphas = [1, 0.7, 0.45, 0.3, 0.18, 0.1, 0.05, 0.025];

    private readonly int _period;

    /// <summary>At each index, the season of the phase half a cycle before it, which a centered mean shows only then.</summary>
    private readonly Column _seasons;

    /// <summary>What was known at each index, from the first that is this series' own.</summary>
    private readonly State[] _states;

    /// <summary>The smoother as it stood at the settled index, which is where a continuation takes it up.</summary>
    private readonly Smoother? _settled;

    [MethodImpl(Jit.Kernel)]
    public ThetaFeatures(Column values, TrailingMeans means, int period, int settled, ThetaFeatures? earlier)
    {
        _period = period;
        _seasons = (earlier?._seasons ?? default).ContinuedLike(values);
        _states = GC.AllocateUninitializedArray<State>(values.Recent.Length);
        Smoother smoother = earlier?._settled!.Copy() ?? new Smoother();
        int reach = period / 2;
        for (int t = values.Start; t < values.Length; t++)
        {
            _settled = t == settled ? smoother.Copy() : _settled;
            if (period > 1 && t >= 2 * reach)
            {
                double trend = period % 2 == 0 ? (means.At(t, period) + means.At(t - 1, period)) / 2 : means.At(t, period);
                double guess = t >= period ? _seasons[t - period] : 0;
                _seasons.Recent[t - values.Start] = smoother.UpdateSeason(guess, values[t - reach] - trend, period);
            }

            // The season is shrunk by how well it has told the next cycle, once it has been tried on a whole one.
            double shrinkage = 2 * t >= 5 * period ? smoother.Shrinkage : 0.5;
            double season = period > 1 && t >= period ? _seasons[t - period + reach] : 0;
            _states[t - values.Start] = smoother.Update(values[t] - (shrinkage * season), t, shrinkage);
        }
    }

    [MethodImpl(Jit.Kernel)]
    public void Describe(Moment moment, Frame frame, string season, FeatureRow row)
    {
        ref readonly State state = ref _states[moment.Last - _seasons.Start];
        int known = (moment with { Step = moment.Step + (_period / 2) }).LatestInPhase(_period);
        double seasonal = known >= 0 ? state.Shrinkage * _seasons[known] : 0, drift = state.Slope * moment.Step;
        row.Start(FeatureSet.Recent);
        row.Add(drift * frame.Unit);
        row.Add(state.Alpha);
        row.Add(state.Latest * frame.Unit);
        row.Add(state.Middle * frame.Unit);
        row.Start(season);
        row.Add(seasonal * frame.Unit);
        row.Add(state.Shrinkage);
        row.Add(frame.Measure(state.Level + seasonal));
        row.Add(frame.Measure(state.Level + seasonal + (drift / 2)));
    }

    /// <summary>
    /// What was known at one time. <c>Latest</c> and <c>Middle</c> are the distances of two of the levels from their mean.
    /// </summary>
    private readonly record struct State(double Level, float Slope, float Shrinkage, float Alpha, float Latest, float Middle);

    /// <summary>The running sums behind the states.</summary>
    private sealed class Smoother
    {
        private double[] _levels = new double[Alphas.Length], _errors = new double[Alphas.Length];
        private double _seasonProducts, _seasonSquares, _seasonWeight, _sum, _moment;
        private int _phase;

        public double Shrinkage => _seasonSquares > 0 ? Math.Clamp(_seasonProducts / _seasonSquares, 0, 1) : 0.5;

        public Smoother Copy()
        {
            var copy = (Smoother)MemberwiseClone();
            (copy._levels, copy._errors) = ([.. _levels], [.. _errors]);
            return copy;
        }

        /// <summary>A phase's season after one more deviation from the trend.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double UpdateSeason(double guess, double deviation, int period)
        {
            _seasonWeight = _phase == 0 ? 1 + (SeasonDecay * _seasonWeight) : _seasonWeight;
            _phase = _phase + 1 == period ? 0 : _phase + 1;
            _seasonProducts += guess * deviation;
            _seasonSquares += guess * guess;
            return guess + ((deviation - guess) / _seasonWeight);
        }

        /// <summary>Takes the adjusted value at an index into each level. The levels are weighted by their errors so far.</summary>
        [MethodImpl(Jit.Kernel)]
        public State Update(double value, int t, double shrinkage)
        {
            Span<Vector<double>> levels = Lanes(_levels), errors = Lanes(_errors), alphas = Lanes(Alphas);
            Vector<double> whileYoung = new(1.0 / (t + 1)), totals = default, meanLevels = default, meanAlphas = default;
            for (int i = 0; i < levels.Length; i++)
            {
                Vector<double> error = new Vector<double>(value) - levels[i];
                errors[i] = t == 0 ? default : (ErrorDecay * errors[i]) + Vector.Abs(error);
                levels[i] += Vector.Max(alphas[i], whileYoung) * error;
            }

            double least = _errors[0];
            foreach (double error in _errors)
            {
                least = Native.Min(least, error);
            }

            for (int i = 0; i < levels.Length; i++)
            {
                // The 32nd power of the errors' ratio is about the likelihood of as many errors as the sum remembers.
                Vector<double> weight = new Vector<double>(least + 1e-30) / (errors[i] + new Vector<double>(1e-30));
                weight = Vector.Max(weight, new Vector<double>(1e-6));
                for (int squarings = 0; squarings < 5; squarings++)
                {
                    weight *= weight;
                }

                totals += weight;
                meanLevels += weight * levels[i];
                meanAlphas += weight * alphas[i];
            }

            _sum += value;
            _moment += t * value;
            double count = t + 1, share = 1 / Vector.Sum(totals), level = Vector.Sum(meanLevels) * share;
            double slope = t > 1 ? 12 * (_moment - (_sum * t / 2)) / (count * ((count * count) - 1)) : 0;
            float alpha = (float)(Vector.Sum(meanAlphas) * share);
            return new State(level, (float)slope, (float)shrinkage, alpha, (float)(_levels[0] - level), (float)(_levels[3] - level));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Span<Vector<double>> Lanes(double[] values) => MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan());
    }
}
