using OxyPlot;

namespace SimilarityForecast.Plots.Drawing;

/// <summary>The colors and sizes that every chart shares.</summary>
internal static class Theme
{
    /// <summary>A system that has none of the three takes its own, so <see cref="Text.Width"/> leaves room for the widest.</summary>
    public const string Font = "Arial, Helvetica, 'Liberation Sans', sans-serif";

    public const double FontSize = 12;

    /// <summary>The blank border, in pixels.</summary>
    public const double Margin = 20;

    public static OxyColor Paper => OxyColors.White;

    public static OxyColor Ink => OxyColor.FromRgb(0x1F, 0x29, 0x37);

    public static OxyColor Muted => OxyColor.FromRgb(0x5B, 0x65, 0x75);

    public static OxyColor Rule => OxyColor.FromRgb(0xB4, 0xBC, 0xC8);

    public static OxyColor Grid => OxyColor.FromRgb(0xE8, 0xEB, 0xF0);

    public static OxyColor Accent => OxyColor.FromRgb(0x1D, 0x5F, 0xD6);

    /// <summary>Marks the part of a plot that was forecast.</summary>
    public static OxyColor Backdrop => Tint(Accent, 0.05);

    /// <summary>From Okabe and Ito's palette, whose colors stay apart under color blindness.</summary>
    public static IReadOnlyList<OxyColor> Palette { get; } =
    [
        OxyColor.FromRgb(0xD5, 0x5E, 0x00),
        OxyColor.FromRgb(0x00, 0x9E, 0x73),
        OxyColor.FromRgb(0xCC, 0x79, 0xA7),
        OxyColor.FromRgb(0xE6, 0x9F, 0x00),
        OxyColor.FromRgb(0x56, 0xB4, 0xE9),
    ];

    /// <summary>An opaque mix of the paper with a share of the color.</summary>
    public static OxyColor Tint(OxyColor color, double share) => OxyColor.Interpolate(Paper, color, share);
}
