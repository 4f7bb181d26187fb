using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Learning;

/// <summary>Describes the moments of one track by numbers that compare across times and series: relative to the level and the scale at the origin.</summary>
internal sealed class Features
{
    /// <summary>What the inputs that are no covariate or season are called. The last stands for all known covariates together.</summary>
    public const string Recent = "recent values", Calendar = "calendar", Covariates = "";

    /// <summary>The strongest covariates get features of their own. The others act through their joint effect alone.</summary>
    private const int MostSignals = 6;

    /// <summary>The scale is this share recent and the rest long-run, so that a calm spell does not shrink it to nothing.</summary>
    private const double RecentShare = 0.6;

    /// <summary>The weight of a cycle in the next one's usual values, for a short memory and a long one.</summary>
    private const double FastDecay = 0.6, SlowDecay = 0.92;

    private const int MostYears = 6, SparseSpans = 16;

    private readonly Seasons _seasons;
    private readonly int _span, _scaleSpan, _phase;
    private readonly int[] _lengths;
    private readonly double[] _y, _levels;
    private readonly TrailingMeans _means, _spreads, _moves, _zeros;
    private readonly double _floor;
    private readonly SmoothedTrack _smoothed;
    private readonly Cycle[] _cycles;
    private readonly Input? _effects;
    private readonly Input[] _inputs;

    public Features(TrackEffects effects, Seasons seasons, int horizon)
    {
        (Track track, CovariateEffects covariates) = (effects.Track, effects.Covariates);
        (Effects, _y, _seasons, _span) = (effects, effects.Ordinary, seasons, seasons.Span);
        _lengths = [1, 2, _span > 4 ? 4 : 3, 2 * _span, 4 * _span, 8 * _span, 32 * _span, int.MaxValue];

        // Where most values are 0, it takes a longer stretch to hold enough others for a level and a scale.
        int stretch = track.IsIntermittent ? SparseSpans : 1;
        _scaleSpan = Math.Max(4 * stretch * _span, horizon);
        _means = new TrailingMeans(_y);
        _levels = _means.All(stretch * _span);
        double[] sizes = new double[_y.Length];
        TensorPrimitives.Subtract<double>(_y.AsSpan(1), _levels.AsSpan(..^1), sizes.AsSpan(1));
        TensorPrimitives.Abs<double>(sizes, sizes);
        _spreads = new TrailingMeans(sizes);
        _floor = ((track.IsIntermittent ? 1 : 0.03) * _spreads.At(_y.Length - 1, _y.Length)) + 1e-9;
        TensorPrimitives.Abs<double>(Smoothing.Innovations(_y, seasons.Period), sizes);
        _moves = new TrailingMeans(sizes);
        for (int t = 0; t < sizes.Length; t++)
        {
            sizes[t] = track.Values[t] == 0 ? 1 : 0;
        }

        _zeros = new TrailingMeans(sizes);
        _smoothed = new SmoothedTrack(_y, _means, seasons.Period);
        _cycles = [.. ((int[])[seasons.Period, seasons.Week]).Where(period => period > 0).Select(period => new Cycle(period, _y, _levels, seasons.NameOf(period)))];
        _effects = covariates.Exist ? new Input(Covariates, effects.OfCovariates!, seasons.Period) : null;
        _inputs = [.. Enumerable.Range(0, track.Regressors.Length)
            .Where(j => covariates.Strengths[j] > 0)
            .OrderByDescending(j => covariates.Strengths[j])
            .Take(MostSignals)
            .Select(j => new Input(track.Regressors[j].Name, track.Regressors[j].Values, seasons.Period) { Lead = track.Regressors[j].IsKnownAhead ? null : covariates.Lags[j] })];

        // Phases count from a common date, so that the series of a pool agree on them.
        int longest = _cycles[^1].Period;
        _phase = (int)((track.Clocks is { } clocks ? track.Series.Spacing!.Steps(DateTime.MinValue, clocks[0]) : longest - (track.Length % longest)) % longest);
    }

    public TrackEffects Effects { get; }

    public Track Track => Effects.Track;

