using MathNet.Numerics.Distributions;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Complexity;

/// <summary>The length of a window's SAX word under LZW. A system compressor's size would change with its version.</summary>
internal sealed class SaxCompression(int alphabet)
{
    /// <summary>A value this close below a cut counts as above it, so that rounding does not choose the symbol of 0.</summary>
    private const double Slack = 1e-9;

    private readonly Lazy<double[]> _cuts = new(() =>
        [.. Enumerable.Range(1, alphabet - 1).Select(i => Normal.InvCDF(0, 1, (double)i / alphabet) - Slack)]);

    public double CountCodes(ReadOnlySpan<double> window)
    {
        Frame<OneLane> frame = ZNormalization.Of(window);

        // longer[phrase * alphabet + symbol] is the phrase that adds the symbol, or 0. Single symbols are phrases from the start.
        using var rented = new Rented<int>(checked((alphabet + window.Length) * alphabet));
        Span<int> longer = rented.Span;
        longer.Clear();

        int codes = 1, phrase = Symbol(frame.Apply(window[0]).Value);
        foreach (double value in window[1..])
        {
            int symbol = Symbol(frame.Apply(value).Value);
            ref int next = ref longer[(phrase * alphabet) + symbol];
            if (next == 0)
            {
                next = alphabet + codes++;
                phrase = symbol;
            }
            else
            {
                phrase = next;
            }
        }

        return codes;
    }

    private int Symbol(double value)
    {
        int symbol = 0;
        foreach (double cut in _cuts.Value)
        {
            symbol += value >= cut ? 1 : 0;
        }

        return symbol;
    }
}
