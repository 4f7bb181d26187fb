namespace SimilarityForecast.Internal;

/// <summary>
/// Every constant of AutoKnn, LearnedKnn and the bands that was chosen by trial. Mathematical ones and limits stand at their code.
/// Each group names the studies of docs/accuracy.md that it was tuned on. Those that a study varies are properties.
/// </summary>
internal sealed record Tuning
{
    // Seasons and scale. Tuned on the tasks and the cycles.

    /// <summary>Seasons are detected from this many of the latest values, or a third of that where the calendar gives a short one.</summary>
    public const int SeasonValues = 10_000;

    /// <summary>With fewer values no cycle is searched for beside the calendar's, or the one that was detected.</summary>
    public const int FewestToQuestion = 60;

    /// <summary>Minus the log of the p-value at which such a cycle is believed.</summary>
    public const double ClearSeason = 10;

    /// <summary>The autocorrelation that it must keep over three cycles.</summary>
    public const double RepeatingCycle = 0.25;

    /// <summary>For steps under an hour, the calendar's period is dropped if this many cycles have not shown it.</summary>
    public const int CyclesToDropCalendar = 10;

    /// <summary>The year is read from this many on, when a third of the moments can look back over one.</summary>
    public const double FewestYears = 1.5;

    /// <summary>Without a season, this many values make a level.</summary>
    public const int LevelSpan = 4;

    /// <summary>History is kept for this many of the longest season, within the two numbers of values.</summary>
    public const int CyclesKept = 4, FewestKept = 16_000, MostKept = 200_000;

    /// <summary>The share of the median that is added before a log is taken.</summary>
    public const double LogOffset = 0.1;

    /// <summary>The linear scale bends at this many median deviations, which is over five standard ones.</summary>
    public const double LinearDeviations = 8;

    /// <summary>A learned forecast stays within this of the scaled values so far: in logs, under 4.5 times the greatest.</summary>
    public const double ForecastReach = 1.5;

    // Outliers and constraints. Tuned on the generated series and the competitions.

    /// <summary>An outlier's error is this many times the one that nine in ten stay under: over six deviations of normal noise.</summary>
    public const double OutlierMultiple = 4;

    /// <summary>In a random walk it must be this many times as large again.</summary>
    public const double WalkOutliers = 1.5;

    /// <summary>That error is taken from the latest of this many values, and needs the second number.</summary>
    public const int OutlierValues = 1000, FewestForOutliers = 12;

    /// <summary>A run of outliers is at most one in this many of the series' values.</summary>
    public const int ValuesPerOutlier = 12;

    /// <summary>Up to this many shifts of the level are taken out of a series, so that they bend neither its trend nor its season.</summary>
    public const int MostShifts = 2;

    /// <summary>A last jump of a series that only rises is believed up to this many times its largest recent rise.</summary>
    public const double LargestRise = 20;

    /// <summary>After this many steps without a fall, the rule of succession gives the next one under 2%.</summary>
    public const int FewestRises = 50;

    /// <summary>Zeros at the start, or in a phase, are taken as a rule if their chance is below this. For a flag, the second.</summary>
    public const double ZeroChance = 0.001, ClosureChance = 0.01;

    // Effects. Tuned on the tasks with covariates, and on the situations.

    /// <summary>The regression reads this many of the latest values, which is over a year of hours.</summary>
    public const int EffectValues = 10_000;

    /// <summary>The weight of a cycle over the next one's in the mean that an innovation is measured from.</summary>
    public const double InnovationDecay = 0.7;

    /// <summary>The share of the usual threshold of significance that a term must reach.</summary>
    public const double EffectEvidence = 1;

    /// <summary>The squared t statistic from which a series' coefficient may differ from one that its pool has found.</summary>
    public const double OwnEffectEvidence = 6;

    /// <summary>A regressor counts not at all if this share of its effect held on held-out folds, and in full from the second.</summary>
    public const double NoTrust = 0.3, FullTrust = 0.8;

    /// <summary>Huber's weights fall from this many median errors on.</summary>
    public const double EffectHuber = 3;

    /// <summary>The days before and after a holiday or a flag that may have effects of their own.</summary>
    public const int DaysAround = 7;

    /// <summary>A kind of day's own variance is blended with the usual one as if that came from this many more days.</summary>
    public const int PriorDays = 2;

    /// <summary>The harmonics of the year among the regressors.</summary>
    public const int YearHarmonics = 3;

    /// <summary>A covariate may lead by two cycles, within these numbers of steps.</summary>
    public const int ShortestLead = 16, LongestLead = 200;

