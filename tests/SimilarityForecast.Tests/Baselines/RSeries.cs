namespace SimilarityForecast.Tests.Baselines;

/// <summary>Two series from R's <c>datasets</c> package, so that its results are easy to reproduce.</summary>
internal static class RSeries
{
    /// <summary><c>UKgas</c> from 1977 Q1 to 1986 Q2 (Durbin and Koopman). It ends in the middle of a cycle.</summary>
    public static double[] Gas =>
    [
        584.3, 395.4, 187.3, 485.1, 669.2, 421, 216.1, 509.1, 827.7, 467.5, 209.7, 542.7, 840.5, 414.6, 217.7, 670.8, 848.5, 437, 209.7,
        701.2, 925.3, 443.4, 214.5, 683.6, 917.3, 515.5, 224.1, 694.8, 989.4, 477.1, 233.7, 730, 1087, 534.7, 281.8, 787.6, 1163.9, 613.1,
    ];

    /// <summary>The first 40 values of <c>Nile</c> (Durbin and Koopman).</summary>
    public static double[] Nile =>
    [
        1120, 1160, 963, 1210, 1160, 1160, 813, 1230, 1370, 1140, 995, 935, 1110, 994, 1020, 960, 1180, 799, 958, 1140,
        1100, 1210, 1150, 1250, 1260, 1220, 1030, 1100, 774, 840, 874, 694, 940, 833, 701, 916, 692, 1020, 1050, 969,
    ];
}
