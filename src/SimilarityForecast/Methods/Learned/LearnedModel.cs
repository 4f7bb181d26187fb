namespace SimilarityForecast.Learning;

/// <summary>What has been learned from the past of one series or many: a ridge, and a forest on what that leaves. Safe to share between threads.</summary>
internal sealed class LearnedModel
{
    /// <summary>In a mean, an error counts up to this many scales.</summary>
    public const double WildError = 4;

    /// <summary>The neighbors already share much of what the ridge knows, so this part of the difference in its predictions is added to each.</summary>
    private const float Trust = 0.45f;

    /// <summary>The fewest different outcomes in a leaf, about. One outcome may stand behind several examples.</summary>
    private const int SmallestLeaf = 4;

    /// <summary>This many moments give a mean error to under a tenth.</summary>
    private const int LatestMoments = 160;

    private readonly int _horizon;
    private readonly float _trust;
    private readonly Example[] _examples;
    private readonly Examples.Standardization _standard;
    private readonly Ridge _ridge;
    private readonly Forest _forest;

    private LearnedModel(Examples examples, Seasons seasons, CovariateEffects covariates, TrainingOptions options, CancellationToken cancellationToken)
    {
        _trust = options.Without switch { Ablation.Ridge => 0, Ablation.Forest => 1, _ => Trust };
        (Seasons, Covariates, _horizon, _standard, _examples) = (seasons, covariates, options.Horizon, examples.Standard, examples.Rows);
        _ridge = new Ridge(examples, cancellationToken);
        Variances = InputShares.Variances(examples, _ridge);
        double repeats = (double)_examples.Length / _examples.Select(row => ((long)row.Track * 1_000_000_007L) + row.Target).Distinct().Count();
        var table = new SplitTable(
            [.. _examples.Select((row, i) => row.Outcome - (_trust * _ridge.Fits[i]))],
            examples.Inputs.Length + 1,
            options.Without == Ablation.Forest ? _examples.Length : (int)Math.Round(SmallestLeaf * Math.Sqrt(repeats)));
        short[] query = new short[table.Features];
        for (int row = 0; row < _examples.Length; row++)
        {
            table.Set(row, SplitTable.Quantize(examples[row], _trust == 0 ? 0 : _ridge.Fits[row], query));
        }

        _forest = new Forest(table, Array.ConvertAll(_examples, row => row.Block));
    }

    public Seasons Seasons { get; }

    public CovariateEffects Covariates { get; }

    /// <summary>The variance of what each input adds to the ridge's predictions.</summary>
    public Dictionary<string, double> Variances { get; }

    /// <summary>Learns from some tracks; null if they have no moment whose outcome is known.</summary>
    /// <param name="tracks">The series.</param>
    /// <param name="describe">The features of the track at an index.</param>
    /// <param name="seasons">Their seasons.</param>
    /// <param name="covariates">The effects of their covariates.</param>
    /// <param name="options">The horizon.</param>
    /// <param name="count">About how many moments to draw.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static LearnedModel? Learn(
        Track[] tracks, Func<int, Features> describe, Seasons seasons, CovariateEffects covariates, TrainingOptions options, int count, CancellationToken cancellationToken)
    {
        var random = new Random(1);
        List<Moment>[] moments = Array.ConvertAll(tracks, track => Moment.Draw(track, seasons, options.Horizon, Math.Max(1, count / tracks.Length), random));
        if (Array.TrueForAll(moments, list => list.Count == 0))
        {
            return null;
        }

        using var examples = new Examples(moments, describe, options.Horizon, cancellationToken);
        return new LearnedModel(examples, seasons, covariates, options, cancellationToken);
    }

    /// <summary>The features of a track that this model can forecast.</summary>
    public Features Describe(Track track) => new(new TrackEffects(track, Seasons, Covariates), Seasons, _horizon);

    /// <summary>The ridge's mean error on the latest moments of a track, at today's scale; NaN if there is none.</summary>
    public double LatestError(Features features)
    {
        var row = new FeatureRow();
        (double sum, int count) = (0, 0);
        foreach (Moment moment in Moment.Latest(features.Track, Seasons, _horizon, LatestMoments))
        {
            features.Describe(moment, row);
            _standard.Apply(row.Values);
            (double level, double scale) = features.Frame(moment.Last);
            double predicted = _ridge.PredictWithout(moment.Block(features.Track, _horizon), row.Values, moment.Step);
            (sum, count) = (sum + Math.Min(WildError, Math.Abs(((features.Effects.Ordinary[moment.Target] - level) / scale) - predicted)), count + 1);
        }

        return sum / count * features.Frame(features.Track.Length - 1).Scale;
    }

    /// <summary>Adds the past moments that are like a step ahead to a sample.</summary>
    /// <param name="features">The track being forecast.</param>
    /// <param name="step">The step, from 1.</param>
    /// <param name="weight">What the votes weigh together.</param>
    /// <param name="seriesOf">The series of each of the model's tracks, as a vote names it.</param>
    /// <param name="sample">Where they go.</param>
    public void Vote(Features features, int step, double weight, Func<int, int> seriesOf, WeightedSample sample)
    {
        var moment = new Moment(features.Track.Length - 1, step);
        FeatureRow row = sample.Row;
        features.Describe(moment, row);
        _standard.Apply(row.Values);
        float predicted = _trust == 0 ? 0 : _ridge.Predict(row.Values, step);
        sample.Weights.Clear();
        _forest.Weigh(SplitTable.Quantize(row.Values, predicted, stackalloc short[row.Values.Length + 1]), sample.Weights);

        (double level, double scale) = features.Frame(moment.Last);
        double today = features.Effects.Event(moment.Target);
        foreach ((int index, double share) in sample.Weights)
        {
            ref readonly Example then = ref _examples[index];
            double outcome = level + (scale * then.Outcome), adjusted = outcome + today + (scale * _trust * (predicted - _ridge.Fits[index]));
            sample.Add(new Vote(seriesOf(then.Track), then.Target, weight * share, level + (scale * then.Last), outcome + (scale * then.Event), adjusted));
        }
    }
}