    /// <summary>Beyond its past range, a covariate goes on for at most this many ranges.</summary>
    public const double RangesBeyond = 1.25;

    /// <summary>The deviation that the bands gain, as a share of what a covariate adds there.</summary>
    public const double DoubtBeyond = 0.7;

    // The track record and the weights. Tuned on the tasks, the competitions and the generated series.

    /// <summary>The most origins of AutoKnn's record, the same where a series is short and they are cheap, and of any other predictor's.</summary>
    public const int Origins = 12, OriginsIfShort = 14, PlainOrigins = 24;

    /// <summary>The origins span this many horizons, and at least the second number of values.</summary>
    public const int RecordHorizons = 6, RecordValues = 48;

    /// <summary>A record is narrow up to the first share of its series, and wide from the second.</summary>
    public const double NarrowRecord = 0.1, WideRecord = 0.6;

    /// <summary>In a wide record, the latest origin counts this many times the earliest.</summary>
    public const double WeightRecency = 30;

    /// <summary>An origin's errors count up to this many times those of the median origin; in a wide record, the second.</summary>
    public const double OriginCap = 2, WideOriginCap = 0.7;

    /// <summary>A weight falls with its member's error to the power of this times the root of the values scored, up to the second.</summary>
    public const double PowerPerRoot = 0.8, LargestPower = 8;

    /// <summary>Trees have seen the blocks after the one that they are scored on, so their errors count this many times.</summary>
    public const double Handicap = 1.06;

    /// <summary>A specialist has its whole prior weight from this many errors on, when a mean error is known to a tenth.</summary>
    public const int EnoughErrors = 100;

    /// <summary>The prior weights of the members, beside 1 for Own history and for Theta.</summary>
    public const double PoolPrior = 1.5, SpecialistPrior = 0.2, WeeklyPrior = 0.2, LevelPrior = 0.5, TrendPrior = 0.7, TspiPrior = 0.1;

    /// <summary>The same for Last cycle, and for Usual value where most values are 0.</summary>
    public const double CyclePrior = 0.25, SparsePrior = 50;

    /// <summary>A member has no weight at this many typical errors from the others, and all of it at half as many.</summary>
    public const double Stray = 20;

    /// <summary>This much is taken off every weight, so that a member that hardly counts is not run.</summary>
    public const double NegligibleWeight = 0.01;

    /// <summary>Members read this many of the latest values, or periods, whichever is more. kNN-TSPI reads the third number.</summary>
    public const int MemberValues = 3000, MemberCycles = 30, TspiValues = 5000;

    /// <summary>kNN-TSPI is tried on this many steps of this many origins.</summary>
    public const int TrialSteps = 10, TrialOrigins = 8;

    /// <summary>Its prior rises from none to all as its error there falls from the first multiple of the best member's to the second.</summary>
    public const double TrialFailed = 1.1, TrialPassed = 0.8;

    /// <summary>It is tried from this many values on, and at all of its windows only if one comes within this multiple.</summary>
    public const int FewestForTspi = 200;

    /// <inheritdoc cref="FewestForTspi"/>
    public const double TrialNear = 1.25;

    // The learned similarity. Tuned on the tasks.

    /// <summary>A past of this many horizons teaches about half of what a long one does.</summary>
    public const double HalfwayHorizons = 10;

    /// <summary>Its prior share after a long past, how much less it has where only the pool is long, and its most without a season.</summary>
    public const double LearnedShare = 0.9, LessIfShort = 0.4, ShareWithoutSeason = 0.5;

    /// <summary>Alone, it begins to count at the first number of values, and counts in full from the second.</summary>
    public const int FewestToLearn = 300, EnoughToLearn = 450;

    /// <summary>It counts in full, too, where inputs explain this share of the innovations, and then has the second number as its least share.</summary>
    public const double DecisiveInputs = 0.3, ShareWithInputs = 0.8;

    /// <summary>Beside a pool's model, the prior share of a long series' own. Under the second, that is not worth learning.</summary>
    public const double OwnShare = 0.6, LeastOwnShare = 0.25;

    /// <summary>The moments that are drawn from one series, and from a pool.</summary>
    public const int Moments = 10_000, PooledMoments = 30_000;

    /// <summary>Moments are drawn half as densely at an age of this many horizons or cycles, whichever is longer.</summary>
    public const double HalfDensityHorizons = 16, HalfDensityCycles = 120;

    /// <summary>With this many cycles and moments, origins in today's phase are enough, and more alike.</summary>
    public const int CyclesForOnePhase = 100, FewestInOnePhase = 2000;