    /// <summary>The level at an origin, without events, and the usual distance from it.</summary>
    public (double Level, double Scale) Frame(int last) =>
        (_levels[last], (RecentShare * _spreads.At(last, _scaleSpan)) + ((1 - RecentShare) * _spreads.At(last, int.MaxValue)) + _floor);

    /// <summary>Writes a moment's features. Every moment of every track under one model has the same ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Describe(Moment moment, FeatureRow row)
    {
        (int last, int t) = (moment.Last, moment.Target);
        double level = _levels[last], scale = Frame(last).Scale, unit = 1 / scale;
        row.Clear();
        row.Start(Recent);
        foreach (int count in _lengths)
        {
            row.Add((_means.At(last, count) - level) * unit);
        }

        row.Add(MathF.Log(moment.Step));
        row.Add(MathF.Log((float)(scale / (_spreads.At(last, int.MaxValue) + _floor))));
        row.Add(_moves.At(last, _scaleSpan) * unit);
        row.Add(_moves.At(last, _span) * unit);
        row.Add(_zeros.At(last, _scaleSpan));

        // How near the series is to 0, below which it cannot fall.
        row.Add(Track.Transform.IsLog ? Math.Min(level * unit, 5) : 5);
        foreach (Cycle cycle in _cycles)
        {
            DescribeCycle(cycle, moment, level, unit, row);
        }

        _smoothed.Describe(moment, level, unit, _seasons.Period == 1 ? Recent : _cycles[0].Name, row);
        if (_seasons.Year > 0)
        {
            DescribeYear(moment, level, unit, row);
        }

        if (_seasons.Day > 0)
        {
            row.Start(Calendar);
            row.Add((Effects.OfCalendar?[t] ?? 0) * unit);
        }

        if (_effects is not null)
        {
            DescribeKnown(_effects, moment, unit, row);
            row.Add((_effects.Values[last] - _effects.Means.At(last, _span)) * unit);
            row.Add((_effects.Means.At(last, _span) - _effects.Means.At(last, 8 * _span)) * unit);
            row.Add((_effects.Values[t] - _effects.Values[_cycles[^1].Before(moment, out _)]) * unit);
        }

        foreach (Input input in _inputs)
        {
            if (input.Lead is int lead)
            {
                row.Start(input.Name);
                double usual = input.Means.At(last, 8 * _span);
                row.Add((input.Means.At(last, _span) - usual) * unit);
                row.Add((input.Values[last] - input.Usual[Math.Max(0, last - _seasons.Period)]) * unit);
                row.Add(moment.Step <= lead && t >= lead + moment.Step ? (input.Values[t - lead] - input.Means.At(last - lead, _span)) * unit : 0);
            }
            else
            {
                DescribeKnown(input, moment, unit, row);
            }
        }

        row.Finish();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DescribeCycle(Cycle cycle, Moment moment, double level, double unit, FeatureRow row)
    {
        int period = cycle.Period, at = cycle.Before(moment, out bool seen), then = Math.Max(at - moment.Step, 0), last = moment.Last;
        row.Start(period == 1 ? Recent : cycle.Name);
        unit = seen ? unit : 0;
        double a = _y[at], b = Lag(1), c = Lag(2), d = Lag(3);
        row.Add((((Math.Max(Math.Min(a, b), Math.Min(c, d)) + Math.Min(Math.Max(a, b), Math.Max(c, d))) / 2) - level) * unit);
        row.Add((cycle.Fast[at] - level) * unit);
        row.Add((cycle.Slow[at] - level) * unit);
        if (period == 1)
        {
            return;
        }

        row.Add((a - level) * unit);
        row.Add((b - level) * unit);
        row.Add(last >= period ? (_y[last] - cycle.Fast[last - period]) * unit : 0);
        row.Add(last >= period ? (_y[last] - cycle.Slow[last - period]) * unit : 0);

        // What this phase usually is, against the level that was known as many steps before.
        row.Add((cycle.Fast[at] - cycle.FastLevel[then]) * unit);
        row.Add((cycle.Slow[at] - cycle.SlowLevel[then]) * unit);
        if (period > _span)
        {
            row.Add((cycle.SlowLevel[Math.Min(at + (_span / 2), last)] - cycle.SlowLevel[then]) * unit);
        }
        else
        {
            row.Add((((cycle.Slow[Math.Max(at - 1, 0)] + cycle.Slow[at == last ? Math.Max(0, at + 1 - period) : at + 1]) / 2) - level) * unit);
        }

        row.AddPhase((float)((_phase + moment.Target) % period) / period);

        double Lag(int cycles) => _y[at >= cycles * period ? at - (cycles * period) : at];
    }

    /// <summary>How the series went on from the same week of earlier years, the latest weighing most.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DescribeYear(Moment moment, double level, double unit, FeatureRow row)
    {
        row.Start(_seasons.NameOf(_seasons.Year));
        double total = 0, weight = 1, shape = 0, smooth = 0, wide = 0, latest = 0, raw = 0, usual = 0;
        int stride = _seasons.WeekdayStride;
        for (int years = 1, used = 0; used < MostYears; years++)
        {
            int lag = (int)((years * _seasons.Year / stride) + 0.5) * stride, at = moment.Target - lag, then = Math.Max(0, moment.Last - lag);
            if (at < 0)
            {
                break;
            }

            if (at <= moment.Last)
            {
                (latest, raw) = used++ == 0 ? (_y[at] - _levels[then], _y[at] - level) : (latest, raw);
                shape += weight * (_y[at] - _levels[then]);
                smooth += weight * (_levels[Math.Min(at + (_span / 2), moment.Last)] - _levels[then]);
                double around = _means.At(Math.Min(at + (2 * _span), moment.Last), 4 * _span);
                wide += weight * (around - _means.At(then, 4 * _span));
                usual += weight * (around - level);
                (total, weight) = (total + weight, 0.8 * weight);
            }
        }

        foreach (double sum in (ReadOnlySpan<double>)[shape, smooth, wide, usual, latest * total, raw * total])
        {
            row.Add(total > 0 ? sum / total * unit : 0);
        }

        row.AddPhase((float)(Track.Clocks is { } clocks ? clocks[moment.Target].Ticks / (365.2425 * TimeSpan.TicksPerDay) % 1 : (moment.Target - Track.Length) / _seasons.Year));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DescribeKnown(Input input, Moment moment, double unit, FeatureRow row)
    {
        (double[] x, int t, int at) = (input.Values, moment.Target, _cycles[0].Before(moment, out _));
        double level = input.Means.At(moment.Last, _span);
        row.Start(input.Name);
        row.Add(x[t]);
        row.Add((x[t - 1] - x[t]) * unit);
        row.Add((x[Math.Min(t + 1, x.Length - 1)] - x[t]) * unit);
        row.Add((input.Means.At(t, _span) - level) * unit);
        row.Add((x[t] - level) * unit);
        row.Add((x[t] - x[at]) * unit);
        row.Add((x[t] - input.Usual[at]) * unit);
    }

    /// <summary>A season's usual values and levels at each time, by a short memory and a long one.</summary>
    private sealed class Cycle(int period, double[] values, double[] levels, string name)
    {
        public int Period { get; } = period;

        public string Name => name;

        public double[] Fast { get; } = Smoothing.Decayed(values, period, FastDecay);

        public double[] Slow { get; } = Smoothing.Decayed(values, period, SlowDecay);

        public double[] FastLevel { get; } = Smoothing.Decayed(levels, period, FastDecay);

        public double[] SlowLevel { get; } = Smoothing.Decayed(levels, period, SlowDecay);

        /// <summary>The latest known index in the phase of a moment's outcome, or 0 if there is none.</summary>
        public int Before(Moment moment, out bool seen)
        {
            int at = moment.Target - ((moment.Step + Period - 1) / Period * Period);
            seen = at >= 0;
            return Math.Max(at, 0);
        }
    }

    /// <summary>A covariate, or all effects together, with its means.</summary>
    private sealed class Input(string name, double[] values, int period)
    {
        public string Name => name;

        public double[] Values { get; } = values;

        public TrailingMeans Means { get; } = new(values);

        public double[] Usual { get; } = Smoothing.Decayed(values, period, SlowDecay);

        /// <summary>For a past covariate, the steps by which it leads the series.</summary>
        public int? Lead { get; init; }
    }
}
