using System.Runtime.CompilerServices;
using SimilarityForecast.Data;

#pragma warning disable RS0026 // These overloads differ in a required parameter, so an optional one makes no call ambiguous.

// These live in the core. Programs that were compiled when they lived here still look for them here.
[assembly: TypeForwardedTo(typeof(TimeSeries))]
[assembly: TypeForwardedTo(typeof(Frequency))]
[assembly: TypeForwardedTo(typeof(GapFill))]