    /// <summary>It has no say for this many of the level's spans after a shift, since its features reach back across that.</summary>
    public const int SpansAfterShift = 4;

    /// <summary>The horizons in a block of time, and the fewest blocks of a series and of a pool.</summary>
    public const int BlockHorizons = 2, FewestBlocks = 12, FewestPooledBlocks = 36;

    /// <summary>The strongest covariates get features of their own. The others act through their joint effect alone.</summary>
    public const int FeatureCovariates = 6;

    /// <summary>The scale is this share recent and the rest long-run, so that a calm spell does not shrink it to nothing.</summary>
    public const double RecentScale = 0.6;

    /// <summary>The weight of a cycle in the next one's usual values, for a short memory and a long one.</summary>
    public const double FastDecay = 0.6, SlowDecay = 0.92;

    /// <summary>The trees of a forest, and those that give the track record and the effects of covariates.</summary>
    public const int Trees = 48, RecordTrees = 10;

    /// <summary>The fewest different outcomes in a leaf, about.</summary>
    public const int SmallestLeaf = 4;

    /// <summary>In a mean, an error counts up to this many scales.</summary>
    public const double WildError = 4;

    // Bands. Tuned on the competitions' interval scores and the tasks' quantile loss.

    /// <summary>The errors of overlapping forecasts move together: only this many in each horizon are independent.</summary>
    public const double IndependentInHorizon = 3.5;

    /// <summary>In the size of errors, the latest origin counts this many times the earliest.</summary>
    public const double BandRecency = 2.5;

    /// <summary>An origin's errors count up to this many times those of the median origin, so that an old shock does not set the width.</summary>
    public const double ShockCap = 3;

    /// <summary>The skew of this many errors is trusted by half.</summary>
    public const double ErrorsForSkew = 100;

    /// <summary>Their own shape counts at least this much beside the normal one, and by half from the second number of errors on.</summary>
    public const double LeastOwnShape = 0.5, ErrorsForShape = 40;

    /// <summary>Errors that grow with the level lean upward, as those of logs do, by about this much.</summary>
    public const double LevelSkew = 0.145;

    /// <summary>Added to every level as a share of the mean, so that a forecast of 0 keeps some width.</summary>
    public const double LeastLevel = 0.02;

    /// <summary>The neighbors' share in the bands, as a multiple of the learned similarity's weight, and its most.</summary>
    public const double NeighborBands = 1.1, MostNeighborBands = 0.85;

    /// <summary>A few hundred neighbors give rough tails, so their quantiles go this share of the way to a normal distribution's.</summary>
    public const double NormalShare = 0.25;

    /// <summary>The power with which their width follows the ratio of the recorded errors to their scatter, then and now.</summary>
    public const double Calibrating = 0.6, Following = 0.1;

    /// <summary>The factor on their width after a long past, and what a short one adds to it. A pool makes up for the third share of that.</summary>
    public const double LongPastWidth = 0.86, ShortPastWidth = 0.7, FromPool = 0.8;

    /// <summary>Leaves are cut to be alike, which trims their tails. Each unit of normal score beyond the last decile adds this share.</summary>
    public const double TailStretch = 0.18;

    /// <summary>Where 0 is common, the highest quantile is at least this share of that of the recent values.</summary>
    public const double SparseTail = 0.6;

    /// <summary>AutoKnn's bands reach at most this many times the data's range from the forecast, for each unit of normal score.</summary>
    public const double WidestBand = 1;

    // Live models. Tuned on the live study.

    /// <summary>A model learns again when the series has grown by one part in this many, and at the latest after the second number of values.</summary>
    public const int ShortGrowth = 8, MostBetweenLearning = 1024;

    /// <summary>A long series learns again sooner: after this many times the root of its length.</summary>
    public const double RootsBetweenLearning = 1.4;

    /// <summary>A model for origins in any phase draws its moments once for this many phases, up to the second number of times.</summary>
    public const int PhasesPerDraw = 6, MostDraws = 4;

    /// <summary>It learns sooner once its errors beyond twice the usual size sum to this many usual sizes, each counting up to the second.</summary>
    public const double ErrorAlarm = 24, ErrorCap = 6;

    public static Tuning Default { get; } = new();

    /// <summary>The neighbors already share much of what the ridge knows, so this part of the difference in its predictions is added to each.</summary>
    public float RidgeShare { get; init; } = 0.45f;

    /// <summary>Whether trees choose the neighbors. If not, every example is one.</summary>
    public bool UsesForest { get; init; } = true;
}
