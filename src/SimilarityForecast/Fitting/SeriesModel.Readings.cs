using SimilarityForecast.Data;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Fitting;

// How a model takes readings. Each change is made on a copy of the series, which replaces it only if all went well.
internal sealed partial class SeriesModel
{
    /// <summary>A trim makes a new fit, so it waits until a history has outgrown its bound by one part in this many.</summary>
    private const int TrimSlack = 8;

    /// <summary>The number of latest steps to keep; null for all.</summary>
    private int? _history;
    private StepGuess? _guess;
    private long _changes;

    /// <summary>Fits a model that a user will append to.</summary>
    /// <param name="predictor">The method.</param>
    /// <param name="series">The series.</param>
    /// <param name="history">The number of latest steps to keep; null for all.</param>
    /// <param name="work">The threads and the token.</param>
    public static SeriesModel Live(IPredictor predictor, TimeSeries series, int? history, Work work)
    {
        LiveSeries whole = Read(TimeSeries.Checked(series));
        LiveSeries kept = Trim(whole, history, TrimSlack);
        if (kept == whole && Trim(whole, history, int.MaxValue) is var latest && latest != whole)
        {
            // A history that is too short for the predictor is refused now, and not at the first trim.
            work.Fit(predictor, latest.Now);
        }

        return new SeriesModel(predictor, kept, work) { _history = history, _guess = StepGuess.For(series) };
    }

    public void Append(double value)
    {
        LiveSeries grown = CopyToChange();
        grown.Append(value);
        StepGuess? guess = Series.Now.HasRegularDates ? _guess?.With(Series.Next(value)) : null;
        Take(grown, guess, isAppended: true, default);
    }

    /// <summary>Adds later values by their dates, with their covariates.</summary>
    /// <param name="later">The values.</param>
    /// <param name="argument">What an error calls them.</param>
    /// <param name="cancellationToken">Stops a new fit.</param>
    public void Append(TimeSeries later, string argument, CancellationToken cancellationToken = default)
    {
        (LiveSeries grown, StepGuess? guess) = Grow(CopyToChange(), _guess, later, argument);
        Take(grown, guess, isAppended: grown.Now.Calendar == Series.Now.Calendar, cancellationToken);
    }

    /// <summary>Adds the next rows of the checked, regular series that the model's own was cut from.</summary>
    public void Extend(TimeSeries rows)
    {
        LiveSeries grown = CopyToChange();
        grown.Extend(rows);
        Take(grown, guess: null, isAppended: true, default);
    }

    /// <summary>Takes readings of any date.</summary>
    /// <param name="readings">The readings.</param>
    /// <param name="correct">Whether they may replace known values.</param>
    /// <param name="argument">What an error calls them.</param>
    /// <param name="cancellationToken">Stops a new fit.</param>
    public void Update(TimeSeries readings, bool correct, string argument, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        LiveSeries series = CopyToChange();
        TimeSeries aligned = AppendRules.Align(series, readings, argument);
        int earlier = aligned.Timestamps.Count(date => date <= series.Last || series.Now.Calendar?.Matches(series.Last, date) == true);
        if (earlier == 0)
        {
            Append(readings, argument, cancellationToken);
            return;
        }

        aligned = aligned.InCodesOf(series.Now.Covariates, argument).ByPosition();
        var revision = new Revision(series, correct, argument) { IsStepOpen = _guess?.IsOpen(series) == true };
        revision.Apply(aligned, earlier);
        TimeSeries later = aligned.Slice(earlier, aligned.Values.Length);
        if (!revision.HasChanged)
        {
            Append(later, argument, cancellationToken);
            return;
        }

        TimeSeries revised = revision.ToTimeSeries();
        if (!Array.Exists(revised.Values, double.IsFinite))
        {
            throw new ArgumentException($"{argument} would take back every value; a model needs at least 1.", argument);
        }

        StepGuess? guess = _guess is null ? null : StepGuess.Of(revised);
        (series, guess) = Grow(Read(TimeSeries.Checked(revised, argument)), guess, later, argument);
        Take(series, guess, isAppended: false, cancellationToken);
    }

    /// <summary>A series with later values. It is the same one, unless they show another frequency.</summary>
    private static (LiveSeries Series, StepGuess? Guess) Grow(LiveSeries series, StepGuess? guess, TimeSeries later, string argument)
    {
        if (guess is null || later.Values.Length == 0)
        {
            series.Append(later, argument);
            return (series, guess);
        }

        TimeSeries aligned = AppendRules.Align(series, later, argument);
        if (guess.Reread(series, aligned, argument) is { } reread)
        {
            return (reread, guess.With(aligned));
        }

        series.Append(aligned, argument);
        return (series, guess.With(aligned));
    }

    /// <summary>The latest steps of a series that has outgrown them by more than one part in some; otherwise the series itself.</summary>
    private static LiveSeries Trim(LiveSeries series, int? history, int parts) =>
        history is int steps && series.StartOfLatest(steps) is int start && start > steps / parts
            ? Read(series.ToTimeSeries(start))
            : series;

    private LiveSeries CopyToChange() => _basis is null
        ? Series.Copy()
        : throw new InvalidOperationException("A what-if takes no readings; give them to the model that it was made from.");

    /// <summary>Makes a changed series the model's own.</summary>
    /// <param name="series">The series.</param>
    /// <param name="guess">Its readings, if its frequency is still a guess.</param>
    /// <param name="isAppended">Whether its past is as the fit saw it.</param>
    /// <param name="cancellationToken">Stops a new fit.</param>
    private void Take(LiveSeries series, StepGuess? guess, bool isAppended, CancellationToken cancellationToken)
    {
        LiveSeries kept = Trim(series, _history, TrimSlack);
        if (isAppended && kept == series)
        {
            _changes++;
            Follow(series.Now);
        }
        else
        {
            _fit = Refit(kept.Now, cancellationToken);
            _fitted = kept.Now.Length;
            _changes++;
        }

        Series = kept;
        _guess = kept == series ? guess : null;
    }

    private ISeriesFit Refit(Observations series, CancellationToken cancellationToken)
    {
        try
        {
            return (_work with { CancellationToken = cancellationToken }).Fit(_predictor, series);
        }
        catch (ArgumentException refusal)
        {
            throw Checks.InContext("When the model is fitted again with these readings", refusal);
        }
    }

    private void Follow(Observations series)
    {
        try
        {
            _fit.Follow(series);
        }
        catch
        {
            // A value cannot be taken back from a model that accepted it, so all are built again without it.
            _fit = _work.Fit(_predictor, Series.Now.Take(_fitted));
            _fit.Follow(Series.Now);
            throw;
        }
    }
}
