using SimilarityForecast.Data;

namespace Forecaster.Input;

/// <summary>What each series is given beside its values.</summary>
internal sealed class Inputs(CovariateColumn[] covariates, HolidayCalendar[] holidays)
{
    /// <summary>The series that are no covariate.</summary>
    public TimeSeries[] Targets(IEnumerable<TimeSeries> all) => [.. all.Except(covariates.SelectMany(column => column.ById.Values))];

    public TimeSeries AddTo(TimeSeries series)
    {
        if (series.Categories is not null)
        {
            throw new Refusal("it holds categories; forecast a column of numbers, with this one as --covariate.");
        }

        foreach (CovariateColumn column in covariates)
        {
            series = column.IsKnownAhead ? series.WithCovariate(column.For(series)) : series.WithPastCovariate(column.For(series));
        }

        return holidays.Aggregate(series, (with, calendar) => with.WithHolidays(calendar));
    }
}

/// <summary>A column that the user named as a covariate.</summary>
/// <param name="Header">Its name.</param>
/// <param name="IsKnownAhead">Whether it is known over the horizon.</param>
/// <param name="ById">Its series, as <see cref="Columns.ById(string)"/> gives them.</param>
internal sealed record CovariateColumn(string Header, bool IsKnownAhead, OrderedDictionary<string, TimeSeries> ById)
{
    /// <summary>That of a series' own id, named by the column alone so that all of a pool share the name; or else the one that all ids share.</summary>
    public TimeSeries For(TimeSeries series)
    {
        // A table's only column of numbers is named by the id alone.
        for (string name = series.Name + Columns.AfterId;
            name.LastIndexOf(Columns.AfterId, StringComparison.Ordinal) is int end and >= 0;
            name = name[..end])
        {
            string id = name[..end] + Columns.AfterId;
            if (ById.TryGetValue(id, out TimeSeries? own))
            {
                return own.Named(own.Name[id.Length..]);
            }
        }

        return ById.GetValueOrDefault("") ?? throw new Refusal($"its id has no column '{Header}' to take as a covariate.");
    }
}
