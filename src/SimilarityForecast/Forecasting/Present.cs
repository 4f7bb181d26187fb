using SimilarityForecast.Data;

namespace SimilarityForecast;

/// <summary>What past moments are held against: the series at the origin, and the horizon after it.</summary>
/// <param name="series">The series that was forecast; null if it is not known.</param>
/// <param name="horizon">The number of steps.</param>
internal sealed class Present(Observations? series, int horizon)
{
    private double[]? _now;

    public int Horizon => horizon;

    /// <summary>A covariate's entries over the horizon after an index, or at that index if it is not known ahead. NaN is a gap.</summary>
    public static double[] Entries(Observations? source, Covariate like, int end, int horizon)
    {
        Column column = source?.Covariates.FirstOrDefault(own => own.Name == like.Name)?.Column ?? Column.Empty;
        return like.IsKnownAhead ? column.Read(end + 1, horizon) : [column[end]];
    }

    /// <summary>Each covariate as it was after an index of some series, beside what it is now.</summary>
    public CovariateMatch[] Compare(Observations? source, int end)
    {
        Covariate[] covariates = series?.Covariates ?? [];
        double[] now = _now ??= Array.ConvertAll(covariates, covariate => Typical(series, covariate, series!.Length - 1));
        return [.. covariates.Select((covariate, i) => new CovariateMatch(covariate.Name, Typical(source, covariate, end), now[i]))];
    }

    private double Typical(Observations? source, Covariate covariate, int end)
    {
        double[] known = Array.FindAll(Entries(source, covariate, end, horizon), double.IsFinite);
        return known.Length == 0 ? double.NaN
            : covariate.Categories is null ? Sample.Mean(known)
            : known.GroupBy(code => code).MaxBy(same => same.Count())!.Key;
    }
}
