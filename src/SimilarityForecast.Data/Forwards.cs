using System.Runtime.CompilerServices;
using SimilarityForecast.Data;

// These live in the core. Programs that were compiled when they lived here still look for them here.
[assembly: TypeForwardedTo(typeof(TimeSeries))]
[assembly: TypeForwardedTo(typeof(Frequency))]
[assembly: TypeForwardedTo(typeof(GapFill))]
