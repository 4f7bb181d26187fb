using System.Globalization;

namespace SimilarityForecast.Internal;

/// <summary>Checks on what a user's distance, estimate or ensemble returns.</summary>
internal static class PlugIn
{
    /// <summary>Infinity is allowed and means "as far as can be".</summary>
    public static double NonNegative(double result, object plugIn, string role) =>
        result >= 0 ? Math.Min(result, double.MaxValue) : throw Fault(result, plugIn, role, "a number that is not negative");

    public static double Finite(double result, object plugIn, string role) =>
        double.IsFinite(result) ? result : throw Fault(result, plugIn, role, "a finite number");

    private static InvalidOperationException Fault(double result, object plugIn, string role, string whatWorks)
    {
        string type = plugIn.GetType().Name, name = plugIn.ToString() ?? type;
        string who = name.Contains(type, StringComparison.Ordinal) ? name : $"{name} ({type})";
        return new(string.Create(CultureInfo.InvariantCulture, $"The {role} {who} returned {result}, but it must return {whatWorks}."));
    }
}
